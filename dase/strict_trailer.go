package dase

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
)

// Finding the directory trailer is the strict reader's only choice. The trailer
// ends the file, but its comment has no fixed length, and a comment, a signature
// or stored data may hold octets that look like another trailer. So each candidate
// is tried, and the one under which the whole file reads strictly is the trailer.

// maxReadings bounds the work on a file that is made of likely candidates. Such
// a file is not read strictly, since one of the untried ones might fit as well.
const maxReadings = 64

// trailerChoice collects the candidates under which the file reads strictly.
type trailerChoice struct {
	ctx        context.Context
	files      *segmentFiles
	maxEntries int

	tried    int
	readings []*Archive
}

// readStrictly returns nil if the file does not read strictly under any trailer.
func readStrictly(ctx context.Context, files *segmentFiles, maxEntries int) (*Archive, error) {
	c := trailerChoice{ctx: ctx, files: files, maxEntries: maxEntries}
	if err := c.tryAll(); err != nil || len(c.readings) == 0 || c.tried > maxReadings {
		return nil, err
	}
	// Of two readings, take the one with more segments, since it accounts for the
	// other's file too. In one file, take the later trailer, as ZIP tools do.
	last := len(c.readings) - 1
	a := c.readings[last]
	a.Strict = true
	if last > 0 {
		rival := *c.readings[last-1].Trailer
		rival.Offset += a.Size - c.readings[last-1].Size
		a.RivalTrailer = rival.Span
	}
	return a, nil
}

func (c *trailerChoice) tryAll() error {
	// A trailer that starts in the last file says how many come before it.
	lastFile := c.files.join(0).source(c.ctx)
	for _, t := range trailerCandidates(lastFile) {
		earlier := int(t.SegmentTrailer)
		if c.files.countEarlier(earlier) < earlier {
			continue
		}
		run, s := c.files.join(earlier), lastFile
		if earlier > 0 {
			s = run.source(c.ctx)
			t.Offset += s.size - lastFile.size
		}
		if err := c.try(t, s, run.segments); err != nil {
			return err
		}
	}
	if lastFile.err != nil || lastFile.size >= maxTrailerLength {
		return lastFile.err
	}

	// The trailer may also start in an earlier segment, and only end in the last.
	earlier := c.files.countEarlier(math.MaxUint16)
	if earlier == 0 {
		return nil
	}
	run := c.files.join(earlier)
	allFiles := run.source(c.ctx)
	for _, t := range trailerCandidates(allFiles) {
		if t.Offset >= run.size()-lastFile.size {
			break
		}
		if err := c.try(t, allFiles, run.segments); err != nil {
			return err
		}
	}
	return allFiles.err
}

func (c *trailerChoice) try(t *DirectoryTrailer, s *source, segments []Segment) error {
	if !t.endsItsDirectory(segments) || int(t.Entries) > c.maxEntries {
		return nil
	}
	if c.tried++; c.tried > maxReadings {
		return nil
	}
	t.Comment = s.text(t.Offset+directoryTrailerSize, int(t.CommentLength))
	if a := readUnder(t, s, segments); a != nil {
		c.readings = append(c.readings, a)
	}
	return s.err
}

// endsItsDirectory reports whether the directory that t describes ends at t, and
// has room for its entries. That rules out a look-alike without reading further.
func (t *DirectoryTrailer) endsItsDirectory(segments []Segment) bool {
	start := position(segments, int(t.SegmentDirectory), int64(t.DirectoryOffset))
	return start+int64(t.Size) == t.Offset && int64(t.Entries)*DirectoryEntrySize <= int64(t.Size)
}

// trailerCandidates returns, in the order of the file and without their comments,
// the runs of octets that have dtMarker and that end where the file does.
func trailerCandidates(s *source) []*DirectoryTrailer {
	start := max(s.size-maxTrailerLength, 0)
	tail := s.peek(start, int(s.size-start))
	marker := binary.LittleEndian.AppendUint32(nil, DirectoryTrailerMarker)

	var candidates []*DirectoryTrailer
	for at := 0; ; at++ {
		skipped := bytes.Index(tail[at:], marker)
		at += skipped
		if skipped < 0 || len(tail)-at < directoryTrailerSize {
			return candidates
		}
		c := cursor(tail[at:])
		if t := c.directoryTrailer(start + int64(at)); t.End() == s.size {
			candidates = append(candidates, new(t))
		}
	}
}
