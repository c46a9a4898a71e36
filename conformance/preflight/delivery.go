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
	// shared has the segments that another delivery may use, as with x.zip beside x.jar.
	shared map[string]bool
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
// delivery of its own, and one that its archive does not use is among the report's skipped files.
func FromFiles(files []File) (deliveries []Delivery, err error) {
	var names []string
	byName := map[string]*io.SectionReader{}
	for _, f := range files {
		if byName[f.Name] != nil {
			return nil, fmt.Errorf("two files are named %q: give each a name of its own", f.Name)
		}
		names, byName[f.Name] = append(names, f.Name), f.Content
	}
	seen, shared := map[string]bool{}, map[string]bool{}
	for _, g := range conformance.Group(names, nil) {
		if g.Archive != "" || len(g.Segments) == 0 {
			deliveries = append(deliveries, Delivery{Name: g.Archive, group: g, files: byName, shared: shared})
		}
		for _, s := range g.Segments {
			shared[s.Name], seen[s.Name] = seen[s.Name], true
			if g.Archive == "" {
				alone := conformance.FileGroup{Archive: s.Name}
				deliveries = append(deliveries, Delivery{Name: s.Name, group: alone, files: byName})
			}
		}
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
		o.SegmentName, o.OpenSegment = d.group.Segment, d.openSegment
	}
	last := d.files[d.group.Archive]
	x, err := conformance.Examine(ctx, last, last.Size(), o)
	if err != nil {
		return nil, nil, err
	}
	_, stale := d.group.Split(&x.Report.Archives[0])
	for _, s := range stale {
		if !d.shared[s.Name] {
			x.Report.Skipped = append(x.Report.Skipped, reports.Skipped{
				Path: dase.Readable(s.Name), Reason: "it is named like a segment, but no archive beside it uses it",
			})
		}
	}
	return x, io.NopCloser(nil), nil
}

func (d Delivery) openSegment(number int) (io.ReaderAt, int64, error) {
	if name := d.group.Segment(number); name != "" {
		return d.files[name], d.files[name].Size(), nil
	}
	return nil, 0, fs.ErrNotExist
}
