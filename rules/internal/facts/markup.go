package facts

import (
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
)

func (s *Scope) markupFault() markup.Fault {
	if !s.mediaType().Format().Syntax.IsXML() {
		return markup.Fault{}
	}
	return s.faultAsXML()
}

func (s *Scope) claimsXML() bool {
	return s.mediaType().Format().Syntax == markup.HTML && s.file().ClaimsXML
}

func (s *Scope) xhtmlFault() markup.Fault {
	if !s.claimsXML() {
		return markup.Fault{}
	}
	return s.faultAsXML()
}

func (s *Scope) faultAsXML() markup.Fault {
	f := s.file()
	if s.needFor(inFile(s.entry, f.Unread)); f.Fault == nil {
		return markup.Fault{}
	}
	return *f.Fault
}

// markupFields are the facts about the content of a page, and the links that lead to a file.
func markupFields() []*Field {
	markupFault := fact("markupFault", "Why a file of an XML type is not well-formed, namespaces included; otherwise empty. "+
		"A rule that is `at` it gives the line and column.",
		func(s *Scope) string { return s.markupFault().Text }).needing(inside.NeedMarkup)
	markupFault.position = func(s *Scope) markup.Position { return s.markupFault().Position }
	xhtmlFault := fact("xhtmlFault", "The same for a page of which `claimsXML` holds.",
		func(s *Scope) string { return s.xhtmlFault().Text }).needing(inside.NeedMarkup)
	xhtmlFault.position = func(s *Scope) markup.Position { return s.xhtmlFault().Position }
	return []*Field{
		fact("isXML", "Whether `mediaType` is an XML type.",
			func(s *Scope) bool { return s.mediaType().Format().Syntax.IsXML() }),
		markupFault,
		fact("claimsXML", "Whether the file is a `text/html` page that starts with an XML declaration, "+
			"or has the DOCTYPE of HbbTV.", (*Scope).claimsXML).needing(inside.NeedMarkup),
		xhtmlFault,
		fact("linked", "Whether a link in another file leads to this one.", linked).needing(inside.NeedLinks),
		fact("reached", "Whether the file is a start page, or links lead to it from one, in any number of steps. "+
			"A script may still load a file that they do not.", reached).needing(inside.NeedLinks),
	}
}
