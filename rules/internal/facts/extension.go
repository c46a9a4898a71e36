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

func extensionFieldGroup() *Group {
	return &Group{Title: "The extension field", Fields: []*Field{
		fact("fieldName", "`ehExtension` or `deExtension`.", (*Scope).fieldName),
		fact("fieldOctets", "The whole field.", func(s *Scope) string { return s.extensions.Octets }).at(extensionFieldSpan),
		fact("fieldLeftover", "The one to three octets after the last extension, if there are any.", func(s *Scope) string { return s.extensions.Leftover() }).
			at(func(s *Scope) dase.Span {
				n := int64(len(s.extensions.Leftover()))
				return dase.Span{Offset: extensionFieldSpan(s).End() - n, Length: n}
			}),
		fact("fieldResolvesZip64", "Whether the field's record has a ZIP64 placeholder whose value is in this field.", func(s *Scope) bool {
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
			fact("extData", "Table 11. Shorter than `extLength` if the field ends first.", func(s *Scope) string { return s.extension.Data }),
		},
	}
}

// mimeIndex has the first MIME header of each name in the field in hand, and in
// the entry's other field. It is built when a rule first asks.
type mimeIndex struct {
	built       bool
	same, other map[string]dase.MIMEExtension
}

func (s *Scope) mimeIndex() *mimeIndex {
	index := &s.siblings
	if index.built {
		return index
	}
	var other dase.ExtensionField
	if s.inDirectory && s.entry != nil && s.entry.Listing == s.listing {
		other = s.entry.Header.Extensions()
	} else if !s.inDirectory && s.listing != nil {
		other = s.listing.Extensions()
	}
	*index = mimeIndex{true, firstByName(index.same, s.extensions), firstByName(index.other, other)}
	return index
}

func firstByName(reuse map[string]dase.MIMEExtension, f dase.ExtensionField) map[string]dase.MIMEExtension {
	if reuse == nil || len(reuse) > 64 { // clearing costs as much as the map once held
		reuse = map[string]dase.MIMEExtension{}
	}
	clear(reuse)
	for m := range f.MIMEHeaders() {
		key := dase.Fold(m.Name)
		if _, seen := reuse[key]; !seen {
			reuse[key] = m
		}
	}
	return reuse
}

// counterpart returns the header of the same name in the entry's other field.
func (s *Scope) counterpart() (dase.MIMEExtension, bool) {
	if !s.need(s.entry != nil && s.listing != nil && s.entry.Listing == s.listing && s.mime.Legible()) {
		return dase.MIMEExtension{}, false
	}
	m, found := s.mimeIndex().other[dase.Fold(s.mime.Name)]
	return m, found
}

func mimeGroup() *Group {
	const table, legible = "Table 12.", "Table 12. Known if the marker and lengths make sense."
	return &Group{
		Title:     "The MIME header",
		structure: func(s *Scope) dase.Structure { return &s.mime },
		Fields: []*Field{
			fact("meMarker", table, func(s *Scope) int { return int(s.mime.Marker) }).shown(asMarker),
			fact("meNameLength", table, func(s *Scope) int { return int(s.mime.NameLength) }),
			fact("meValueLength", table, func(s *Scope) int { return int(s.mime.ValueLength) }),
			fact("meName", legible, func(s *Scope) string { s.need(s.mime.Legible()); return s.mime.Name }),
			fact("meValue", legible, func(s *Scope) string { s.need(s.mime.Legible()); return s.mime.Value }),
			fact("earlierName", "The name of an earlier header in the same field that equals this one's when case-folded; empty if there is none.",
				func(s *Scope) string {
					s.need(s.mime.Legible())
					if first := s.mimeIndex().same[dase.Fold(s.mime.Name)]; first.Offset < s.mime.Offset {
						return first.Name
					}
					return ""
				}),
			fact("inOtherField", "Whether the entry's other extension field has a header of this name.",
				func(s *Scope) bool { _, found := s.counterpart(); return found }),
			fact("otherValue", "That header's value; empty if there is none.", func(s *Scope) string { m, _ := s.counterpart(); return m.Value }),
		},
	}
}
