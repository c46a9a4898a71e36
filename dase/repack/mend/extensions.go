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

func (p *planner) mendExtensions(h *dase.EntryHeader, d *dase.DirectoryEntry, name string) (inHeader, inDirectory string) {
	if h.Extension == "" && d.Extension == "" {
		return "", ""
	}
	values := map[string]string{} // of the entry's MIME headers, by folded name
	inHeader = p.mendField("ehExtension", h.Extensions(), values, name)
	return inHeader, p.mendField("deExtension", d.Extensions(), values, name)
}

// mendField returns an extension field for the entry in hand, which is to have the name.
func (p *planner) mendField(field string, f dase.ExtensionField, values map[string]string, name string) string {
	var (
		b      []byte
		padded = f.Leftover() != ""
		here   = map[string]bool{}
	)
	for x := range f.All() {
		m, isMIME := x.MIME()
		switch {
		case isMIME || x.Identifier == dase.MIMEIdentifier:
			if p.mendMIME(field, &x, &m, values) && !p.repeats(field, m.Name, here) {
				x = dase.NewExtension(dase.MIMEIdentifier, string(dase.Append(nil, &m)))
				b = dase.Append(b, &x)
			}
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
		case x.Identifier == unicodePath && name != p.pathname:
			b = p.appendUnicodePath(b, field, &x, name)
		default:
			b = dase.Append(b, &x)
		}
	}
	if padded {
		p.change("dropped the padding from " + field)
	}
	return string(b)
}

func (p *planner) repeats(field, name string, seen map[string]bool) bool {
	key := dase.Fold(name)
	if seen[key] {
		p.change(fmt.Sprintf("dropped a repeat of the MIME header %q from %s", name, field))
		return true
	}
	seen[key] = true
	return false
}

// mendMIME makes m sound, and reports whether it could.
func (p *planner) mendMIME(field string, x *dase.Extension, m *dase.MIMEExtension, values map[string]string) bool {
	name, value := strings.TrimSuffix(m.Name, "\x00"), strings.TrimSuffix(m.Value, "\x00")
	header := fmt.Sprintf("the MIME header %q in %s", dase.Readable(name), field)
	earlier, seen := values[dase.Fold(name)]
	switch {
	case !m.Legible():
		p.refuse("a MIME header in " + field + " is malformed, so its name and value are uncertain")
	case name == "" || value == "":
		p.refuse(header + " has an empty name or value")
	case (name != m.Name || value != m.Value) && strings.Contains(name+value, "\x00"):
		p.refuse(header + " has more NULs than a terminator, so part of it may have been overwritten")
	case !utf8.ValidString(name) || !utf8.ValidString(value):
		p.refuse(header + " is not UTF-8, and its encoding is unknown")
	case seen && earlier != value:
		p.refuse(fmt.Sprintf("%s has the value %q, but an earlier one has %q", header, value, earlier))
	default:
		if m.Marker != dase.MIMEMarker {
			p.change("put meMarker of " + header + " in little-endian order")
		}
		if x.Identifier != dase.MIMEIdentifier || !x.Complete() {
			p.change("corrected the identifier or length of " + header)
		}
		if name != m.Name || value != m.Value {
			p.change("took the NUL off the end of " + header)
		}
		*m, values[dase.Fold(name)] = dase.NewMIMEExtension(name, value), value
		return true
	}
	return false
}
