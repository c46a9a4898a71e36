package markup

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"unicode/utf8"
	"unique"

	"golang.org/x/text/encoding/charmap"
)

// maxShown is the most that is kept of a link that holds its own data.
const maxShown = 256

const opaqueEntity = "a link may be hidden in an entity that is declared in another file"

// holder is what a link stands in.
type holder struct {
	element, attribute []byte
	// variable and broken are as in [Link].
	variable []byte
	broken   bool
	resolved moment
}

// moment is when a browser resolves a link. A base element holds for it if it has been read by then.
type moment uint8

const (
	atOnce moment = iota
	// atNextPause is before the next script runs, or else at the end of the page.
	atNextPause
	// whenUsed is after the whole page, as for a link that is clicked.
	whenUsed
)

// collector gathers the links of one file.
type collector struct {
	// wanted turns false when no more links can be taken, so that a reader of links alone can stop.
	wanted bool
	// unseen and hidden are LinksUnseen and LinksHidden of [Document].
	unseen string
	hidden bool
	// guessesEncoding says that the file declares none. A browser then reads what is not UTF-8 as Latin-1.
	guessesEncoding bool

	links  Links
	packed []byte
	// mayLeave says that some link may have a scheme or a host.
	mayLeave bool
	// setting is that of the last link, and next is room to pack that of the next.
	setting, next []byte

	base        string // for the links that are added next
	hasPageBase bool

	// parts has a scanner for each depth of page within a page. partDepth of them are at work.
	parts     [MaxPartDepth]*htmlScanner
	partDepth int

	uses []VariableUse
	used map[VariableUse]bool
}

func (c *collector) reset(wanted, guessesEncoding bool) {
	*c = collector{
		wanted: wanted, guessesEncoding: guessesEncoding,
		packed: c.packed[:0], setting: c.setting[:0], next: c.next, parts: c.parts,
	}
}

// miss notes the first reason why some links may not be among those gathered.
func (c *collector) miss(why string) {
	if c.wanted {
		c.unseen = cmp.Or(c.unseen, why)
	}
}

// hide is [collector.miss] for a reason that is no limit.
func (c *collector) hide(why string) {
	c.hidden = c.hidden || (c.wanted && c.unseen == "")
	c.miss(why)
}

// giveUp is [collector.miss] where no later link can be gathered either.
func (c *collector) giveUp(why string) {
	c.miss(why)
	c.wanted = false
}

// noteGaps notes what an excerpt lacks.
func (c *collector) noteGaps(x *excerpt) {
	if x.cut {
		c.miss(overLimit("a style or an attribute is longer than", MaxToken, "octets"))
	} else if x.opaque {
		c.hide(opaqueEntity)
	}
}

// tidy drops what a browser drops: space and controls at the ends, tabs and line ends anywhere.
// It gives the link in UTF-8, as a browser asks for it.
func (c *collector) tidy(text []byte) []byte {
	if plainLength(text) == len(text) {
		return bytes.TrimSpace(text)
	}
	text = bytes.TrimFunc(text, func(r rune) bool { return r <= ' ' })
	text = slices.DeleteFunc(bytes.Clone(text), func(c byte) bool { return c != ' ' && isSpace(int(c)) })
	if utf8.Valid(text) || !c.guessesEncoding {
		return text
	}
	text, _ = charmap.Windows1252.NewDecoder().Bytes(text) // every octet decodes
	return text
}

// add takes a link. If it is cut, only its start is given.
func (c *collector) add(text []byte, at Position, in *holder, cut bool) {
	if !c.wanted {
		return
	}
	if len(text) > MaxLink {
		text, cut = text[:MaxLink], true
	}
	target := c.tidy(text)
	if len(target) > maxShown && isData(target) {
		target = target[:maxShown]
	}
	switch {
	case len(target) == 0 || target[0] == '#': // it stays in the file: RFC 3986, section 4.4
	case cut && !isExternal(string(target)) && !bytes.ContainsAny(target, "?#"):
		c.miss(overLimit("a link is longer than", MaxLink, "octets"))
	case c.links.Count == MaxLinks:
		c.giveUp(overLimit("it has more than", MaxLinks, "links"))
	default:
		c.pack(target, at, in)
	}
}

