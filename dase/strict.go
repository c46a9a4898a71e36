package dase

import (
	"cmp"
	"slices"
)

// strictReader reads an archive as section 4.1 lays it out:
//
//	entry 1 ... entry N                  header, data, optional trailer (4.2)
//	directory entry 1 ... entry N        in any order (4.3)
//	optional digital signature
//	directory trailer
//
// Each structure must have its marker, and start where the one before it ends by
// its declared lengths. The reader never searches, and stops at the first octet
// that is out of place. The rules judge the fields that do not decide the layout.
type strictReader struct {
	*source
	archive *Archive
}

// readUnder returns the archive that ends in the trailer t, or nil if the octets
// up to t are anything else. The directory is read first, since it has the length
// of each entry whose header, with flag bit 3, does not.
func readUnder(t *DirectoryTrailer, s *source, segments []Segment) *Archive {
	r := strictReader{s, &Archive{ReaderAt: s.r, Size: s.size, Segments: segments, Trailer: t}}
	if r.readDirectory() && r.readEntries() {
		return r.archive
	}
	return nil
}

// readDirectory reads section 4.3, from dtOffset up to the trailer.
func (r *strictReader) readDirectory() bool {
	a, t := r.archive, r.archive.Trailer
	start := position(a.Segments, int(t.SegmentDirectory), int64(t.DirectoryOffset))
	a.DirectorySpan = Span{start, int64(t.Size)}

	pos := start
	listings := make([]DirectoryEntry, t.Entries)
	a.Directory = make([]*DirectoryEntry, t.Entries)
	for i := range listings {
		if !r.readDirectoryEntry(pos, &listings[i]) {
			return false
		}
		a.Directory[i] = &listings[i]
		pos = listings[i].End()
	}
	if pos < t.Offset {
		if a.Signature = r.readSignature(pos); a.Signature == nil {
			return false
		}
		pos = a.Signature.End()
	}
	return pos == t.Offset && pos == a.DirectorySpan.End()
}

// readDirectoryEntry reads Table 3.
func (r *strictReader) readDirectoryEntry(pos int64, d *DirectoryEntry) bool {
	c := r.fields(pos, DirectoryEntrySize)
	if c == nil {
		return false
	}
	*d = c.directoryEntry(pos)
	if d.Marker != DirectoryEntryMarker || d.End() > r.archive.Trailer.Offset {
		return false
	}
	rest := r.text(pos+DirectoryEntrySize, int(d.Length)-DirectoryEntrySize)
	d.setVariableParts(rest, int(d.PathnameLength), int(d.ExtensionLength))
	return true
}

// readSignature reads Table 4.
func (r *strictReader) readSignature(pos int64) *DirectoryDigitalSignature {
	c := r.fields(pos, signatureSize)
	if c == nil {
		return nil
	}
	s := c.signature(pos)
	if s.Marker != SignatureMarker {
		return nil
	}
	s.Signature = r.text(pos+signatureSize, int(s.SignatureLength))
	return &s
}

// readEntries reads section 4.2, from the first octet up to the directory. Each
// entry must be listed exactly once.
func (r *strictReader) readEntries() bool {
	a := r.archive
	inFileOrder := slices.Clone(a.Directory)
	slices.SortFunc(inFileOrder, func(x, y *DirectoryEntry) int {
		return cmp.Compare(r.listedPosition(x), r.listedPosition(y))
	})

	pos := int64(0)
	entries := make([]Entry, len(inFileOrder))
	a.Entries = make([]*Entry, len(inFileOrder))
	for i, d := range inFileOrder {
		e := &entries[i]
		e.Index, e.Listing, d.Entry = i, d, e
		if r.listedPosition(d) != pos || !r.readEntry(pos, e) {
			return false
		}
		a.Entries[i] = e
		pos = e.Span().End()
	}
	return pos == a.DirectorySpan.Offset
}

// listedPosition returns where deSegment and deOffset put an entry's header.
func (r *strictReader) listedPosition(d *DirectoryEntry) int64 {
	return position(r.archive.Segments, int(d.Segment), int64(d.HeaderOffset))
}

// readEntry reads Table 1, steps over the data, and reads Table 2 if flag bit 3
// says that it follows.
func (r *strictReader) readEntry(pos int64, e *Entry) bool {
	c := r.fields(pos, EntryHeaderSize)
	if c == nil {
		return false
	}
	h := &e.Header
	*h = c.entryHeader(pos)
	if h.Marker != EntryHeaderMarker {
		return false
	}
	pathnameAt := pos + EntryHeaderSize
	h.Pathname = r.textLike(e.Listing.Pathname, pathnameAt, int(h.PathnameLength))
	h.Extension = r.textLike(e.Listing.Extension, pathnameAt+int64(h.PathnameLength), int(h.ExtensionLength))

	e.Data = Span{h.End(), int64(e.Listing.SizeCompressed)}
	if h.Flags&FlagTrailer == 0 {
		return h.SizeCompressed == e.Listing.SizeCompressed
	}
	if c = r.fields(e.Data.End(), EntryTrailerSize); c == nil {
		return false
	}
	e.Trailer = new(c.entryTrailer(e.Data.End(), false, false))
	return e.Trailer.Marker == EntryTrailerMarker
}
