package markup

import (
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

	scope linkScope
	// style keeps the text of the style element that is open. It is nil outside one.
	style *excerpt
}

// linkScope is what an element hands down to those inside it.
type linkScope struct {
	namespace vocabulary // the default one
	base      string
	// inert says that nothing is fetched from here: in a script or a template.
	inert    bool
	inStyle  bool
	bindings int // the length of namespaces.hidden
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

// enterElement checks the names and takes the links of the start tag that has just been read.
func (p *xmlParser) enterElement() {
	isRoot := !p.rootSeen
	p.rootSeen = true
	if p.checkPrefixes(); isRoot {
		p.checkRoot()
	}
	if !p.links.wanted || (!isRoot && !p.isPage) {
		return
	}
	namespace, prefix, name := p.namespaceOf()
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
	if !p.isPage || p.scope.inert {
		return
	}
	if base := p.tag.find("xml:base"); base != nil {
		p.scope.base = p.links.rebase(p.scope.base, base)
	}
	if namespace == inHTML && string(name) == "base" && p.tag.has("href") {
		p.links.setPageBase(p.tag.find("href"))
	}
	p.links.base = p.scope.base
	p.links.addTag(namespace, name, p.tag, p.isXLink)
	if namespace != inHTML && namespace != inSVG {
		return
	}
	p.scope.inert = string(name) == "script" || (string(name) == "template" && namespace == inHTML)
	if string(name) == "style" && p.style == nil && p.tag.holdsCSS() {
		p.style, p.scope.inStyle = &excerpt{room: MaxToken}, true
	}
}

// isTemplate reports whether the root makes the file an XSLT style sheet, though it is
// an element of a page: XSLT 1.0, section 2.3.
func (p *xmlParser) isTemplate() bool {
	return p.syntax == XML && slices.Contains(slices.Collect(maps.Values(p.prefixes)), inXSLT)
}

// isXLink allows for the usual prefix where it is not declared, so that one report can name both faults.
func (p *xmlParser) isXLink(prefix []byte) bool {
	namespace := p.prefixes[string(prefix)]
	return namespace == inXLink || (namespace == noVocabulary && string(prefix) == "xlink")
}

func (p *xmlParser) leaveElement(outer linkScope) {
	if p.scope.inStyle && !outer.inStyle {
		p.links.base = p.scope.base
		p.links.addCSS(p.style, holder{element: []byte("style")})
		p.style = nil
	}
	p.undeclare(outer.bindings)
	p.scope = outer
}
