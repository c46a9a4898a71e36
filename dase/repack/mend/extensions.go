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
		m, isMIME := x.MIME()
		asItIs := f.Octets[x.Offset-f.Offset : x.End()-f.Offset]
		switch {
		case isMIME || x.Identifier == dase.MIMEIdentifier:
			b = append(b, p.mendMIME(field, &x, &m, asItIs)...)
		case x.Identifier == 0 && strings.Trim(x.Data, "\x00") == "":
			padded = true
		case x.Identifier == dase.Zip64Identifier:
			p.change("dropped the ZIP64 extension from " + field)
		case !x.Complete() && (strings.Contains(x.Data, "EMIM") || strings.Contains(x.Data, "MIME")):
			p.refuse(fmt.Sprintf("extension 0x%04x overruns %s, and may hide a MIME header", x.Identifier, field))
		case !x.Complete():
			p.checkDroppable(x.Span, fmt.Sprintf("extension 0x%04x, which overruns %s,", x.Identifier, field))
			p.change(fmt.Sprintf("dropped extension 0x%04x, which overruns %s", x.Identifier, field))
		case hostAttributes(&x) != "":
			p.change(fmt.Sprintf("dropped the %s (extension 0x%04x) from %s", hostAttributes(&x), x.Identifier, field))
		case x.Identifier == dase.UnicodePathIdentifier && name != p.pathname:
			b = p.appendUnicodePath(b, field, new(x), name) // a copy, so that x stays off the heap
		default:
			b = append(b, asItIs...)
		}
	}
	if padded {
		p.change("dropped the padding from " + field)
	}
	return string(b)
}

// mendMIME returns the octets of a sound extension for the MIME header m, which x holds.
// It returns none for a header that is a repeat, or that cannot be mended.
func (p *planner) mendMIME(field string, x *dase.Extension, m *dase.MIMEExtension, asItIs string) string {
	name, value := strings.TrimSuffix(m.Name, "\x00"), strings.TrimSuffix(m.Value, "\x00")
	terminated := name != m.Name || value != m.Value
	header := func() string { return fmt.Sprintf("the MIME header %q in %s", dase.Readable(name), field) }
	key := dase.Fold(name)
	earlier, seen := p.headersSeen[key]
	refusal := ""
	switch {
	case !m.Legible():
		refusal = "a MIME header in " + field + " is malformed, so its name and value are uncertain"
	case name == "" || value == "":
		refusal = header() + " has an empty name or value"
	case terminated && strings.Contains(name+value, "\x00"):
		refusal = header() + " has more NULs than a terminator, so part of it may have been overwritten"
	case !utf8.ValidString(name) || !utf8.ValidString(value):
		refusal = header() + " is not UTF-8, and its encoding is unknown"
	case seen && earlier.value != value:
		refusal = fmt.Sprintf("%s has the value %q, but an earlier one has %q", header(), value, earlier.value)
	}
	if refusal != "" {
		p.refuse(refusal)
		return ""
	}

	swapped := m.Marker != dase.MIMEMarker
	mislabelled := x.Identifier != dase.MIMEIdentifier || !x.Complete()
	if swapped {
		p.change("put meMarker of " + header() + " in little-endian order")
	}
	if mislabelled {
		p.change("corrected the identifier or length of " + header())
	}
	if terminated {
		p.change("took the NUL off the end of " + header())
	}
	if earlier.field == field {
		if p.wants(p.Changes) {
			p.change(fmt.Sprintf("dropped a repeat of the MIME header %q from %s", name, field))
		}
		return ""
	}
	p.headersSeen[key] = seenHeader{value, field}
	if !swapped && !mislabelled && !terminated {
		return asItIs
	}
	data := dase.Append(nil, new(dase.NewMIMEExtension(name, value)))
	return string(dase.Append(nil, new(dase.NewExtension(dase.MIMEIdentifier, string(data)))))
}
