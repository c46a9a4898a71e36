package dase

import (
	"context"
	"errors"
	"io"
	"io/fs"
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

// segmentFile is an open segment. Its reader is nil if the segment is missing.
type segmentFile struct {
	reader io.ReaderAt
	size   int64
}

// segmentFiles opens the earlier segments of an archive on demand, each once.
type segmentFiles struct {
	last    segmentFile
	open    func(number int) (io.ReaderAt, int64, error)
	earlier []segmentFile
	// err is why the segment after those in earlier exists and cannot be opened.
	// It matters only if the archive turns out to need that segment.
	err error
}

// reach opens segments up to the given number, and reports whether it got there.
func (f *segmentFiles) reach(number int) bool {
	for len(f.earlier) <= number && f.err == nil {
		var file segmentFile
		if f.open != nil {
			reader, size, err := f.open(len(f.earlier))
			if err == nil {
				file = segmentFile{reader, size}
			} else if !errors.Is(err, fs.ErrNotExist) {
				f.err = err
				break
			}
		}
		f.earlier = append(f.earlier, file)
	}
	return number < len(f.earlier)
}

// countEarlier counts the earlier segments before the first missing one, up to most.
func (f *segmentFiles) countEarlier(most int) int {
	for n := range most {
		if !f.reach(n) || f.earlier[n].reader == nil {
			return n
		}
	}
	return most
}

// join returns the first few earlier segments, which reach has opened, and the last.
func (f *segmentFiles) join(earlier int) *segmentRun {
	run := new(segmentRun)
	for _, file := range f.earlier[:earlier] {
		run.add(file)
	}
	run.add(f.last)
	return run
}

// segmentRun reads segments as one run of octets.
type segmentRun struct {
	segments []Segment
	readers  []io.ReaderAt
}

func (j *segmentRun) add(file segmentFile) {
	j.segments = append(j.segments, Segment{Span{j.size(), file.size}, file.reader == nil})
	j.readers = append(j.readers, file.reader)
}

func (j *segmentRun) size() int64 {
	if len(j.segments) == 0 {
		return 0
	}
	return j.segments[len(j.segments)-1].End()
}

func (j *segmentRun) source(ctx context.Context) *source {
	if len(j.readers) == 1 {
		return &source{ctx: ctx, r: j.readers[0], size: j.size()}
	}
	return &source{ctx: ctx, r: j, size: j.size()}
}

func (j *segmentRun) ReadAt(p []byte, offset int64) (int, error) {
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
		done += n
		offset += int64(n)
	}
	return done, nil
}
