package markup

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// entity is one that the DOCTYPE declares.
type entity struct {
	name string
	text []byte
	// An outside entity is in another file, which is never read. An unparsed one is not even XML.
	outside, unparsed bool
}

// entities is the part of the parser that knows what the DOCTYPE declares.
type entities struct {
	general, parameters map[string]*entity
	declaredOctets      int
	standalone          bool
	// declaredElsewhere says that there may be declarations that the file does not hold.
	declaredElsewhere bool
	// onlyXHTMLElsewhere says that those are in a DTD of XHTML, whose entities we know.
	onlyXHTMLElsewhere bool
	// linksMayUseEntities says that an entity has text of its own.
	linksMayUseEntities bool

	expanding      []*entity
	reference      Position // of the outermost of those
	expandedOctets int64
}

// entityCost is counted for each entity and each use of one, so that empty ones are not free.
const entityCost = 64

var predefined = [...]struct{ reference, text string }{
	{"amp;", "&"}, {"lt;", "<"}, {"gt;", ">"}, {"quot;", `"`}, {"apos;", "'"},
}

// expandReference reads what starts with "&". It calls read to go through an entity's text: 4.1.
func (p *xmlParser) expandReference(keep *excerpt, read func(), inAttribute bool) {
	at := p.position()
	if p.in.has("&#") {
		p.characterReference(keep)
		return
	}
	p.in.skip(1)
	for _, known := range predefined {
		if p.in.take(known.reference) {
			keep.add([]byte(known.text))
			return
		}
	}
	name := p.referenceName(at)
	switch e := p.general[string(name)]; {
	case e == nil:
		p.undeclared(name, at, keep)
	case e.unparsed:
		p.failAt(at, "the entity "+quote(name)+" is not XML, so the text cannot refer to it")
	case e.outside && inAttribute:
		p.failAt(at, "an attribute cannot refer to the entity "+quote(name)+", which is in another file")
	case !e.outside:
		p.expand(e, at, read)
	}
}

// referenceName reads the name after an "&", and its semicolon.
func (p *xmlParser) referenceName(at Position) []byte {
	if p.atName() {
		if name := p.token(); p.in.take(";") {
			return name
		}
	}
	p.failAt(at, `"&" starts no reference that ends in ";"; write &amp; for the character itself`)
	return nil
}

// undeclared is a fault only where all of the file's declarations are known: 4.1, Entity Declared.
func (p *xmlParser) undeclared(name []byte, at Position, keep *excerpt) {
	allowed := p.declaredElsewhere && !p.standalone
	if allowed && keep == nil && !p.onlyXHTMLElsewhere {
		return
	}
	reference := "&" + string(name) + ";"
	text, inXHTML := namedCharacter(reference)
	switch r, _ := utf8.DecodeRuneInString(text); {
	case allowed && p.onlyXHTMLElsewhere && !inXHTML:
		p.failAt(at, "the entity "+quote(reference)+" is not declared, and is none of XHTML's")
	case allowed && keep == nil:
	case allowed:
		keep.add([]byte(text))
		keep.opaque = keep.opaque || !inXHTML
	case inXHTML:
		p.failAt(at, fmt.Sprintf("the entity %s is not declared; write &#%d;, or give the DOCTYPE of XHTML 1.0",
			quote(reference), r))
	default:
		p.failAt(at, "the entity "+quote(reference)+" is not declared")
	}
}

// namedCharacter returns what a reference such as "&nbsp;" stands for in HTML and XHTML.
func namedCharacter(reference string) (text string, known bool) {
	// The library also replaces a name that merely starts the reference, and leaves the rest.
	most := 1
	if strings.HasSuffix(reference, ";") {
		most = 2
	}
	text = html.UnescapeString(reference)
	if text == reference || utf8.RuneCountInString(text) > most {
		return reference, false
	}
	return text, true
}

func (p *xmlParser) characterReference(keep *excerpt) {
	at, base := p.position(), rune(10)
	if p.in.take("&#"); p.in.take("x") {
		base = 16
	}
	r, digits := rune(0), 0
	for ; hexValue(p.in.peek()) < base; digits++ {
		r = min(r*base+hexValue(p.in.peek()), unicode.MaxRune+1)
		p.in.skip(1)
	}
	switch {
	case digits == 0 || !p.in.take(";"):
		p.failAt(at, `"&#" starts no reference such as &#160; or &#xA0;`)
	case !isCharacter(r):
		p.failAt(at, "the reference is to a character that XML does not allow")
	case keep != nil:
		keep.add(utf8.AppendRune(nil, r))
	}
}

// hexValue returns 16 for what is no digit.
func hexValue(c int) rune {
	switch {
	case isDigit(c):
		return rune(c - '0')
	case 'a' <= c|0x20 && c|0x20 <= 'f':
		return rune(c|0x20-'a') + 10
	}
	return 16
}

// expand has read go through the entity's text in place of the file.
func (p *xmlParser) expand(e *entity, at Position, read func()) {
	p.expandedOctets += int64(len(e.text)) + entityCost
	switch {
	case slices.Contains(p.expanding, e):
		p.failAt(at, "the entity "+quote(e.name)+" refers to itself")
	case len(p.expanding) == MaxEntityDepth:
		p.giveUp(overLimit("entities are nested deeper than", MaxEntityDepth, "levels"))
	case p.expandedOctets > EntityAllowance+EntityGrowth*p.file.offset():
		p.giveUp(overLimit("entities expand beyond", EntityGrowth, "times the length of the file"))
	default:
		outer := p.in
		p.in, p.reference, p.expanding = &cursor{text: e.text}, at, append(p.expanding, e)
		read()
		p.in, p.expanding = outer, p.expanding[:len(p.expanding)-1]
		if p.stopped() {
			p.in.stop()
		}
	}
}

// entityDeclaration reads what follows "<!ENTITY": 4.2.
func (p *xmlParser) entityDeclaration() {
	p.expectSpace()
	declared, isParameter := p.general, p.in.take("%")
	if isParameter {
		declared = p.parameters
		p.expectSpace()
	}
	e := &entity{name: string(p.name("the name of an entity"))}
	p.expectSpace()
	if quoteClass(p.in.peek()) != 0 {
		e.text = p.entityValue()
		p.linksMayUseEntities = p.linksMayUseEntities || !isParameter
	} else {
		e.outside = true
		at := p.position()
		if _, hasFragment := p.externalID(false); hasFragment {
			p.failAt(at, `the address of an entity cannot have a "#"`)
		}
		if p.in.skipSpace() && !isParameter && p.in.take("NDATA") {
			e.unparsed = true
			p.expectSpace()
			p.name("the name of a notation")
		}
	}
	if p.declaredOctets += len(e.name) + len(e.text) + entityCost; p.declaredOctets > MaxToken {
		p.giveUp(overLimit("the entities are longer than", MaxToken, "octets"))
	}
	if declared[e.name] == nil { // the first declaration holds
		declared[e.name] = e
	}
}

// entityValue replaces references to characters, and leaves those to entities: 4.5.
func (p *xmlParser) entityValue() []byte {
	value, mark := excerpt{room: MaxToken}, p.openQuote()
	for {
		switch c := p.text(quoteClass(mark)|ampersand|percent, &value); {
		case c == '%':
			p.fail(`inside the file, the value of an entity cannot have "%"; write &#37;`)
		case c != '&':
			p.expect(string(rune(mark)))
			return value.text
		case p.in.has("&#"):
			p.characterReference(&value)
		default:
			at := p.position()
			p.in.skip(1)
			value.add(fmt.Appendf(nil, "&%s;", p.referenceName(at)))
		}
	}
}
