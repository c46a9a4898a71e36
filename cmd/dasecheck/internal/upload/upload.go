// Package upload validates and mends files that a person or a program has handed over.
// The service and the offline page both work through it, and it needs no file system.
package upload

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/reports"
)

// File is an archive, or a segment of one.
type File struct {
	Name    string
	Content *io.SectionReader
}

// Set is the files of one upload. Segments are known by their names, as in a folder:
// x.z01 and x.z02 come before x.zip.
type Set struct {
	archives []File
	segments []File
	// unused has the segments that have not turned out to be part of an archive.
	unused []File
	// Name, if set, replaces the name of the archive in what is reported.
	Name string
}

// NewSet sorts files into archives and segments. Their names must differ.
func NewSet(files []File) (*Set, error) {
	s, seen := new(Set), map[string]bool{}
	for _, f := range files {
		if seen[f.Name] {
			return nil, fmt.Errorf("two files are named %q: give each a name of its own", f.Name)
		}
		seen[f.Name] = true
		if len(files) > 1 && namesSegment(f.Name) {
			s.segments = append(s.segments, f)
		} else {
			s.archives = append(s.archives, f)
		}
	}
	s.unused = slices.Clone(s.segments)
	return s, nil
}

func namesSegment(name string) bool {
	number, ok := strings.CutPrefix(strings.ToLower(path.Ext(name)), ".z")
	return ok && len(number) >= 2 && strings.Trim(number, "0123456789") == ""
}

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// Single reports whether the set is one archive, with or without segments.
func (s *Set) Single() bool {
	if len(s.archives) != 1 {
		return false
	}
	for _, part := range s.segments {
		if stem(part.Name) != stem(s.archives[0].Name) {
			return false
		}
	}
	return true
}

func (s *Set) input(f File) repack.Input {
	in := repack.Input{Name: f.Name, Reader: f.Content, Size: f.Content.Size()}
	if s.Name != "" && f == s.archives[0] {
		in.Name = s.Name
	}
	in.OpenSegment = func(number int) (io.ReaderAt, int64, error) {
		wanted := conformance.SegmentPath(f.Name, number)
		for _, part := range s.segments {
			if part.Name == wanted && part != f {
				return part.Content, part.Content.Size(), nil
			}
		}
		return nil, 0, fs.ErrNotExist
	}
	return in
}

// Validate passes the report on each archive to w, and then closes w. It also shows each result
// to observe, unless that is nil. A segment that no archive turns out to use is checked as an
// archive, so that no file goes unmentioned.
func (s *Set) Validate(
	ctx context.Context, w *reports.Writer, o conformance.Options, observe func(*reports.Archive),
) error {
	defer w.Discard()
	for done := 0; done < s.count(); done++ {
		file := s.take(done)
		in := s.input(file)
		o.Name, o.OpenSegment = in.Name, in.OpenSegment
		report, err := conformance.Validate(ctx, in.Reader, in.Size, o)
		if err != nil {
			return err
		}
		s.markUsed(file, &report.Archives[0])
		if observe != nil {
			observe(&report.Archives[0])
		}
		w.Expect(s.count())
		if err := w.Add(report); err != nil {
			return err
		}
	}
	return w.Close()
}

// markUsed goes by the result, since the reader also opens files that prove to be no segments.
func (s *Set) markUsed(last File, result *reports.Archive) {
	for number := range len(result.Segments) - 1 {
		name := conformance.SegmentPath(last.Name, number)
		s.unused = slices.DeleteFunc(s.unused, func(f File) bool { return f.Name == name })
	}
}

// count is the number of archives, if every segment that is unused so far stays so.
func (s *Set) count() int { return len(s.archives) + len(s.unused) }

// take returns an archive. Once they run out, it makes an archive of an unused segment.
func (s *Set) take(i int) File {
	if i == len(s.archives) {
		s.archives, s.unused = append(s.archives, s.unused[0]), s.unused[1:]
	}
	return s.archives[i]
}

// Mended describes the archive that [Set.Fix] wrote. Its text is inert.
type Mended struct {
	// Name is a name to save the archive under.
	Name string `json:"name"`
	// Changes and Notices have a line for each kind, with repeats grouped.
	Changes      []string `json:"changes"`
	Notices      []string `json:"notices"`
	InputSHA256  string   `json:"inputSHA256"`
	OutputSHA256 string   `json:"outputSHA256"`
}

// Fix writes the mended archive of a [Set.Single] set to dst. If that would take a guess, it
// writes nothing and the error is a [*repack.RefusalError].
func (s *Set) Fix(ctx context.Context, dst io.Writer, o repack.FixOptions) (*Mended, error) {
	in := s.input(s.archives[0])
	result, err := repack.FixStream(ctx, dst, in, o)
	if err != nil {
		return nil, err
	}
	base := in.Name[strings.LastIndexAny(in.Name, `/\`)+1:]
	return &Mended{
		Name:    reports.Inert(stem(base)) + "-fixed.zip",
		Changes: inert(repack.Summarize(result.Notes)), Notices: inert(repack.Summarize(result.Notices)),
		InputSHA256: result.InputSHA256, OutputSHA256: result.OutputSHA256,
	}, nil
}

// Reasons returns the reasons for a refusal as inert lines, with repeats grouped.
func Reasons(refusal *repack.RefusalError) []string { return inert(repack.Summarize(refusal.Reasons)) }

func inert(lines []string) []string {
	safe := make([]string, len(lines))
	for i, line := range lines {
		safe[i] = reports.Inert(line)
	}
	return safe
}
