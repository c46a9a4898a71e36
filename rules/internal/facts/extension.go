package facts

import "github.com/dasecheck/dasecheck/dase"

func extensionFieldSpan(s *Scope) dase.Span {
	return dase.Span{Offset: s.extensions.Offset, Length: int64(len(s.extensions.Octets))}
}

func (s *Scope) fieldName() string {
	if s.inDirectory {
		return "deExtension"
	}
	return "ehExtension"
}

func (s *Scope) recordPathname() string {
	if s.inDirectory {
		return s.listing.Pathname
	}
	return s.entry.Header.Pathname
}

// overrun returns by how many octets the last extension runs past its field.
func overrun(f dase.ExtensionField) (octets int) {
	for x := range f.All() {
		octets = int(x.DataLength) - len(x.Data)
	}
	return octets
}

func (s *Scope) fieldOverrun() int {
	if s.overrun < 0 {
		s.overrun = overrun(s.extensions)
	}
	return s.overrun
}

func extensionFieldGroup() *Group {
	return &Group{Title: "The extension field", Fields: []*Field{
		fact("fieldName", "`ehExtension` or `deExtension`.", (*Scope).fieldName),
		fact("fieldOctets", "The whole field.",
			func(s *Scope) string { return s.extensions.Octets }).at(extensionFieldSpan),
		fact("fieldLeftover", "The one to three octets after the last extension, if there are any.",
			func(s *Scope) string { return s.extensions.Leftover() }).
			at(func(s *Scope) dase.Span {
				n := int64(len(s.extensions.Leftover()))
				return dase.Span{Offset: extensionFieldSpan(s).End() - n, Length: n}
			}),
		fact("fieldOverrun", "Octets by which the last extension runs past the end of the field.",
			(*Scope).fieldOverrun),
		fact("fieldResolvesZip64", "Whether the field's record has a ZIP64 placeholder whose value is in this field.",
			func(s *Scope) bool {
				return s.resolvesZip64
			}),
	}}
}

func extensionGroup() *Group {
	return &Group{
		Title:     "The extension",
		structure: func(s *Scope) dase.Structure { return &s.extension },
		Fields: []*Field{
			fact("extIdentifier", "Table 11.", func(s *Scope) int { return int(s.extension.Identifier) }).shown(asBits),
			fact("extLength", "Table 11.", func(s *Scope) int { return int(s.extension.DataLength) }),
			fact("extData", "Table 11. Shorter than `extLength` if the field ends first.",
				func(s *Scope) string { return s.extension.Data }),
			fact("unicodePath", "The name that ZIP tools take from extension 0x7075 in place of the pathname; otherwise empty.",
				func(s *Scope) string {
					spelling, _ := s.extension.UnicodePath(s.recordPathname())
					return spelling
				}),
			fact("recordPathname", "The pathname of the header or directory entry that the extension is in.",
				(*Scope).recordPathname),
		},
	}
}
