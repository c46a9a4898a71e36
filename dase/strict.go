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

// readUnder returns the archive that ends in the trailer t, or why the octets up to t
// are anything else. The directory is read first, since it has the length of each
// entry whose header, with flag bit 3, does not.
func readUnder(t *DirectoryTrailer, s *source, segments []Segment) (*Archive, stop) {
	r := strictReader{s, &Archive{ReaderAt: s.r, Size: s.size, Segments: segments, Trailer: t}}
	if why := r.readDirectory(); why != "" {
		return nil, why
	}
	if why := r.readEntries(); why != "" {
		return nil, why
	}
	return r.archive, ""
}

// readDirectory reads section 4.3, from dtOffset up to the trailer.
func (r *strictReader) readDirectory() stop {
	a, t := r.archive, r.archive.Trailer
	if why := t.checkDirectorySpan(a.Segments); why != "" {
		return why
	}
	a.DirectorySpan = Span{t.Offset - int64(t.Size), int64(t.Size)}

	pos := a.DirectorySpan.Offset
	listings := make([]DirectoryEntry, t.Entries)
	a.Directory = make([]*DirectoryEntry, t.Entries)
	for i := range listings {
		if why := r.readDirectoryEntry(pos, &listings[i]); why != "" {
			return why
		}
		a.Directory[i] = &listings[i]
		pos = listings[i].End()
	}
	if pos == t.Offset {
		return ""
	}
	if a.Signature = r.readSignature(pos); a.Signature == nil {
		return noSignature
	}
	if a.Signature.End() != t.Offset {
		return signatureLength
	}
	return ""
}

// checkDirectorySpan checks that the directory which t describes ends at t, and has
// room for its entries. That rules out a look-alike without reading further.
func (t *DirectoryTrailer) checkDirectorySpan(segments []Segment) stop {
	start := position(segments, int(t.SegmentDirectory), int64(t.DirectoryOffset))
	switch {
	case start+int64(t.Size) != t.Offset:
		return directoryElsewhere
	case int64(t.Entries)*DirectoryEntrySize > int64(t.Size):
		return noRoomForEntries
	}
	return ""
}

// readDirectoryEntry reads Table 3.
func (r *strictReader) readDirectoryEntry(pos int64, d *DirectoryEntry) stop {
	c := r.fields(pos, DirectoryEntrySize)
	if c == nil {
		return noDirectoryEntry
	}
	switch *d = c.directoryEntry(pos); {
	case d.Marker != DirectoryEntryMarker:
		return noDirectoryEntry
	case d.End() > r.archive.Trailer.Offset:
		return directoryEntryLong
	}
	rest := r.text(pos+DirectoryEntrySize, int(d.Length)-DirectoryEntrySize)
	d.setVariableParts(rest, int(d.PathnameLength), int(d.ExtensionLength))
	return ""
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
func (r *strictReader) readEntries() stop {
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
		if r.listedPosition(d) != pos {
			return entryElsewhere
		}
		if why := r.readEntry(pos, e); why != "" {
			return why
		}
		a.Entries[i] = e
		pos = e.Span().End()
	}
	if pos != a.DirectorySpan.Offset {
		return entriesEndElsewhere
	}
	return ""
}

// listedPosition returns where deSegment and deOffset put an entry's header.
func (r *strictReader) listedPosition(d *DirectoryEntry) int64 {
	return position(r.archive.Segments, int(d.Segment), int64(d.HeaderOffset))
}

// readEntry reads Table 1, steps over the data, and reads Table 2 if flag bit 3
// says that it follows.
func (r *strictReader) readEntry(pos int64, e *Entry) stop {
	c := r.fields(pos, EntryHeaderSize)
	if c == nil {
		return noEntryHeader
	}
	h := &e.Header
	*h = c.entryHeader(pos)
	if h.Marker != EntryHeaderMarker {
		return noEntryHeader
	}
	pathnameAt := pos + EntryHeaderSize
	h.Pathname = r.textLike(e.Listing.Pathname, pathnameAt, int(h.PathnameLength))
	h.Extension = r.textLike(e.Listing.Extension, pathnameAt+int64(h.PathnameLength), int(h.ExtensionLength))

	e.Data = Span{h.End(), int64(e.Listing.SizeCompressed)}
	if h.Flags&FlagTrailer == 0 {
		if h.SizeCompressed != e.Listing.SizeCompressed {
			return lengthsDiffer
		}
		return ""
	}
	if c = r.fields(e.Data.End(), EntryTrailerSize); c == nil {
		return noEntryTrailer
	}
	if e.Trailer = new(c.entryTrailer(e.Data.End(), false, false)); e.Trailer.Marker != EntryTrailerMarker {
		return noEntryTrailer
	}
	return ""
}
