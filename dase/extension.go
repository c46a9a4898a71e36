package dase

import (
	"iter"
	"strings"
)

// Identifiers and markers of Annex B.
const (
	MIMEIdentifier uint16 = 0xffff
	MIMEMarker     uint32 = 0x4d494d45
	// MIMEMarkerSwapped is meMarker as it reads when written big-endian.
	MIMEMarkerSwapped uint32 = 0x454d494d
	// Zip64Identifier marks the extension that holds 64-bit sizes and offsets.
	Zip64Identifier uint16 = 0x0001

	extensionSize = 4
	mimeSize      = 8
)

// Extension is extension() of Table 11.
type Extension struct {
	Span
	Identifier uint16
	DataLength uint16 // extLength
	Data       string // cut short where the extension field ends first
}

// MIMEExtension is mimeExtension() of Table 12.
type MIMEExtension struct {
	Span
	Marker      uint32
	NameLength  uint16
	ValueLength uint16
	Name        string
	Value       string // all the rest of the extension
}

// ExtensionField is the ehExtension or deExtension field of a structure.
type ExtensionField struct {
	Offset int64
	Octets string
}

// Extensions returns the header's extension field.
func (h *EntryHeader) Extensions() ExtensionField {
	return ExtensionField{h.Offset + EntryHeaderSize + int64(len(h.Pathname)), h.Extension}
}

// Extensions returns the directory entry's extension field.
func (d *DirectoryEntry) Extensions() ExtensionField {
	return ExtensionField{d.Offset + DirectoryEntrySize + int64(len(d.Pathname)), d.Extension}
}

// All yields the extensions in order. Zero padding reads as empty extensions
// with identifier 0; a run of those is yielded once, with the span of the run.
func (f ExtensionField) All() iter.Seq[Extension] {
	return func(yield func(Extension) bool) {
		for at := 0; len(f.Octets)-at >= extensionSize; {
			x := f.extensionAt(at)
			if at += int(x.Length); !yield(x) {
				return
			}
		}
	}
}

func (f ExtensionField) extensionAt(at int) Extension {
	rest := f.Octets[at:]
	x := Extension{Identifier: le16(rest), DataLength: le16(rest[2:])}
	x.Data = rest[extensionSize:min(extensionSize+int(x.DataLength), len(rest))]
	length := extensionSize + len(x.Data)
	if x.Identifier == 0 && x.DataLength == 0 {
		length = (len(rest) - len(strings.TrimLeft(rest, "\x00"))) / extensionSize * extensionSize
	}
	x.Span = Span{f.Offset + int64(at), int64(length)}
	return x
}

// Leftover returns the one to three octets after the last extension, if any.
func (f ExtensionField) Leftover() string {
	end := f.Offset
	for x := range f.All() {
		end = x.End()
	}
	return f.Octets[end-f.Offset:]
}

// Find returns the first extension with the identifier.
func (f ExtensionField) Find(identifier uint16) (Extension, bool) {
	for x := range f.All() {
		if x.Identifier == identifier {
			return x, true
		}
	}
	return Extension{}, false
}

// Whole reports whether the field is a whole number of extensions.
func (f ExtensionField) Whole() bool {
	for x := range f.All() {
		if !x.Complete() {
			return false
		}
	}
	return f.Leftover() == ""
}

// Complete reports whether the field holds all the data that extLength declares.
func (x *Extension) Complete() bool { return int(x.DataLength) == len(x.Data) }

// MIME reads the extension as a MIME header. It does so where the identifier
// says that it is one, and also where the data, marker and lengths alike, does.
func (x *Extension) MIME() (MIMEExtension, bool) {
	if len(x.Data) < mimeSize {
		return MIMEExtension{}, false
	}
	m := MIMEExtension{
		Span:        Span{x.Offset + extensionSize, int64(len(x.Data))},
		Marker:      le32(x.Data),
		NameLength:  le16(x.Data[4:]),
		ValueLength: le16(x.Data[6:]),
	}
	split := min(mimeSize+int(m.NameLength), len(x.Data))
	m.Name, m.Value = x.Data[mimeSize:split], x.Data[split:]
	return m, x.Identifier == MIMEIdentifier || (m.Marker == MIMEMarker && m.Legible())
}

// Legible reports whether name and value can be trusted: the lengths add up,
// and the marker is right in one byte order or the other.
func (m *MIMEExtension) Legible() bool {
	return (m.Marker == MIMEMarker || m.Marker == MIMEMarkerSwapped) &&
		int(m.NameLength) == len(m.Name) && int(m.ValueLength) == len(m.Value)
}

func le16(s string) uint16 { return uint16(s[0]) | uint16(s[1])<<8 }
func le32(s string) uint32 { return uint32(le16(s)) | uint32(le16(s[2:]))<<16 }
func le64(s string) uint64 { return uint64(le32(s)) | uint64(le32(s[4:]))<<32 }

// MIMEHeaders yields the MIME headers in the field whose name and value can be
// trusted.
func (f ExtensionField) MIMEHeaders() iter.Seq[MIMEExtension] {
	return func(yield func(MIMEExtension) bool) {
		for x := range f.All() {
			if x.Identifier != MIMEIdentifier {
				continue
			}
			if m, ok := x.MIME(); ok && m.Legible() && !yield(m) {
				return
			}
		}
	}
}
