package markup

import (
	"bytes"
	"slices"
	"strings"
	"sync"
)

// vocabulary is the language that an element or attribute belongs to.
type vocabulary uint8

const (
	noVocabulary vocabulary = iota
	inHTML
	inSVG
	inMathML
	inXLink
	inXSLT
	inOther
)

// form is how an attribute's value holds links.
type form uint8

const (
	noLink     form = iota // it only bears on the links of others
	oneLink                // the whole value
	candidates             // as in srcset
	linkList               // between commas, or but for an applet, spaces
	refresh                // as in "5; url=next.html"
	styleText              // CSS
	pageText               // HTML
)

// meaning says where an attribute has links.
type meaning struct {
	form form
	// onHTML lists the elements of HTML. In SVG, all elements are alike.
	onHTML       []string
	onAll, onSVG bool
	bit          uint64 // its own, in tag.seen
}

// The attributes are those of HTML 4.01, the HTML Standard and SVG 1.1 and 2. The code of
// an applet and the classid of an object are left out, since they may name a class in a JAR.
var meanings = sync.OnceValue(func() map[string]*meaning {
	on := func(f form, elements string) *meaning { return &meaning{form: f, onHTML: strings.Fields(elements)} }
	table := map[string]*meaning{
		"href":        {form: oneLink, onHTML: []string{"a", "link", "area"}, onSVG: true},
		"style":       {form: styleText, onAll: true},
		"src":         on(oneLink, "img script iframe frame embed audio video source track input bgsound"),
		"srcset":      on(candidates, "img source"),
		"imagesrcset": on(candidates, "link"),
		"poster":      on(oneLink, "video"),
		"data":        on(oneLink, "object"),
		"archive":     on(linkList, "object applet"),
		"background":  on(oneLink, "body table thead tbody tfoot tr td th"),
		"longdesc":    on(oneLink, "img iframe frame"),
		"cite":        on(oneLink, "blockquote q ins del"),
		"action":      on(oneLink, "form"),
		"formaction":  on(oneLink, "button input"),
		"manifest":    on(oneLink, "html"),
		"content":     on(refresh, "meta"),
		"srcdoc":      on(pageText, "iframe"),
	}
	for name := range strings.FieldsSeq("fill stroke filter mask clip-path cursor " +
		"marker marker-start marker-mid marker-end") {
		table[name] = &meaning{form: styleText, onSVG: true}
	}
	for name := range strings.FieldsSeq("codebase http-equiv type xml:base shadowrootmode encoding color face size") {
		table[name] = new(meaning)
	}
	bit := uint64(1)
	for _, m := range table {
		m.bit, bit = bit, bit<<1
	}
	return table
})

func (m *meaning) holdsOn(v vocabulary, element []byte) bool {
	if v == inHTML && !m.onAll {
		return slices.Contains(m.onHTML, string(element))
	}
	return v == inHTML || (v == inSVG && m.onSVG) || (m.onAll && (v == inSVG || v == inMathML))
}

// tag has those attributes of a start tag that bear on links.
type tag struct {
	attributes []attribute
	held       int // octets, in all but the last
	seen       uint64
	overfull   bool
}

type attribute struct {
	name    []byte
	meaning *meaning // nil if the name has a prefix
	value   excerpt
}

func (t *tag) reset() {
	if t.held > MaxLink {
		t.attributes = nil // so that their buffers do not pile up
	}
	*t = tag{attributes: t.attributes[:0]}
}

// keep returns where to put the attribute's value, or nil if it is of no interest.
func (t *tag) keep(name []byte) *excerpt {
	m := meanings()[string(name)]
	if m == nil && !bytes.HasSuffix(name, []byte(":href")) {
		return nil
	}
	n := len(t.attributes)
	if m != nil {
		if t.seen&m.bit != 0 { // HTML heeds the first of two
			return nil
		}
		t.seen |= m.bit
	}
	if n == MaxAttributes {
		t.overfull = true
		return nil
	}
	if n > 0 {
		t.held += len(t.attributes[n-1].value.text)
	}
	room := max(MaxToken-t.held, 0)
	if m == nil || m.form == oneLink || m.form == noLink {
		room = min(room, MaxLink)
	}
	t.attributes = slices.Grow(t.attributes, 1)[:n+1] // with the buffers of an earlier tag
	a := &t.attributes[n]
	a.name, a.meaning = append(a.name[:0], name...), m
	a.value.reset(room)
	return &a.value
}

func (t *tag) find(name string) *excerpt {
	for i := range t.attributes {
		if string(t.attributes[i].name) == name {
			return &t.attributes[i].value
		}
	}
	return nil
}

func (t *tag) has(name string) bool { return t.find(name) != nil }

// says reports whether the attribute has the value, in any letter case.
func (t *tag) says(name, value string) bool {
	x := t.find(name)
	return x != nil && bytes.EqualFold(bytes.TrimSpace(x.text), []byte(value))
}

// holdsCSS reports whether a style element with this tag is in CSS.
func (t *tag) holdsCSS() bool {
	return !t.has("type") || t.says("type", "text/css") || t.says("type", "")
}

