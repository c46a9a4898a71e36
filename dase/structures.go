// Package dase models the ZIP archive resource format of ATSC A/100-5.
//
// [Parse] records what a file holds, octet by octet, and passes no judgement on
// it. The structures can also be written, with any value in any field.
//
// The files named strict read an archive exactly as the standard lays it out.
// Those named recover run only where that fails, and hold all the guesswork.
//
// Fields that hold octets are strings. They need not be UTF-8.
package dase

// The markers that start the structures.
const (
	EntryHeaderMarker      uint32 = 0x04034b50
	EntryTrailerMarker     uint32 = 0x08074b50
	DirectoryEntryMarker   uint32 = 0x02014b50
	SignatureMarker        uint32 = 0x05054b50
	DirectoryTrailerMarker uint32 = 0x06054b50

	zip64TrailerMarker uint32 = 0x06064b50
	zip64LocatorMarker uint32 = 0x07064b50
)

// The lengths of the structures without their variable parts.
const (
	EntryHeaderSize      = 30
	DirectoryEntrySize   = 46
	EntryTrailerSize     = 16
	signatureSize        = 6
	directoryTrailerSize = 22
	zip64TrailerSize     = 56
	zip64LocatorSize     = 20
)

// maxTrailerLength is that of a directory trailer with the longest comment.
const maxTrailerLength = directoryTrailerSize + 0xffff

// Entry flags of Table 7, and two that APPNOTE added.
const (
	FlagEncrypted    uint16 = 1 << 0
	FlagTrailer      uint16 = 1 << 3
	FlagStrongCipher uint16 = 1 << 6
	FlagUTF8         uint16 = 1 << 11
)

// Span is a run of octets. In a segmented archive, offsets count through the
// segments in order.
type Span struct{ Offset, Length int64 }

// End returns the offset after the last octet.
func (s Span) End() int64 { return s.Offset + s.Length }

// Properties are the fields that Tables 1 and 3 have in common, in their order.
type Properties struct {
	VersionDecoder   uint16
	Flags            uint16
	Method           uint16
	LastModTime      uint16
	LastModDate      uint16
	CRC32            uint32
	SizeCompressed   uint32
	SizeUncompressed uint32
	PathnameLength   uint16
	ExtensionLength  uint16
}

// EntryHeader is entryHeader() of Table 1.
//
// Here and in the other structures, a variable part holds the octets that the
// file has for it, which a damaged length field may contradict.
type EntryHeader struct {
	Span
	Marker uint32
	Properties
	Pathname  string
	Extension string

	// Damaged says that the octets of Span do not read as this entry's header.
	// The other fields are then copied from its directory entry.
	Damaged bool
}

// EntryTrailer is entryTrailer() of Table 2, or one of the forms that ZIP tools
// write in its place.
type EntryTrailer struct {
	Span
	Marker           uint32
	CRC32            uint32
	SizeCompressed   uint64
	SizeUncompressed uint64

	Unmarked bool // there is no marker field
	Wide     bool // the sizes have 64 bits
	Damaged  bool // the octets of Span do not read as a trailer, so the fields mean nothing
}

// DirectoryEntry is directoryEntry() of Table 3.
type DirectoryEntry struct {
	Span
	Marker         uint32
	VersionEncoder uint16
	Properties
	CommentLength      uint16
	Segment            uint16
	AttributesInternal uint16
	AttributesExternal uint32
	HeaderOffset       uint32 // deOffset
	Pathname           string
	Extension          string
	Comment            string

	// Entry is the entry that this one lists, or nil if none was found.
	Entry *Entry
	// Damaged says that the octets of Span do not read as this directory entry.
	// The other fields are then copied from the entry's header.
	Damaged bool
}

// DirectoryDigitalSignature is directoryDigitalSignature() of Table 4.
type DirectoryDigitalSignature struct {
	Span
	Marker          uint32
	SignatureLength uint16
	Signature       string
}

