package markup

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// Link is a reference from a file to something outside that file.
type Link struct {
	// Target is as it is written, but for escapes and the space around it.
	Target string
	// Base is the reference that Target starts from, itself from the file. It may be empty.
	Base  string
	Place *Place
	Position
}

// Place is what holds a link: an element and its attribute, or in a style sheet neither.
type Place struct{ Element, Attribute string }

// maxShown is the most that is kept of a link that holds its own data.
const maxShown = 256

const opaqueEntity = "a link may be hidden in an entity that is declared in another file"

// collector gathers the links of one file.
type collector struct {
	wanted bool
	links  []Link
	octets int
	unseen string

	base string // for the links that are added next
	// pageBase is that of the first base element. It holds for all links but the first
	// beforePage, which are of xml-stylesheet instructions.
	pageBase    string
	hasPageBase bool
	beforePage  int

	places map[string]*Place // so that links can share them
	key    []byte
}

func (c *collector) reset(wanted bool) {
	const manyPlaces = 256
	if c.places == nil || len(c.places) > manyPlaces {
		c.places = map[string]*Place{}
	}
	*c = collector{wanted: wanted, links: c.links[:0], places: c.places, key: c.key}
}

// miss notes the first reason why some links may not be among those gathered.
func (c *collector) miss(why string) {
	if c.wanted {
		c.unseen = cmp.Or(c.unseen, why)
	}
}

// noteGaps notes what an excerpt lacks.
func (c *collector) noteGaps(x *excerpt) {
	if x.cut {
		c.miss(overLimit("a style or an attribute is longer than", MaxToken, "octets"))
	} else if x.opaque {
		c.miss(opaqueEntity)
	}
}

func (c *collector) place(element, attribute []byte) *Place {
	c.key = append(append(append(c.key[:0], element...), ' '), attribute...)
	place := c.places[string(c.key)]
	if place == nil {
		place = &Place{string(element), string(attribute)}
		if len(c.places) < MaxAttributes {
			c.places[string(c.key)] = place
		} else {
			c.octets += len(c.key)
		}
	}
	return place
}

// tidy drops what a browser drops: space and controls at the ends, tabs and line ends anywhere.
func tidy(text []byte) string {
	if plainLength(text) == len(text) {
		return string(bytes.TrimSpace(text))
	}
	text = bytes.TrimFunc(text, func(r rune) bool { return r <= ' ' })
	return string(slices.DeleteFunc(bytes.Clone(text), func(c byte) bool { return c != ' ' && isSpace(int(c)) }))
}

// add takes a link. If it is cut, only its start is given.
func (c *collector) add(text []byte, at Position, place *Place, cut bool) {
	if len(text) > MaxLink {
		text, cut = text[:MaxLink], true
	}
	target := tidy(text)
	if len(target) > maxShown && strings.EqualFold(target[:len("data:")], "data:") {
		target = strings.Clone(target[:maxShown])
	}
	switch {
	case !c.wanted:
	case cut && !isExternal(target) && !strings.ContainsAny(target, "?#"):
		c.miss(overLimit("a link is longer than", MaxLink, "octets"))
	case target == "" || target[0] == '#': // it stays in the file: RFC 3986, section 4.4
	case len(c.links) == MaxLinks:
		c.miss(overLimit("it has more than", MaxLinks, "links"))
	case c.octets+len(target)+len(c.base) > MaxLinkText:
		c.miss(overLimit("its links are longer than", MaxLinkText, "octets in all"))
	default:
		c.octets += len(target) + len(c.base)
		c.links = append(c.links, Link{target, c.base, place, at})
	}
}

func (c *collector) addCSS(text *excerpt, place *Place) {
	if bytes.ContainsAny(text.text, "(@") { // most styles have neither, and so no link
		in := text.cursor()
		scanCSS(&in, c, place)
	}
	c.noteGaps(text)
}

// rebase returns the base that a value sets inside an element whose base is outer.
func (c *collector) rebase(outer string, value *excerpt) string {
	base := join(outer, tidy(value.text))
	switch {
	case value.opaque:
		c.miss(opaqueEntity)
	case len(base) > MaxName:
		c.miss(overLimit("a base is longer than", MaxName, "octets"))
	default:
		return base
	}
	c.wanted = false // from here on, nobody can tell where a link leads
	return outer
}

func (c *collector) document() Document {
	d := Document{LinksUnseen: c.unseen}
	for i := c.beforePage; i < len(c.links) && c.pageBase != ""; i++ {
		link := &c.links[i]
		link.Base = join(c.pageBase, link.Base)
		if c.octets += len(c.pageBase); c.octets > MaxLinkText {
			return Document{LinksUnseen: overLimit("its links are longer than", MaxLinkText, "octets in all")}
		}
	}
	if len(c.links) > 0 {
		d.Links = slices.Clone(c.links)
		clear(c.links)
	}
	return d
}
