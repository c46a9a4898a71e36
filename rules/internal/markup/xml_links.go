package markup

import (
	"bytes"
	"maps"
	"slices"
)

// xmlLinks is the part of the parser that knows which elements can have links.
type xmlLinks struct {
	links *collector
	tag   *tag

	rootSeen bool
	// isPage says that the root is of XHTML or SVG. In other XML, such as an XSLT
	// style sheet, an href means whatever its own schema says.
	isPage bool
	// unqualified is what an element in no namespace is taken for.
	unqualified vocabulary

	scope    linkScope
	prefixes map[string]vocabulary
	hidden   []binding // what the open elements' declarations have taken the place of
	// style keeps the text of the style element that is open. It is nil outside one.
	style *excerpt
}

// linkScope is what an element hands down to those inside it.
type linkScope struct {
	namespace vocabulary // the default one
	base      string
	inScript  bool
	inStyle   bool
	bindings  int // the length of hidden
}

type binding struct {
	prefix    string
	namespace vocabulary
}

func vocabularyOf(namespace []byte) vocabulary {
	switch string(namespace) {
	case "":
		return noVocabulary
	case "http://www.w3.org/1999/xhtml":
		return inHTML
	case "http://www.w3.org/2000/svg":
		return inSVG
	case "http://www.w3.org/1999/xlink":
		return inXLink
	case "http://www.w3.org/1999/XSL/Transform":
		return inXSLT
	}
	return inOther
}

// rootVocabulary returns what a root element with no namespace shows the file to be.
func rootVocabulary(name []byte, syntax Syntax) vocabulary {
	switch {
	case string(name) == "html" || syntax == XHTML:
		return inHTML
	case string(name) == "svg" || syntax == SVG:
		return inSVG
	}
	return inOther
}

func splitName(name []byte) (prefix, local []byte) {
	if i := bytes.IndexByte(name, ':'); i > 0 {
		return name[:i], name[i+1:]
	}
	return nil, name
}

// enterElement takes the links of the start tag that has just been read.
func (p *xmlParser) enterElement() {
	isRoot := !p.rootSeen
	p.rootSeen = true
	if !p.links.wanted || (!isRoot && !p.isPage) {
		return
	}
	p.declareNamespaces()
	prefix, name := splitName(p.openName())
	namespace := p.scope.namespace
	if prefix != nil {
		namespace = p.prefixes[string(prefix)]
	}
	if isRoot {
		p.unqualified = rootVocabulary(name, p.syntax)
		p.isPage = (namespace == inHTML || namespace == inSVG || p.unqualified != inOther) && !p.isTemplate()
	}
	// A page whose namespace is misspelt still means its links.
	if isRoot && prefix == nil && namespace == inOther {
		p.scope.namespace, namespace = noVocabulary, noVocabulary
	}
	if namespace == noVocabulary && prefix == nil {
		namespace = p.unqualified
		if string(name) == "svg" {
			p.scope.namespace, namespace = inSVG, inSVG
		}
	}
	if !p.isPage || p.scope.inScript {
		return
	}
	if base := p.tag.find("xml:base"); base != nil {
		p.scope.base = p.links.rebase(p.scope.base, base)
	}
	p.links.base = p.scope.base
	p.links.addTag(namespace, name, p.tag, p.isXLink)
	if namespace != inHTML && namespace != inSVG {
		return
	}
	p.scope.inScript = string(name) == "script"
	if string(name) == "style" && p.style == nil && p.tag.holdsCSS() {
		p.style, p.scope.inStyle = &excerpt{room: MaxToken}, true
	}
}

// isTemplate reports whether the root makes the file an XSLT style sheet, though it is
// an element of a page: XSLT 1.0, section 2.3.
func (p *xmlParser) isTemplate() bool {
	return p.syntax == XML && slices.Contains(slices.Collect(maps.Values(p.prefixes)), inXSLT)
}

// isXLink allows for the DTD of SVG, which declares the usual prefix on the file's behalf.
func (p *xmlParser) isXLink(prefix []byte) bool {
	namespace := p.prefixes[string(prefix)]
	return namespace == inXLink || (namespace == noVocabulary && string(prefix) == "xlink")
}

func (p *xmlParser) declareNamespaces() {
	for i := range p.tag.attributes {
		a := &p.tag.attributes[i]
		prefix, declared := splitName(a.name)
		switch {
		case string(a.name) == "xmlns":
			p.scope.namespace = vocabularyOf(a.value.text)
		case string(prefix) != "xmlns":
		case len(p.hidden) == MaxAttributes:
			p.giveUp(overLimit("the open elements declare more than", MaxAttributes, "namespaces"))
		default:
			if p.prefixes == nil {
				p.prefixes = map[string]vocabulary{}
			}
			name := string(declared)
			p.hidden = append(p.hidden, binding{name, p.prefixes[name]})
			p.prefixes[name] = vocabularyOf(a.value.text)
		}
	}
	p.scope.bindings = len(p.hidden)
}

func (p *xmlParser) leaveElement(outer linkScope) {
	if p.scope.inStyle && !outer.inStyle {
		p.links.base = p.scope.base
		p.links.addCSS(p.style, holder{element: []byte("style")})
		p.style = nil
	}
	for len(p.hidden) > outer.bindings {
		last := p.hidden[len(p.hidden)-1]
		if p.prefixes[last.prefix] = last.namespace; last.namespace == noVocabulary {
			delete(p.prefixes, last.prefix)
		}
		p.hidden = p.hidden[:len(p.hidden)-1]
	}
	p.scope = outer
}
