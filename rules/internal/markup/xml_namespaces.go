package markup

import (
	"bytes"
	"unicode/utf8"
)

const (
	xhtmlNamespace = "http://www.w3.org/1999/xhtml"
	svgNamespace   = "http://www.w3.org/2000/svg"
	xmlNamespace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsNamespace = "http://www.w3.org/2000/xmlns/"
)

// namespaces is the part of the parser that follows Namespaces in XML 1.0.
type namespaces struct {
	prefixes map[string]vocabulary
	hidden   []binding // what the open elements' declarations have taken the place of
	// unbound has the attributes of the tag in hand whose prefixes it may yet declare.
	unbound []placedName
	// namespaceFault is the first breach. It hides nothing, so the reading goes on.
	namespaceFault *Fault
}

type binding struct {
	prefix    string
	namespace vocabulary
}

type placedName struct {
	name []byte
	at   Position
}

func vocabularyOf(namespace []byte) vocabulary {
	switch string(namespace) {
	case "":
		return noVocabulary
	case xhtmlNamespace:
		return inHTML
	case svgNamespace:
		return inSVG
	case "http://www.w3.org/1998/Math/MathML":
		return inMathML
	case "http://www.w3.org/1999/xlink":
		return inXLink
	case "http://www.w3.org/1999/XSL/Transform":
		return inXSLT
	}
	return inOther
}

func splitName(name []byte) (prefix, local []byte) {
	if i := bytes.IndexByte(name, ':'); i > 0 {
		return name[:i], name[i+1:]
	}
	return nil, name
}

func isDeclaration(attribute []byte) bool {
	return string(attribute) == "xmlns" || bytes.HasPrefix(attribute, []byte("xmlns:"))
}

func (p *xmlParser) breach(at Position, text string) {
	if p.namespaceFault == nil {
		p.namespaceFault = &Fault{at, text}
	}
}

// declare takes an attribute that declares a namespace: section 3.
func (p *xmlParser) declare(attribute []byte, value *excerpt, at Position) {
	_, prefix := splitName(attribute)
	switch name := string(value.text); {
	case string(prefix) == "xml" && name == xmlNamespace:
		return
	case string(prefix) == "xml" || string(attribute) == "xmlns:xmlns" || name == xmlNamespace || name == xmlnsNamespace:
		p.breach(at, "the prefixes xml and xmlns, and their namespaces, are reserved")
	case string(attribute) == "xmlns":
		p.scope.namespace = vocabularyOf(value.text)
	case name == "":
		p.breach(at, "the prefix "+quote(prefix)+" is declared with no namespace")
	case len(p.hidden) == MaxAttributes:
		p.giveUp(overLimit("the open elements declare more than", MaxAttributes, "namespaces"))
	default:
		if p.prefixes == nil {
			p.prefixes = map[string]vocabulary{}
		}
		key := string(prefix)
		p.hidden = append(p.hidden, binding{key, p.prefixes[key]})
		p.prefixes[key], p.scope.bindings = vocabularyOf(value.text), len(p.hidden)
	}
}

// undeclare ends the declarations that came after the first count.
func (p *xmlParser) undeclare(count int) {
	for len(p.hidden) > count {
		last := p.hidden[len(p.hidden)-1]
		if p.prefixes[last.prefix] = last.namespace; last.namespace == noVocabulary {
			delete(p.prefixes, last.prefix)
		}
		p.hidden = p.hidden[:len(p.hidden)-1]
	}
}

// isQualified reports whether a name is a prefix, a colon and a name with no colon: section 4.
func isQualified(name []byte) bool {
	prefix, local := splitName(name)
	first, _ := utf8.DecodeRune(local)
	return prefix != nil && len(local) > 0 && isNameStart(first) && bytes.IndexByte(local, ':') < 0
}

// isBound reports whether a name has no colon, or a prefix that is declared.
func (p *xmlParser) isBound(name []byte) bool {
	if bytes.IndexByte(name, ':') < 0 {
		return true
	}
	prefix, _ := splitName(name)
	return isQualified(name) && (string(prefix) == "xml" || p.prefixes[string(prefix)] != noVocabulary)
}

// checkPrefixes is for the start tag that has just been read: section 5.
func (p *xmlParser) checkPrefixes() {
	p.checkPrefix(p.openName(), p.open[len(p.open)-1].at)
	for _, attribute := range p.unbound {
		p.checkPrefix(attribute.name, attribute.at)
	}
	p.unbound = p.unbound[:0]
}

func (p *xmlParser) checkPrefix(name []byte, at Position) {
	switch prefix, _ := splitName(name); {
	case p.namespaceFault != nil || p.isBound(name):
	case isQualified(name):
		p.breach(at, "the prefix of "+quote(name)+" is not declared; add the attribute "+quote("xmlns:"+string(prefix)))
	case p.syntax != XML:
		// XML 1.0 allows such names, so a file that is no page may use them, and no namespaces.
		p.breach(at, "the name "+quote(name)+" has a colon that does not stand between a prefix and a name")
	}
}

// namespaceOf returns that of the element that is open, and its name without a prefix.
func (p *xmlParser) namespaceOf() (namespace vocabulary, prefix, name []byte) {
	if prefix, name = splitName(p.openName()); prefix != nil {
		return p.prefixes[string(prefix)], prefix, name
	}
	return p.scope.namespace, nil, name
}

// checkRoot fails at a picture of which a browser draws nothing. The DTD of SVG would supply
// the namespace, but no browser reads it.
func (p *xmlParser) checkRoot() {
	if namespace, _, name := p.namespaceOf(); p.syntax == SVG && namespace != inSVG {
		p.breach(p.open[0].at, "the root element "+quote(name)+` is not in SVG's namespace; give it xmlns="`+svgNamespace+`"`)
	}
}
