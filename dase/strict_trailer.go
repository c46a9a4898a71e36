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

// MaxTrailerCandidates bounds the work on a file that is made of likely candidates.
// Such a file is not read strictly, since one of the untried ones might fit as well.
const MaxTrailerCandidates = 64

// trailerChoice collects the candidates under which the file reads strictly.
type trailerChoice struct {
	ctx        context.Context
	files      *segmentFiles
	maxEntries int

	tried    int
	readings []*Archive
	// stopped is why the last candidate failed, unless an earlier one left a doubt.
	stopped stop
}

// readStrictly returns why not, if the file reads strictly under no trailer.
func readStrictly(ctx context.Context, files *segmentFiles, maxEntries int) (*Archive, stop, error) {
	c := trailerChoice{ctx: ctx, files: files, maxEntries: maxEntries, stopped: noTrailer}
	switch err := c.tryAll(); {
	case err != nil:
		return nil, "", err
	case c.tried > MaxTrailerCandidates:
		return nil, tooManyTrailers, nil
	case len(c.readings) == 0:
		return nil, c.stopped, nil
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
	return a, "", nil
}

func (c *trailerChoice) fail(why stop) {
	if !c.stopped.leavesDoubt() {
		c.stopped = why
	}
}

func (c *trailerChoice) tryAll() error {
	// A trailer that starts in the last file says how many come before it.
	lastFile := c.files.join(0).source(c.ctx)
	for _, t := range trailerCandidates(lastFile) {
		earlier := int(t.SegmentTrailer)
		if c.files.countEarlier(earlier) < earlier {
			c.fail(segmentMissing)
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
	if why := t.checkDirectorySpan(segments); why != "" {
		c.fail(why)
		return nil
	}
	if int(t.Entries) > c.maxEntries {
		c.fail(tooManyEntries)
		return nil
	}
	if c.tried++; c.tried > MaxTrailerCandidates {
		return nil
	}
	t.Comment = s.text(t.Offset+directoryTrailerSize, int(t.CommentLength))
	if a, why := readUnder(t, s, segments); a != nil {
		c.readings = append(c.readings, a)
	} else {
		c.fail(why)
	}
	return s.err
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