// DirectoryTrailer is directoryTrailer() of Table 5.
type DirectoryTrailer struct {
	Span
	Marker           uint32
	SegmentTrailer   uint16
	SegmentDirectory uint16
	EntriesLast      uint16
	Entries          uint16
	Size             uint32
	DirectoryOffset  uint32 // dtOffset
	CommentLength    uint16
	Comment          string

	// Damaged says that most fields are wrong, as when octets among them are
	// added or overwritten, so that none of them can be trusted.
	Damaged bool
}

func (c *cursor) properties() Properties {
	return Properties{
		VersionDecoder:   c.u16(),
		Flags:            c.u16(),
		Method:           c.u16(),
		LastModTime:      c.u16(),
		LastModDate:      c.u16(),
		CRC32:            c.u32(),
		SizeCompressed:   c.u32(),
		SizeUncompressed: c.u32(),
		PathnameLength:   c.u16(),
		ExtensionLength:  c.u16(),
	}
}

// entryHeader reads the fixed part. Its Length is the declared one.
func (c *cursor) entryHeader(at int64) EntryHeader {
	h := EntryHeader{Marker: c.u32(), Properties: c.properties()}
	h.Span = Span{at, EntryHeaderSize + int64(h.PathnameLength) + int64(h.ExtensionLength)}
	return h
}

func (c *cursor) entryTrailer(at int64, unmarked, wide bool) EntryTrailer {
	t, before := EntryTrailer{Unmarked: unmarked, Wide: wide}, len(*c)
	if !unmarked {
		t.Marker = c.u32()
	}
	t.CRC32 = c.u32()
	if wide {
		t.SizeCompressed, t.SizeUncompressed = c.u64(), c.u64()
	} else {
		t.SizeCompressed, t.SizeUncompressed = uint64(c.u32()), uint64(c.u32())
	}
	t.Span = Span{at, int64(before - len(*c))}
	return t
}

// directoryEntry reads the fixed part. Its Length is the declared one.
func (c *cursor) directoryEntry(at int64) DirectoryEntry {
	d := DirectoryEntry{
		Marker:             c.u32(),
		VersionEncoder:     c.u16(),
		Properties:         c.properties(),
		CommentLength:      c.u16(),
		Segment:            c.u16(),
		AttributesInternal: c.u16(),
		AttributesExternal: c.u32(),
		HeaderOffset:       c.u32(),
	}
	d.Span = Span{at, DirectoryEntrySize + int64(d.PathnameLength) + int64(d.ExtensionLength) + int64(d.CommentLength)}
	return d
}

// setVariableParts shares out the octets that follow the fixed part. The comment
// gets what the pathname and the extension field leave.
func (d *DirectoryEntry) setVariableParts(octets string, pathnameLength, extensionLength int) {
	pathnameEnd := min(pathnameLength, len(octets))
	extensionEnd := min(pathnameEnd+extensionLength, len(octets))
	d.Pathname = octets[:pathnameEnd]
	d.Extension = octets[pathnameEnd:extensionEnd]
	d.Comment = octets[extensionEnd:]
	d.Length = DirectoryEntrySize + int64(len(octets))
}

// signature reads the fixed part. Its Length is the declared one.
func (c *cursor) signature(at int64) DirectoryDigitalSignature {
	s := DirectoryDigitalSignature{Marker: c.u32(), SignatureLength: c.u16()}
	s.Span = Span{at, signatureSize + int64(s.SignatureLength)}
	return s
}

// directoryTrailer reads the fixed part. Its Length is the declared one.
func (c *cursor) directoryTrailer(at int64) DirectoryTrailer {
	t := DirectoryTrailer{
		Marker:           c.u32(),
		SegmentTrailer:   c.u16(),
		SegmentDirectory: c.u16(),
		EntriesLast:      c.u16(),
		Entries:          c.u16(),
		Size:             c.u32(),
		DirectoryOffset:  c.u32(),
		CommentLength:    c.u16(),
	}
	t.Span = Span{at, directoryTrailerSize + int64(t.CommentLength)}
	return t
}
