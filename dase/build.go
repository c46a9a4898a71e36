package dase

import "time"

// The functions in this file make structures whose markers and lengths are
// right. The caller sees to it that each variable part fits in 16 bits.

// NewEntryHeader returns a header with the given properties and variable parts.
func NewEntryHeader(p Properties, pathname, extension string) EntryHeader {
	p.PathnameLength, p.ExtensionLength = uint16(len(pathname)), uint16(len(extension))
	return EntryHeader{Marker: EntryHeaderMarker, Properties: p, Pathname: pathname, Extension: extension}
}

// NewEntryTrailer returns the trailer for the CRC and sizes in p.
func NewEntryTrailer(p Properties) EntryTrailer {
	return EntryTrailer{
		Marker: EntryTrailerMarker, CRC32: p.CRC32,
		SizeCompressed: uint64(p.SizeCompressed), SizeUncompressed: uint64(p.SizeUncompressed),
	}
}

// NewDirectoryEntry returns a directory entry for the header at offset.
func NewDirectoryEntry(p Properties, offset uint32, pathname, extension, comment string) DirectoryEntry {
	p.PathnameLength, p.ExtensionLength = uint16(len(pathname)), uint16(len(extension))
	return DirectoryEntry{
		Marker: DirectoryEntryMarker, VersionEncoder: 20, Properties: p,
		CommentLength: uint16(len(comment)), HeaderOffset: offset,
		Pathname: pathname, Extension: extension, Comment: comment,
	}
}

// NewDirectoryTrailer returns the trailer of an archive in one segment.
func NewDirectoryTrailer(entries uint16, directory Span, comment string) DirectoryTrailer {
	return DirectoryTrailer{
		Marker: DirectoryTrailerMarker, EntriesLast: entries, Entries: entries,
		Size: uint32(directory.Length), DirectoryOffset: uint32(directory.Offset),
		CommentLength: uint16(len(comment)), Comment: comment,
	}
}

// NewExtension returns an extension that holds data.
func NewExtension(identifier uint16, data string) Extension {
	return Extension{Identifier: identifier, DataLength: uint16(len(data)), Data: data}
}

// NewMIMEExtension returns the structure for one MIME header.
func NewMIMEExtension(name, value string) MIMEExtension {
	return MIMEExtension{
		Marker: MIMEMarker, NameLength: uint16(len(name)), ValueLength: uint16(len(value)),
		Name: name, Value: value,
	}
}

// SetModified sets the time and date (section 4.2.1) to t in UTC, or to the
// nearest that they can hold: even seconds from 1980 to 2107.
func (p *Properties) SetModified(t time.Time) {
	switch t = t.UTC(); {
	case t.Year() < 1980:
		t = time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)
	case t.Year() > 2107:
		t = time.Date(2107, 12, 31, 23, 59, 58, 0, time.UTC)
	}
	p.LastModTime = uint16(t.Hour()<<11 | t.Minute()<<5 | t.Second()/2)
	p.LastModDate = uint16((t.Year()-1980)<<9 | int(t.Month())<<5 | t.Day())
}
