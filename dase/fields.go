package dase

import (
	"encoding/binary"
	"fmt"
)

// Structure is one of the tables of the standard.
type Structure interface {
	// layout lists the fields in wire order, and says where the first one is.
	layout() (offset int64, slots []slot)
}

// slot ties a field's name in the standard to its Go field.
type slot struct {
	name   string
	width  int // of a number, in octets
	u16    *uint16
	u32    *uint32
	u64    *uint64
	octets *string
}

func slot16(name string, v *uint16) slot     { return slot{name: name, width: 2, u16: v} }
func slot32(name string, v *uint32) slot     { return slot{name: name, width: 4, u32: v} }
func slotOctets(name string, v *string) slot { return slot{name: name, octets: v} }

func (s slot) number() uint64 {
	switch {
	case s.u16 != nil:
		return uint64(*s.u16)
	case s.u32 != nil:
		return uint64(*s.u32)
	case s.u64 != nil:
		return *s.u64
	}
	return 0
}

func (s slot) append(b []byte) []byte {
	if s.octets != nil {
		return append(b, *s.octets...)
	}
	return binary.LittleEndian.AppendUint64(b, s.number())[:len(b)+s.width]
}

// Field is one field of a structure, under its name in the standard.
type Field struct {
	Name string
	Span
	Octets   string // as they stand in the file
	IsNumber bool
	Number   uint64
}

// Fields returns the fields of a structure in wire order.
func Fields(s Structure) []Field {
	offset, slots := s.layout()
	fields := make([]Field, len(slots))
	for i, slot := range slots {
		octets := string(slot.append(nil))
		fields[i] = Field{slot.name, Span{offset, int64(len(octets))}, octets, slot.octets == nil, slot.number()}
		offset += int64(len(octets))
	}
	return fields
}

// Append appends the octets of a structure to b. It writes each field as it is,
// and so can write a wrong one.
func Append(b []byte, s Structure) []byte {
	_, slots := s.layout()
	for _, slot := range slots {
		b = slot.append(b)
	}
	return b
}

// Set gives a number field, named as in the standard, a value that fits it.
func Set(s Structure, name string, value uint64) error {
	_, slots := s.layout()
	for _, slot := range slots {
		switch {
		case slot.name != name || slot.octets != nil:
			continue
		case value>>(8*slot.width) != 0:
			return fmt.Errorf("%d does not fit in %s", value, name)
		case slot.u16 != nil:
			*slot.u16 = uint16(value)
		case slot.u32 != nil:
			*slot.u32 = uint32(value)
		default:
			*slot.u64 = value
		}
		return nil
	}
	return fmt.Errorf("the structure has no number field %s", name)
}

// The header and the directory entry each spell out the fields that they share, since
// making the names from a prefix would cost an allocation for every field written.
func (h *EntryHeader) layout() (int64, []slot) {
	return h.Offset, []slot{
		slot32("ehMarker", &h.Marker),
		slot16("ehVersionDecoder", &h.VersionDecoder),
		slot16("ehFlags", &h.Flags),
		slot16("ehMethod", &h.Method),
		slot16("ehLastModTime", &h.LastModTime),
		slot16("ehLastModDate", &h.LastModDate),
		slot32("ehCRC32", &h.CRC32),
		slot32("ehSizeCompressed", &h.SizeCompressed),
		slot32("ehSizeUncompressed", &h.SizeUncompressed),
		slot16("ehPathnameLength", &h.PathnameLength),
		slot16("ehExtensionLength", &h.ExtensionLength),
		slotOctets("ehPathname", &h.Pathname),
		slotOctets("ehExtension", &h.Extension),
	}
}

func (t *EntryTrailer) layout() (int64, []slot) {
	width := 4
	if t.Wide {
		width = 8
	}
	slots := []slot{
		slot32("etMarker", &t.Marker),
		slot32("etCRC32", &t.CRC32),
		{name: "etSizeCompressed", width: width, u64: &t.SizeCompressed},
		{name: "etSizeUncompressed", width: width, u64: &t.SizeUncompressed},
	}
	if t.Unmarked {
		slots = slots[1:]
	}
	return t.Offset, slots
}

func (d *DirectoryEntry) layout() (int64, []slot) {
	return d.Offset, []slot{
		slot32("deMarker", &d.Marker),
		slot16("deVersionEncoder", &d.VersionEncoder),
		slot16("deVersionDecoder", &d.VersionDecoder),
		slot16("deFlags", &d.Flags),
		slot16("deMethod", &d.Method),
		slot16("deLastModTime", &d.LastModTime),
		slot16("deLastModDate", &d.LastModDate),
		slot32("deCRC32", &d.CRC32),
		slot32("deSizeCompressed", &d.SizeCompressed),
		slot32("deSizeUncompressed", &d.SizeUncompressed),
		slot16("dePathnameLength", &d.PathnameLength),
		slot16("deExtensionLength", &d.ExtensionLength),
		slot16("deCommentLength", &d.CommentLength),
		slot16("deSegment", &d.Segment),
		slot16("deAttributesInternal", &d.AttributesInternal),
		slot32("deAttributesExternal", &d.AttributesExternal),
		slot32("deOffset", &d.HeaderOffset),
		slotOctets("dePathname", &d.Pathname),
		slotOctets("deExtension", &d.Extension),
		slotOctets("deComment", &d.Comment),
	}
}

func (s *DirectoryDigitalSignature) layout() (int64, []slot) {
	return s.Offset, []slot{
		slot32("ddsMarker", &s.Marker),
		slot16("ddsSignatureLength", &s.SignatureLength),
		slotOctets("ddsSignature", &s.Signature),
	}
}

func (t *DirectoryTrailer) layout() (int64, []slot) {
	return t.Offset, []slot{
		slot32("dtMarker", &t.Marker),
		slot16("dtSegmentTrailer", &t.SegmentTrailer),
		slot16("dtSegmentDirectory", &t.SegmentDirectory),
		slot16("dtEntriesLast", &t.EntriesLast),
		slot16("dtEntries", &t.Entries),
		slot32("dtSize", &t.Size),
		slot32("dtOffset", &t.DirectoryOffset),
		slot16("dtCommentLength", &t.CommentLength),
		slotOctets("dtComment", &t.Comment),
	}
}

func (x *Extension) layout() (int64, []slot) {
	return x.Offset, []slot{
		slot16("extIdentifier", &x.Identifier),
		slot16("extLength", &x.DataLength),
		slotOctets("extData", &x.Data),
	}
}

func (m *MIMEExtension) layout() (int64, []slot) {
	return m.Offset, []slot{
		slot32("meMarker", &m.Marker),
		slot16("meNameLength", &m.NameLength),
		slot16("meValueLength", &m.ValueLength),
		slotOctets("meName", &m.Name),
		slotOctets("meValue", &m.Value),
	}
}
