package facts

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase"
)

// mimeHeader is a legible MIME header, and where it is.
type mimeHeader struct {
	name, value string
	offset      int64
}

// mimeList has the MIME headers of one extension field, by their folded names.
type mimeList struct {
	first   map[string]int32 // the index of the first header of each name
	headers []mimeHeader
}

func (l *mimeList) fill(f dase.ExtensionField) {
	// Clearing a map costs as much as it once held, so a large one is kept only
	// for another large field.
	if l.first == nil || len(l.first) > 64+len(f.Octets) {
		l.first = map[string]int32{}
	}
	clear(l.first)
	l.headers = l.headers[:0]
	for m := range f.MIMEHeaders() {
		key := dase.Fold(m.Name)
		if _, seen := l.first[key]; !seen {
			l.first[key] = int32(len(l.headers))
			l.headers = append(l.headers, mimeHeader{m.Name, m.Value, m.Offset})
		}
	}
}

func (l *mimeList) find(key string) *mimeHeader {
	if i, found := l.first[key]; found {
		return &l.headers[i]
	}
	return nil
}

// mimeSiblings relates the MIME header in hand to the others of its entry. It is
// worked out when a rule first asks.
type mimeSiblings struct {
	listed      bool // the two lists are those of the field in hand
	same, other mimeList
	alike       bool // the two fields have the same octets, so other is not filled
	otherBroken bool // an extension overruns the other field, and may hide a header

	of                 int64 // the offset of the header that the rest is about
	first, counterpart *mimeHeader
}

func (s *Scope) mimeSiblings() *mimeSiblings {
	m := &s.siblings
	if !m.listed {
		other := s.otherField()
		m.listed, m.of = true, -1
		m.alike, m.otherBroken = other.Octets == s.extensions.Octets, overrun(other) > 0
		if m.same.fill(s.extensions); !m.alike {
			m.other.fill(other)
		}
	}
	if m.of != s.mime.Offset {
		key := dase.Fold(s.mime.Name)
		m.of, m.first = s.mime.Offset, m.same.find(key)
		if m.counterpart = m.first; !m.alike {
			m.counterpart = m.other.find(key)
		}
	}
	return m
}

func (s *Scope) otherField() dase.ExtensionField {
	switch {
	case s.inDirectory && s.entry != nil && s.entry.Listing == s.listing:
		return s.entry.Header.Extensions()
	case !s.inDirectory && s.listing != nil:
		return s.listing.Extensions()
	}
	return dase.ExtensionField{}
}

// counterpart returns the header of the same name in the entry's other field, or nil.
func (s *Scope) counterpart() *mimeHeader {
	paired := s.entry != nil && s.listing != nil && s.entry.Listing == s.listing
	if !s.need(paired && !s.entry.Header.Damaged && !s.listing.Damaged && s.mime.Legible()) {
		return nil
	}
	m := s.mimeSiblings()
	s.need(m.counterpart != nil || !m.otherBroken)
	return m.counterpart
}

// entryHeaders returns the MIME headers of the entry in hand, from both fields.
func (s *Scope) entryHeaders() []dase.MIMEExtension {
	if s.headersOf != s.entry {
		s.headersOf, s.headers = s.entry, s.entry.MIMEHeaders()
		s.typeHeader = slices.IndexFunc(s.headers, func(m dase.MIMEExtension) bool {
			return dase.Fold(m.Name) == "content-type"
		})
	}
	return s.headers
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
					if first := s.mimeSiblings().first; first != nil && first.offset < s.mime.Offset {
						return first.name
					}
					return ""
				}),
			fact("inOtherField", "Whether the entry's other extension field has a header of this name.",
				func(s *Scope) bool { return s.counterpart() != nil }),
			fact("otherValue", "That header's value; empty if there is none.", func(s *Scope) string {
				if m := s.counterpart(); m != nil {
					return m.value
				}
				return ""
			}),
		},
	}
}