// addTag takes the links of a start tag.
func (c *collector) addTag(v vocabulary, element []byte, t *tag, isXLink func(prefix []byte) bool) {
	if t.overfull {
		c.miss(overLimit("an element has more than", MaxAttributes, "attributes"))
	}
	if string(element) == "script" && !c.hasPageBase && c.partDepth == 0 {
		c.links.beforeScript = c.links.Count
	}
	if v == inHTML {
		c.noteCodebase(element, t)
	}
	for i := range t.attributes {
		a, f := &t.attributes[i], noLink
		if a.meaning != nil && a.meaning.holdsOn(v, element) {
			f = a.meaning.form
		} else if prefix, _ := splitName(a.name); a.meaning == nil && isXLink(prefix) {
			f = oneLink
		}
		if f != noLink && t.heeds(element, a.name) {
			c.addValue(f, &a.value, &holder{element: element, attribute: a.name, resolved: momentOf(element, a.name)})
		}
	}
}

// heeds reports whether the other attributes let a browser take this one for a link.
func (t *tag) heeds(element, attribute []byte) bool {
	switch {
	case string(attribute) == "content":
		return t.says("http-equiv", "refresh")
	case string(attribute) == "src" && string(element) == "input":
		return t.says("type", "image")
	case string(attribute) == "src" && string(element) == "iframe":
		return !t.has("srcdoc")
	}
	return true
}

// momentOf returns when Chromium resolves a link in an attribute.
func momentOf(element, attribute []byte) moment {
	switch string(attribute) {
	case "style":
		return atOnce
	case "background":
		return atNextPause
	case "action", "formaction", "cite", "longdesc":
		return whenUsed
	}
	switch string(element) {
	case "a", "area":
		return whenUsed
	case "img", "image", "input", "source", "video", "audio", "object", "embed":
		return atNextPause
	}
	return atOnce
}

func (c *collector) noteCodebase(element []byte, t *tag) {
	if string(element) != "object" && string(element) != "applet" {
		return
	}
	if codebase := t.find("codebase"); codebase != nil && len(codebase.text) > 0 {
		c.base = strings.TrimSuffix(c.rebase(c.base, codebase), "/") + "/" // it names a folder
	}
}

func (c *collector) addValue(f form, value *excerpt, place *holder) {
	switch f {
	case styleText:
		c.addCSS(value, *place)
		return
	case pageText:
		c.addPart(value, false)
		return
	default:
	}
	in := value.cursor()
	in.skipSpace()
	switch f {
	case candidates:
		c.addCandidates(&in, place)
	case linkList:
		c.addList(&in, place)
	case refresh:
		c.addRefresh(&in, place)
	default:
		target := in.text[in.next:]
		if value.opaque && !isExternal(string(target)) {
			c.hide(opaqueEntity)
		} else {
			c.add(target, in.position(), place, value.cut)
		}
		return
	}
	c.noteGaps(value)
}

// addCandidates reads a srcset. An address runs to the next space, so it may have commas.
func (c *collector) addCandidates(in *cursor, place *holder) {
	for in.peek() != end {
		if in.skipSpace() || in.take(",") {
			continue
		}
		at, start := in.position(), in.next
		in.until(space, nil)
		address := in.text[start:in.next]
		c.add(bytes.TrimRight(address, ","), at, place, false)
		if !bytes.HasSuffix(address, []byte(",")) {
			in.skipPast(",") // the width or density
		}
	}
}

// addList reads the archives of an applet or an object. In those of an applet, a name may have a space.
func (c *collector) addList(in *cursor, place *holder) {
	separators := ", \t\r\n"
	if string(place.element) == "applet" {
		separators = ","
	}
	for ; in.peek() != end; in.skipSpace() {
		rest := in.text[in.next:]
		length := bytes.IndexAny(rest, separators)
		if length < 0 {
			length = len(rest)
		}
		c.add(rest[:length], in.position(), place, false)
		in.skip(length + 1)
	}
}

// addRefresh reads a delay, and then an address that may have "url=" before it.
func (c *collector) addRefresh(in *cursor, place *holder) {
	for isDigit(in.peek()) || in.peek() == '.' {
		in.skip(1)
	}
	spaced := in.skipSpace()
	if separated := in.take(";") || in.take(","); !separated && !spaced {
		return
	}
	in.skipSpace()
	if ahead := *in; ahead.hasAnyCase("url") {
		ahead.skip(len("url"))
		if ahead.skipSpace(); ahead.take("=") {
			*in = ahead
			in.skipSpace()
		}
	}
	closer := quoteClass(in.peek())
	if closer != 0 {
		in.skip(1)
	}
	at, start := in.position(), in.next
	in.until(closer, nil)
	c.add(in.text[start:in.next], at, place, false)
}

// addStylesheet takes the text of an xml-stylesheet instruction, which reads like attributes.
func (c *collector) addStylesheet(text *excerpt) {
	in := text.cursor()
	s := htmlScanner{in: &in}
	s.attributes()
	if href := s.tag.find("href"); href != nil {
		c.addValue(oneLink, href, &holder{element: []byte("xml-stylesheet"), attribute: []byte("href")})
	}
	c.noteGaps(text)
}
