package mend

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
)

// hostAttributes names an extension that has a reserved identifier, and so draws
// a warning, and holds only a file's times, owner and mode. For any other it
// returns "". An OS/2 extension is not among them, since it may hold a long name.
func hostAttributes(x *dase.Extension) string {
	const unixFixedPart = 12 // the name of a link's target may follow
	switch {
	case x.Identifier == 0x000a:
		return "NTFS times"
	case x.Identifier == 0x000c:
		return "VMS attributes"
	case x.Identifier == 0x000d && len(x.Data) <= unixFixedPart:
		return "Unix times and owner"
	}
	return ""
}

// mimeOnly returns the MIME headers of a field. Other extensions have one form
// in a header and another in the directory, and cannot be carried across.
func mimeOnly(f dase.ExtensionField) string {
	var b []byte
	for x := range f.All() {
		if _, isMIME := x.MIME(); isMIME {
			b = dase.Append(b, &x)
		}
	}
	return string(b)
}

func (p *planner) mendExtensions(
	h *dase.EntryHeader, d *dase.DirectoryEntry, name string,
) (inHeader, inDirectory string) {
	if h.Extension == "" && d.Extension == "" {
		return "", ""
	}
	p.headersSeen = map[string]seenHeader{}
	inHeader = p.mendField("ehExtension", h.Extensions(), name)
	return inHeader, p.mendField("deExtension", d.Extensions(), name)
}

// seenHeader is the value of a MIME header, and the last field in which it stood.
type seenHeader struct{ value, field string }

// mendField returns an extension field for the entry in hand, which is to have the name.
func (p *planner) mendField(field string, f dase.ExtensionField, name string) string {
	b := make([]byte, 0, len(f.Octets))
	padded := f.Leftover() != ""
	for x := range f.All() {
		changes, blockers := len(p.Changes), len(p.Refusals)
		m, isMIME := x.MIME()
		asItIs := f.Octets[x.Offset-f.Offset : x.End()-f.Offset]
		switch {
		case isMIME || x.Identifier == dase.MIMEIdentifier:
			b = append(b, p.mendMIME(field, &x, &m, asItIs)...)
		case x.Identifier == 0 && strings.Trim(x.Data, "\x00") == "":
			padded = true
		case x.Identifier == dase.Zip64Identifier:
			p.change("dropped the ZIP64 extension from %s", field)
		case !x.Complete() && (strings.Contains(x.Data, "EMIM") || strings.Contains(x.Data, "MIME")):
			p.block("extension 0x%04x overruns %s, and may hide a MIME header", x.Identifier, field)
		case !x.Complete():
			p.checkDroppable(x.Span, fmt.Sprintf("extension 0x%04x, which overruns %s,", x.Identifier, field))
			p.change("dropped extension 0x%04x, which overruns %s", x.Identifier, field)
		case hostAttributes(&x) != "":
			p.change("dropped the %s (extension 0x%04x) from %s", hostAttributes(&x), x.Identifier, field)
		case x.Identifier == dase.UnicodePathIdentifier && name != p.pathname:
			b = p.appendUnicodePath(b, field, new(x), name) // a copy, so that x stays off the heap
		default:
			b = append(b, asItIs...)
		}
		p.limitFieldNotes(changes, blockers)
	}
	if padded {
		p.change("dropped the padding from %s", field)
	}
	return string(b)
}

// limitFieldNotes takes back the notes on one extension if the entry in hand has many already.
// An entry can have thousands of extensions, and each note repeats its pathname. It takes the
// lengths that the lists had before.
func (p *planner) limitFieldNotes(changes, blockers int) {
	const few, mostOctets = 4, 64 << 10
	p.fieldNotes += len(p.Changes) - changes + len(p.Refusals) - blockers
	if p.fieldNotes <= few || p.fieldNotes*len(p.pathname) <= mostOctets {
		return
	}
	if len(p.Changes) > changes {
		p.Changes = p.Changes[:changes]
		if more := Notef("made more changes like these to its extensions"); !p.endsWith(p.Changes, more) {
			p.record(more)
		}
	}
	if blockers > 0 && p.Refusals[blockers-1].Pathname == p.pathname {
		p.Refusals = p.Refusals[:blockers]
	}
}

func (p *planner) endsWith(list []Note, n Note) bool {
	return len(list) > 0 && list[len(list)-1].Kind == n.Kind && list[len(list)-1].Pathname == p.pathname
}

// mendMIME returns the octets of a sound extension for the MIME header m, which x holds.
// It returns none for a header that is a repeat, or that cannot be mended.
func (p *planner) mendMIME(field string, x *dase.Extension, m *dase.MIMEExtension, asItIs string) string {
	name, value := strings.TrimSuffix(m.Name, "\x00"), strings.TrimSuffix(m.Value, "\x00")
	terminated := name != m.Name || value != m.Value
	header := func() string { return fmt.Sprintf("the MIME header %.100q in %s", dase.Readable(name), field) }
	key := dase.Fold(name)
	earlier, seen := p.headersSeen[key]
	sound := false
	switch {
	case !m.Legible():
		p.block("a MIME header in %s is malformed, so its name and value are uncertain", field)
	case name == "" || value == "":
		p.block("%s has an empty name or value", header())
	case terminated && strings.Contains(name+value, "\x00"):
		p.block("%s has more NULs than a terminator, so part of it may have been overwritten", header())
	case !utf8.ValidString(name) || !utf8.ValidString(value):
		p.block("%s is not UTF-8, and its encoding is unknown", header())
	case seen && earlier.value != value:
		p.block("%s has the value %.300q, but an earlier one has %.300q", header(), value, earlier.value)
	default:
		sound = true
	}
	if !sound {
		return ""
	}

	swapped := m.Marker != dase.MIMEMarker
	mislabelled := x.Identifier != dase.MIMEIdentifier || !x.Complete()
	if swapped {
		p.change("put meMarker of %s in little-endian order", header())
	}
	if mislabelled {
		p.change("corrected the identifier or length of %s", header())
	}
	if terminated {
		p.change("took the NUL off the end of %s", header())
	}
	if earlier.field == field {
		p.change("dropped a repeat of the MIME header %q from %s", name, field)
		return ""
	}
	p.headersSeen[key] = seenHeader{value, field}
	if !swapped && !mislabelled && !terminated {
		return asItIs
	}
	data := dase.Append(nil, new(dase.NewMIMEExtension(name, value)))
	return string(dase.Append(nil, new(dase.NewExtension(dase.MIMEIdentifier, string(data)))))
}
