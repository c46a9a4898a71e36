package markup

import (
	"bytes"
	"fmt"
)

// element is one whose end tag is still to come.
type element struct {
	nameStart int // in xmlParser.names
	at        Position
	outer     linkScope // what to go back to at the end tag
}

func (p *xmlParser) openName() []byte { return p.names[p.open[len(p.open)-1].nameStart:] }

func (p *xmlParser) describeOpen() string {
	return fmt.Sprintf("%s, which starts on line %d", quote(p.openName()), p.open[len(p.open)-1].at.Line)
}

// startTag reads a start tag or the tag of an empty element: 3.1.
func (p *xmlParser) startTag() {
	at := p.position()
	p.in.skip(1)
	if !p.atName() {
		p.failAt(at, `"<" starts no tag; write &lt; for the character itself`)
		return
	}
	if len(p.open) == MaxDepth {
		p.giveUp(overLimit("elements are nested deeper than", MaxDepth, "levels"))
		return
	}
	p.open = append(p.open, element{len(p.names), at, p.scope})
	p.names = append(p.names, p.token()...)
	p.attributes.reset()
	p.tag.reset()
	for !p.stopped() {
		spaced := p.in.skipSpace()
		switch c := p.in.peek(); {
		case c == '>':
			p.in.skip(1)
			p.enterElement()
			return
		case c == '/' && p.in.take("/>"):
			p.enterElement()
			p.closeElement()
			return
		case !p.atName():
			p.lack(`an attribute or the ">" of ` + quote(p.openName()))
		case !spaced:
			p.lack("a space before the attribute")
		default:
			p.attribute()
		}
	}
}

func (p *xmlParser) attribute() {
	at, name := p.position(), p.token()
	if len(p.attributes.ends) == MaxAttributes {
		p.giveUp(overLimit("an element has more than", MaxAttributes, "attributes"))
	} else if !p.attributes.add(name) {
		p.failAt(at, "the attribute "+quote(name)+" is given twice")
	}
	if p.in.skipSpace(); !p.in.take("=") {
		p.lack(`"=" and a value for the attribute ` + quote(name))
	}
	p.in.skipSpace()
	if isDeclaration(name) {
		p.declarationValue(name, at)
		return
	}
	if p.namespaceFault == nil && !p.isBound(name) {
		p.unbound = append(p.unbound, placedName{bytes.Clone(name), at})
	}
	var keep *excerpt
	if p.links.wanted {
		keep = p.tag.keep(name)
	}
	p.attributeValue(keep)
}

// declarationValue reads the value of an attribute that declares a namespace.
func (p *xmlParser) declarationValue(attribute []byte, at Position) {
	attribute = bytes.Clone(attribute) // the name of an entity in the value would overwrite it
	value := excerpt{room: MaxName}
	p.attributeValue(&value)
	p.declare(attribute, &value, at)
}

func (p *xmlParser) attributeValue(keep *excerpt) {
	mark := p.openQuote()
	p.attributeText(quoteClass(mark), keep)
	if p.in.peek() != mark {
		p.lack("the quotation mark that ends the value")
	}
	p.in.skip(1)
}

// attributeText reads up to the closing mark, or to the end of an entity's text.
func (p *xmlParser) attributeText(closer class, keep *excerpt) {
	for {
		if keep != nil {
			keep.from(p.position())
		}
		switch p.text(closer|less|ampersand, keep) {
		case '<':
			p.fail(`the value of an attribute has "<"; write &lt;, or close the quotation marks`)
		case '&':
			p.expandReference(keep, func() { p.attributeText(0, keep) }, true)
		default:
			return
		}
	}
}

// endTag must name the innermost open element, which must have started in the same entity: 4.3.2.
func (p *xmlParser) endTag(floor int) {
	if len(p.open) > floor { // the usual case, in one step
		name := p.openName()
		length := len("</>") + len(name)
		if tag := p.in.ahead(length); len(tag) == length && tag[length-1] == '>' && bytes.HasPrefix(tag[2:], name) {
			p.in.skip(length)
			p.closeElement()
			return
		}
	}
	at := p.position()
	p.in.skip(2)
	switch name := p.name("the name of an element"); {
	case len(p.open) == floor:
		p.failAt(at, "the end tag of "+quote(name)+" has no start tag")
	case !bytes.Equal(name, p.openName()):
		p.failAt(at, "the end tag of "+quote(name)+" comes before that of "+p.describeOpen())
	default:
		p.in.skipSpace()
		p.expect(">")
		p.closeElement()
	}
}

func (p *xmlParser) closeElement() {
	closed := p.open[len(p.open)-1]
	p.leaveElement(closed.outer)
	p.open, p.names = p.open[:len(p.open)-1], p.names[:closed.nameStart]
}

// nameSet has the names of one element's attributes.
type nameSet struct {
	text  []byte
	ends  []int
	index map[string]bool // of the names after the first few, which are quicker to search
}

const fewNames = 16

func (s *nameSet) reset() { *s = nameSet{text: s.text[:0], ends: s.ends[:0]} }

// add reports whether the name is new.
func (s *nameSet) add(name []byte) bool {
	start := 0
	for _, end := range s.ends[:min(len(s.ends), fewNames)] {
		if bytes.Equal(s.text[start:end], name) {
			return false
		}
		start = end
	}
	switch {
	case len(s.ends) < fewNames:
		s.text = append(s.text, name...)
	case s.index[string(name)]:
		return false
	case s.index == nil:
		s.index = map[string]bool{string(name): true}
	default:
		s.index[string(name)] = true
	}
	s.ends = append(s.ends, len(s.text))
	return true
}
