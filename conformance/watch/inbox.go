package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
)

// inbox remembers since when each of its files has been as it is.
type inbox struct {
	root  string
	all   bool
	avoid []fs.FileInfo    // the output's folders, which may lie within
	files map[string]*file // by name
}

// file is a file in the inbox.
type file struct {
	name  string // its path within the inbox
	stamp stamp
	// first and changed are by our own clock. A file's time may come from another
	// machine's, or be that of the file that it was copied from.
	first, changed time.Time
	// tried is the lastChange of its delivery at the last try.
	tried time.Time
	retry retry
}

// stamp is what shows that a file has changed, without reading it.
type stamp struct{ Size, Modified int64 }

func stampOf(info fs.FileInfo) stamp { return stamp{info.Size(), info.ModTime().UnixNano()} }

// delivery is a file, with the files beside it that are named as its segments.
type delivery struct {
	*file
	segments []segment
	// ignored is why the file is not taken for an archive, or "".
	ignored string
	// orphan marks a segment whose archive has not come.
	orphan bool
	// uploading says that an upload of the same stem is in progress.
	uploading bool
}

type segment struct {
	*file
	number int // from zero
}

// earlierSegments returns the files that may be taken with this one.
func (d *delivery) earlierSegments() []segment {
	if d.orphan {
		return nil
	}
	return d.segments
}

func (d *delivery) lastChange() time.Time {
	last := d.changed
	for _, s := range d.segments {
		if s.changed.After(last) {
			last = s.changed
		}
	}
	return last
}

func (in *inbox) path(name string) string { return filepath.Join(in.root, name) }

func (in *inbox) forget(d *delivery) { delete(in.files, d.name) }

// scan lists what is in the inbox, and forgets what has gone. An error may come
// with the deliveries of the folders that could be read.
func (in *inbox) scan() ([]*delivery, error) {
	s := scanner{inbox: in, known: in.files}
	in.files = make(map[string]*file)
	s.scanFolder("")
	return s.found, s.err
}

type scanner struct {
	*inbox
	known map[string]*file
	found []*delivery
	err   error // the first
}

func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = fmt.Errorf("cannot read the inbox: %w", err)
	}
}

func (s *scanner) scanFolder(folder string) {
	list, err := os.ReadDir(s.path(folder))
	if err != nil && (folder == "" || !errors.Is(err, fs.ErrNotExist)) {
		s.fail(err)
	}
	var here []*delivery
	uploads := map[string]bool{} // by the stem of the name that each will take
	for _, item := range list {
		name := filepath.Join(folder, item.Name())
		if inProgress(item.Name()) {
			uploads[filepath.Join(folder, stem(stem(strings.TrimPrefix(item.Name(), "."))))] = true
			continue
		}
		switch info, err := item.Info(); {
		case errors.Is(err, fs.ErrNotExist): // it has just gone
		case err != nil:
			s.fail(err)
		case !info.IsDir():
			here = append(here, s.see(name, info))
		case !s.avoids(info):
			s.scanFolder(name)
		}
	}
	for _, d := range gatherSegments(here) {
		d.uploading = uploads[stem(d.name)]
		s.found = append(s.found, d)
	}
}

func (s *scanner) avoids(folder fs.FileInfo) bool {
	return folder.Name() == "lost+found" || // only root may read it
		slices.ContainsFunc(s.avoid, func(own fs.FileInfo) bool { return os.SameFile(own, folder) })
}

func (s *scanner) see(name string, info fs.FileInfo) *delivery {
	f, now := s.known[name], time.Now()
	if f == nil {
		f = &file{name: name, first: now, changed: now}
	} else if f.stamp != stampOf(info) {
		f.changed = now
	}
	f.stamp, s.files[name] = stampOf(info), f

	d, ending := &delivery{file: f}, strings.ToLower(filepath.Ext(name))
	switch {
	case !info.Mode().IsRegular():
		// A link would let whoever uploads put any file of this machine on air.
		d.ignored = "it is a link, or otherwise not a regular file"
	case segmentNumber(name) >= 0:
		d.orphan = true
	case !s.all && ending != ".zip" && ending != ".jar":
		d.ignored = "its name does not end in .zip or .jar (--all takes it)"
	}
	return d
}

// uploadEndings are those that transfer programs and browsers give a file until it is whole.
var uploadEndings = []string{
	".part", ".partial", ".filepart", ".crdownload", ".download", ".tmp", ".uploading",
}

func inProgress(base string) bool {
	ending := strings.ToLower(filepath.Ext(base))
	return strings.HasPrefix(base, ".") || slices.Contains(uploadEndings, ending)
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// segmentNumber returns 0 for x.z01, 1 for x.z02 and so on, or -1 for another name.
func segmentNumber(name string) int {
	ending := strings.ToLower(filepath.Ext(name))
	n, err := strconv.Atoi(strings.TrimPrefix(ending, ".z"))
	if err != nil || n < 1 || conformance.SegmentPath("", n-1) != ending {
		return -1
	}
	return n - 1
}

// gatherSegments gives each archive of one folder the segments with its stem.
func gatherSegments(files []*delivery) (deliveries []*delivery) {
	segments, hasArchive := map[string][]segment{}, map[string]bool{}
	for _, d := range files {
		if key := stem(d.name); d.orphan {
			segments[key] = append(segments[key], segment{d.file, segmentNumber(d.name)})
		} else if d.ignored == "" {
			hasArchive[key] = true
		}
	}
	for _, d := range files {
		key := stem(d.name)
		if d.orphan && hasArchive[key] {
			continue
		}
		if d.ignored == "" {
			d.segments = segments[key] // an orphan's show whether more are still coming
		}
		deliveries = append(deliveries, d)
	}
	return deliveries
}