func isData(target []byte) bool {
	return len(target) >= len("data:") && bytes.EqualFold(target[:len("data:")], []byte("data:"))
}

// pack is the other half of [Links.All].
func (c *collector) pack(target []byte, at Position, in *holder) {
	const usualNames = 64 // longer ones count against the limit on text
	names := len(in.element) + len(in.attribute) + len(in.variable)
	if !c.spend(len(target) + len(c.base) + max(names-usualNames, 0)) {
		return
	}
	var flags byte
	c.next = appendText(appendText(appendText(appendText(c.next[:0], c.base), in.element), in.attribute), in.variable)
	if !bytes.Equal(c.next, c.setting) {
		flags |= newSetting
		c.setting, c.next = c.next, c.setting
	}
	if in.broken {
		flags |= isBroken
	}
	if c.hasPageBase || in.resolved == whenUsed {
		flags |= fromPageBase
	} else if in.resolved == atNextPause {
		flags |= fromBaseUnlessScript
	}
	c.packed = append(c.packed, flags)
	c.packed = binary.AppendUvarint(c.packed, uint64(uint32(at.Line)))
	c.packed = binary.AppendUvarint(c.packed, uint64(uint32(at.Column)))
	if flags&newSetting != 0 {
		c.packed = append(c.packed, c.setting...)
	}
	c.packed = appendText(c.packed, target)
	c.links.Count++
	c.mayLeave = c.mayLeave || c.base != "" || bytes.IndexByte(target, ':') >= 0 || bytes.HasPrefix(target, []byte("//"))
}

// spend reports whether the file's links may take up so many octets more.
func (c *collector) spend(octets int) bool {
	if c.links.Octets+octets > MaxLinkText {
		c.giveUp(overLimit("its links are longer than", MaxLinkText, "octets in all"))
		return false
	}
	c.links.Octets += octets
	return true
}

// useVariable notes that the file uses a custom property.
func (c *collector) useVariable(name []byte, indirect bool) {
	const useSize = 48 // what one takes up besides its name
	use := VariableUse{Name: string(name), Indirect: indirect}
	if !c.wanted || c.used[use] || !c.spend(useSize+len(name)) {
		return
	}
	if c.used == nil {
		c.used = map[VariableUse]bool{}
	}
	c.used[use], c.uses = true, append(c.uses, use)
}

func (c *collector) addCSS(text *excerpt, in holder) {
	if bytes.ContainsAny(text.text, "(@") { // most styles have neither, and so no link
		css := text.cursor()
		scanCSS(&css, c, in)
	}
	c.noteGaps(text)
}

// rebase returns the base that a value sets inside an element whose base is outer.
func (c *collector) rebase(outer string, value *excerpt) string {
	base := join(outer, string(c.tidy(value.text)))
	switch { // if the base is not known, nobody can tell where the later links lead
	case value.opaque:
		c.hide(opaqueEntity)
		c.wanted = false
	case len(base) > MaxName:
		c.giveUp(overLimit("a base is longer than", MaxName, "octets"))
	default:
		return base
	}
	return outer
}

// setPageBase takes the href of a base element. Only the first counts.
func (c *collector) setPageBase(href *excerpt) {
	if !c.hasPageBase {
		c.links.pageBase, c.hasPageBase = c.rebase("", href), true
	}
}

func (c *collector) document() Document {
	if c.links.Octets += c.links.Count * len(c.links.pageBase); c.links.Octets > MaxLinkText {
		return Document{LinksUnseen: overLimit("its links are longer than", MaxLinkText, "octets in all")}
	}
	if c.links.Count > 0 {
		c.links.packed = unique.Make(string(c.packed))
	}
	if c.mayLeave || c.links.pageBase != "" {
		c.links.countNotFollowed()
	}
	for i := range c.uses {
		c.uses[i].Base = c.links.pageBase
	}
	return Document{Links: c.links, Variables: c.uses, LinksUnseen: c.unseen, LinksHidden: c.hidden}
}
