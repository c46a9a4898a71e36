package preflight

import (
	"context"
	"fmt"
	"io"
	"io/fs"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

// Delivery is one archive, with its segments if it has any.
type Delivery struct {
	// Name is the archive's path in the report. For one from [FromPath], it is the file to read.
	Name string

	stream io.Reader
	group  conformance.FileGroup
	files  map[string]*io.SectionReader
	// accountsFor has the segments that this delivery's report lists if no archive uses them.
	// sharers has the other archives that may use those, as x.jar may beside x.zip.
	accountsFor []string
	sharers     []conformance.FileGroup
}

// File is an archive, or a segment of one.
type File struct {
	Name    string
	Content *io.SectionReader
}

// FromPath is the archive at path, with any segments beside it.
func FromPath(path string) Delivery { return Delivery{Name: path} }

// FromStream is the archive that r gives. It is spooled to a temporary file.
func FromStream(name string, r io.Reader) Delivery { return Delivery{Name: name, stream: r} }

// FromReader is the archive in the size octets of r. Its segments, if it has any, come
// from [conformance.Options.OpenSegment].
func FromReader(name string, r io.ReaderAt, size int64) Delivery {
	files := map[string]*io.SectionReader{name: io.NewSectionReader(r, 0, size)}
	return Delivery{Name: name, group: conformance.FileGroup{Archive: name}, files: files}
}

// FromFiles sorts files that were handed over together into deliveries, by [conformance.Group].
// Their names must differ. No file goes unmentioned: a segment whose archive is not there is a
// delivery of its own, and one that no archive uses is among the report's skipped files.
func FromFiles(files []File) (deliveries []Delivery, err error) {
	var names []string
	byName := map[string]*io.SectionReader{}
	for _, f := range files {
		if byName[f.Name] != nil {
			return nil, fmt.Errorf("two files are named %q: give each a name of its own", f.Name)
		}
		names, byName[f.Name] = append(names, f.Name), f.Content
	}
	firstFor := map[string]int{} // by segment, the first delivery that may use it
	for _, g := range conformance.Group(names, nil) {
		if g.Archive == "" && len(g.Segments) > 0 {
			for _, lone := range g.Segments {
				deliveries = append(deliveries, FromReader(lone.Name, byName[lone.Name], byName[lone.Name].Size()))
			}
			continue
		}
		d, sharesWith := Delivery{Name: g.Archive, group: g, files: byName}, map[int]bool{}
		for _, s := range g.Segments {
			if first, seen := firstFor[s.Name]; seen {
				sharesWith[first] = true
			} else {
				firstFor[s.Name], d.accountsFor = len(deliveries), append(d.accountsFor, s.Name)
			}
		}
		for first := range sharesWith {
			deliveries[first].sharers = append(deliveries[first].sharers, g)
		}
		deliveries = append(deliveries, d)
	}
	return deliveries, nil
}

// Group has the names of the files that [FromFiles] gave the delivery.
func (d Delivery) Group() conformance.FileGroup { return d.group }

func (d Delivery) isPath() bool { return d.stream == nil && d.files == nil }

// examine checks the delivery. If the error is nil, the caller closes its files.
func (d Delivery) examine(ctx context.Context, o conformance.Options) (*conformance.Examination, io.Closer, error) {
	o.Name = d.Name
	switch {
	case d.isPath():
		return conformance.ExamineFile(ctx, d.Name, o)
	case d.stream != nil:
		return conformance.ExamineStream(ctx, d.stream, o)
	case len(d.group.Segments) > 0:
		o.SegmentName, o.OpenSegment = d.group.Segment, d.segmentOpener(d.group)
	}
	last := d.files[d.group.Archive]
	x, err := conformance.Examine(ctx, last, last.Size(), o)
	if err != nil {
		return nil, nil, err
	}
	x.Report.Skipped = append(x.Report.Skipped, d.unusedSegments(ctx, &x.Report.Archives[0])...)
	return x, io.NopCloser(nil), ctx.Err()
}

// unusedSegments takes the result for the delivery's own archive.
func (d Delivery) unusedSegments(ctx context.Context, result *reports.Archive) (skipped []reports.Skipped) {
	groups := append([]conformance.FileGroup{d.group}, d.sharers...)
	inUse := conformance.SegmentsInUse(groups, func(g conformance.FileGroup) (read []string) {
		count := len(result.Segments)
		if g.Archive != d.group.Archive {
			count = d.countSegments(ctx, g)
		}
		for number := range count - 1 {
			read = append(read, g.Segment(number))
		}
		return read
	})
	for _, name := range d.accountsFor {
		if !inUse[name] {
			skipped = append(skipped, reports.Skipped{Path: dase.Readable(name), Reason: conformance.UnusedSegment})
		}
	}
	return skipped
}

// countSegments reads the structures of another delivery's archive. Its own report tells if that fails.
func (d Delivery) countSegments(ctx context.Context, g conformance.FileGroup) int {
	last := d.files[g.Archive]
	o := dase.Options{MaxEntries: conformance.DefaultMaxEntries, OpenSegment: d.segmentOpener(g)}
	a, err := dase.Parse(ctx, last, last.Size(), o)
	if err != nil {
		return 0
	}
	return len(a.Segments)
}

func (d Delivery) segmentOpener(g conformance.FileGroup) func(number int) (io.ReaderAt, int64, error) {
	return func(number int) (io.ReaderAt, int64, error) {
		if name := g.Segment(number); name != "" {
			return d.files[name], d.files[name].Size(), nil
		}
		return nil, 0, fs.ErrNotExist
	}
}
