package dase

import (
	"errors"
	"io"
	"io/fs"
	"slices"
	"sort"
)

// Segment is one file of an archive.
type Segment struct {
	Span         // its place among the octets of all segments
	Missing bool // it could not be found, and so has no length
}

// SegmentAt returns the number of the segment that holds the octet at offset.
func (a *Archive) SegmentAt(offset int64) int { return segmentAt(a.Segments, offset) }

func segmentAt(segments []Segment, offset int64) int {
	return sort.Search(len(segments)-1, func(i int) bool { return segments[i].End() > offset })
}

// position turns an offset within a segment into one within the archive. It is
// negative in a missing segment. The last segment stands in for one past it.
func position(segments []Segment, segment int, offset int64) int64 {
	s := segments[min(segment, len(segments)-1)]
	if s.Missing {
		return -maxDeclared
	}
	return s.Offset + offset
}

func (p *parser) position(segment int, offset int64) int64 {
	return position(p.segments, segment, offset)
}

// joinedSegments reads segments as one file.
type joinedSegments struct {
	segments []Segment
	readers  []io.ReaderAt
}

func (j *joinedSegments) add(r io.ReaderAt, size int64) {
	s := Segment{Span: Span{Length: size}, Missing: r == nil}
	if n := len(j.segments); n > 0 {
		s.Offset = j.segments[n-1].End()
	}
	j.segments, j.readers = append(j.segments, s), append(j.readers, r)
}

func (j *joinedSegments) ReadAt(p []byte, offset int64) (int, error) {
	done := 0
	for done < len(p) {
		i := segmentAt(j.segments, offset)
		n := int(min(int64(len(p)-done), j.segments[i].End()-offset))
		if n <= 0 {
			return done, io.EOF
		}
		if err := readFull(j.readers[i], p[done:done+n], offset-j.segments[i].Offset); err != nil {
			return done, err
		}
		done, offset = done+n, offset+int64(n)
	}
	return done, nil
}

// joinSegments opens the earlier segments if alone, the result of parsing the
// last file by itself, shows that it has any. Otherwise it returns nil.
func (p *parser) joinSegments(alone *Archive, open func(int) (io.ReaderAt, int64, error)) (*joinedSegments, error) {
	if p.err != nil || alone.selfContained() {
		return nil, p.err
	}
	c := p.lastClaim
	if alone.Trailer != nil && alone.Trailer.End() == p.size {
		c = claimOf(alone.Trailer, alone.Zip64)
	}
	// Earlier files may exist beyond those that the trailer counts: if its
	// number is wrong, or if it is itself damaged or starts in one of them.
	declared, possible := c.segmentTrailer, max(c.segmentTrailer, c.segmentDirectory)
	if alone.Trailer == nil && p.marker(0) != EntryHeaderMarker && !alone.Foreign.container() && possible == 0 {
		possible = 0xffff
	}
	if alone.Foreign.container() || alone.LineEnds != "" || alone.Recoded || !p.endsArchive(c) {
		declared = 0
	}

	j := new(joinedSegments)
	for n := range possible {
		r, size, err := io.ReaderAt(nil), int64(0), fs.ErrNotExist
		if open != nil {
			r, size, err = open(n)
		}
		if err == nil {
			j.add(r, size)
			continue
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		// If the directory is in this file, and in segment n, this is segment n.
		if n >= declared || (n == c.segmentDirectory && c.offset+c.size == c.end) {
			break
		}
		j.add(nil, 0)
	}
	if len(j.segments) == 0 {
		return nil, nil
	}
	j.add(p.r, p.size)
	return j, nil
}

// endsArchive tells the trailer of a last segment from marker-like octets: the
// directory that it describes either ends at it or starts in an earlier segment.
func (p *parser) endsArchive(c claim) bool {
	if c.segmentDirectory < c.segmentTrailer {
		return c.size >= c.end && !c.absurd
	}
	return c.offset+c.size == c.end
}

// selfContained reports whether the file holds all the entries that it lists,
// and puts one of them in segment 0. Other segment numbers are then mistakes.
func (a *Archive) selfContained() bool {
	if a.Trailer == nil || a.Trailer.End() != a.Size || len(a.Directory) < int(a.Trailer.Entries) && a.Trailer.SegmentDirectory < a.Trailer.SegmentTrailer && !a.tidy() {
		return false
	}
	if slices.ContainsFunc(a.Directory, func(d *DirectoryEntry) bool { return d.Entry == nil || (d != d.Entry.Listing && !d.namesEntry()) }) {
		return false
	}
	return slices.ContainsFunc(a.Directory, func(d *DirectoryEntry) bool { return d.Segment == 0 && d.namesEntry() }) ||
		(len(a.Directory) == 0 && a.Trailer.Entries == 0)
}

// namesEntry tells a listing's own entry from one that merely has the same
// offset in another segment.
func (d *DirectoryEntry) namesEntry() bool { return d.Pathname == d.Entry.Header.Pathname }
