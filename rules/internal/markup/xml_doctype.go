package markup

import (
	"bytes"
	"strings"
)

// doctype reads what follows "<!DOCTYPE": 2.8. Declarations are checked for their
// form. Nothing is validated against them.
func (p *xmlParser) doctype() {
	p.general, p.parameters = map[string]*entity{}, map[string]*entity{}
	p.expectSpace()
	p.name("the name of the root element")
	if p.in.skipSpace() && p.atName() {
		p.declaredElsewhere = true
		public, _ := p.externalID(false)
		p.onlyXHTMLElsewhere = strings.HasPrefix(public, "-//W3C//DTD XHTML")
		p.in.skipSpace()
	}
	if p.in.take("[") {
		p.declarations()
		if !p.in.take("]") {
			p.lack(`a declaration or "]"`)
		}
		p.in.skipSpace()
	}
	p.expect(">")
}

// externalID returns any public identifier, and whether the address has a fragment: 4.2.2.
// Only a notation may have a public identifier alone.
func (p *xmlParser) externalID(ofNotation bool) (public string, hasFragment bool) {
	switch {
	case p.in.take("SYSTEM"):
		p.expectSpace()
	case p.in.take("PUBLIC"):
		p.expectSpace()
		public = p.publicID()
		spaced := p.in.skipSpace()
		if quoted := quoteClass(p.in.peek()) != 0; !quoted && ofNotation {
			return public, false
		} else if !quoted || !spaced {
			p.lack("a space and an address in quotation marks")
		}
	default:
		p.lack("SYSTEM or PUBLIC")
	}
	address, mark := excerpt{room: MaxName}, p.openQuote()
	p.text(quoteClass(mark), &address)
	p.expect(string(rune(mark)))
	return public, bytes.Contains(address.text, []byte("#"))
}

func (p *xmlParser) publicID() string {
	id, mark := excerpt{room: MaxName}, p.openQuote()
	for c := p.in.peek(); c != mark; c = p.in.peek() {
		if !isLetter(c) && !isDigit(c) && !strings.ContainsRune(" \r\n-'()+,./:=?;!*#@$_%", rune(c)) {
			p.lack("the quotation mark that ends the public identifier")
			return ""
		}
		p.in.move(1, &id)
	}
	p.in.skip(1)
	return string(id.text)
}

// declarations reads up to the first thing that is none.
func (p *xmlParser) declarations() {
	for {
		switch p.miscellany(); {
		case p.in.has("%"):
			p.parameterReference()
			continue
		case p.in.take("<!ENTITY"):
			p.entityDeclaration()
		case p.in.take("<!ELEMENT"):
			p.elementDeclaration()
		case p.in.take("<!ATTLIST"):
			p.attributeList()
		case p.in.take("<!NOTATION"):
			p.expectSpace()
			p.name("the name of a notation")
			p.expectSpace()
			p.externalID(true)
		default:
			return
		}
		p.in.skipSpace()
		p.expect(">")
	}
}

// parameterReference stands between declarations, and its text must be whole ones: 2.8.
func (p *xmlParser) parameterReference() {
	at := p.position()
	p.in.skip(1)
	name := string(p.name("the name of an entity"))
	p.expect(";")
	switch e := p.parameters[name]; {
	case e == nil && (p.standalone || !p.declaredElsewhere):
		p.failAt(at, "the entity "+quote("%"+name+";")+" is not declared")
	case e != nil && !e.outside:
		p.expand(e, at, func() {
			if p.declarations(); p.in.peek() != end {
				p.lack("a declaration")
			}
		})
	}
	p.declaredElsewhere, p.onlyXHTMLElsewhere = true, false // any such reference lifts the duty to declare: 4.1
}

// elementDeclaration reads what follows "<!ELEMENT": 3.2.
func (p *xmlParser) elementDeclaration() {
	p.expectSpace()
	p.name("the name of an element")
	p.expectSpace()
	if p.in.take("EMPTY") || p.in.take("ANY") {
		return
	}
	p.expect("(")
	if p.in.skipSpace(); !p.in.take("#PCDATA") {
		p.group(1)
		return
	}
	closer := ")"
	for p.in.skipSpace(); p.in.take("|"); p.in.skipSpace() {
		p.in.skipSpace()
		p.name("the name of an element")
		closer = ")*"
	}
	if !p.in.take(")*") {
		p.expect(closer)
	}
}

// group reads a choice or a sequence, after its "(": 3.2.1.
func (p *xmlParser) group(depth int) {
	if depth > MaxDepth {
		p.giveUp(overLimit("a declaration is nested deeper than", MaxDepth, "levels"))
		return
	}
	for separator := 0; ; p.in.skip(1) {
		if p.in.skipSpace(); p.in.take("(") {
			p.group(depth + 1)
		} else {
			p.name("the name of an element")
			p.repetition()
		}
		p.in.skipSpace()
		c := p.in.peek()
		if separator == 0 && (c == '|' || c == ',') {
			separator = c
		}
		if separator == 0 || c != separator {
			break
		}
	}
	p.expect(")")
	p.repetition()
}

func (p *xmlParser) repetition() {
	if c := p.in.peek(); c == '?' || c == '*' || c == '+' {
		p.in.skip(1)
	}
}

// attributeList reads what follows "<!ATTLIST": 3.3.
func (p *xmlParser) attributeList() {
	p.expectSpace()
	p.name("the name of an element")
	for p.in.skipSpace() && p.atName() {
		at, name := p.position(), bytes.Clone(p.token())
		p.expectSpace()
		p.attributeType()
		p.expectSpace()
		if p.in.take("#REQUIRED") || p.in.take("#IMPLIED") {
			continue
		}
		if p.in.take("#FIXED") {
			p.expectSpace()
		}
		if isDeclaration(name) {
			p.declarationValue(name, at) // it is let hold for the whole file, and not only in that element
		} else {
			p.attributeValue(nil)
		}
	}
}

func (p *xmlParser) attributeType() {
	at := p.position()
	switch word := string(p.token()); word {
	case "CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS":
	case "NOTATION":
		p.expectSpace()
		p.alternatives(func() { p.name("the name of a notation") })
	case "":
		p.alternatives(func() {
			if len(p.token()) == 0 {
				p.lack("a value of the attribute")
			}
		})
	default:
		p.failAt(at, quote(word)+" is not a type of attribute")
	}
}

func (p *xmlParser) alternatives(one func()) {
	p.expect("(")
	for more := true; more; more = p.in.take("|") {
		p.in.skipSpace()
		one()
		p.in.skipSpace()
	}
	p.expect(")")
}
