package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/internal/naming"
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

// stamp is what shows that a file has changed, without reading it. A sender can set the size
// first and hold the time still, but cannot set Changed, which is zero where the system has none.
type stamp struct{ Size, Modified, Changed int64 }

func stampOf(info fs.FileInfo) stamp {
	return stamp{info.Size(), info.ModTime().UnixNano(), changeTime(info)}
}

// delivery is a file, with the files beside it that are named as its segments.
type delivery struct {
	*file
	segments []segment
	// checkpoints are what transfer programs keep beside these files while they write them.
	checkpoints []*file
	// ignored is why the file is not taken for an archive, or "".
	ignored string
	// orphan marks a segment whose archive has not come. Its segments are the other
	// orphans, which show whether more are still coming.
	orphan bool
	// uploading says that an upload of the same stem is in progress under another name.
	uploading bool
}

type segment struct {
	*file
	number int // from zero
}

// files returns the file, and those that may be taken with it.
func (d *delivery) files() []*file {
	files := []*file{d.file}
	for _, s := range d.segments {
		if !d.orphan {
			files = append(files, s.file)
		}
	}
	return files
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
	here := listing{files: map[string]*file{}, uploads: map[string]bool{}, checkpoints: map[string][]*file{}}
	for _, item := range list {
		name := filepath.Join(folder, item.Name())
		if inProgress(item.Name()) {
			here.uploads[stemKey(filepath.Join(folder, naming.Stem(strings.TrimPrefix(item.Name(), "."))))] = true
			continue
		}
		switch info, err := item.Info(); {
		case errors.Is(err, fs.ErrNotExist): // it has just gone
		case err != nil:
			s.fail(err)
		case info.IsDir():
			if !s.avoids(info) {
				s.scanFolder(name)
			}
		case !info.Mode().IsRegular():
			// A link would let whoever uploads put any file of this machine on air.
			s.ignore(s.see(name, info), "it is a link, or otherwise not a regular file")
		default:
			here.names, here.files[name] = append(here.names, name), s.see(name, info)
		}
	}
	s.gather(&here)
}

func (s *scanner) avoids(folder fs.FileInfo) bool {
	return isSystemFolder(folder.Name()) ||
		slices.ContainsFunc(s.avoid, func(own fs.FileInfo) bool { return os.SameFile(own, folder) })
}

func (s *scanner) see(name string, info fs.FileInfo) *file {
	f, now := s.known[name], time.Now()
	if f == nil {
		f = &file{name: name, first: now, changed: now}
	} else if f.stamp != stampOf(info) {
		f.changed = now
	}
	f.stamp, s.files[name] = stampOf(info), f
	return f
}

func (s *scanner) ignore(f *file, why string) {
	s.found = append(s.found, &delivery{file: f, ignored: why})
}

// listing is the regular files of one folder.
type listing struct {
	names []string
	files map[string]*file
	// uploads and checkpoints are by the [stemKey] of the file that is being written.
	uploads     map[string]bool
	checkpoints map[string][]*file
}

// gather makes deliveries of the files of one folder.
func (s *scanner) gather(here *listing) {
	names := slices.DeleteFunc(here.names, func(name string) bool {
		written := naming.Stem(name)
		if !hasCheckpointEnding(name) {
			return false
		}
		if isPartOfArchive(written) || s.all && here.files[written] != nil {
			here.checkpoints[stemKey(written)] = append(here.checkpoints[stemKey(written)], here.files[name])
			return true
		}
		// Otherwise it is for a file that is not taken anyway, unless it is a page of ASP.NET.
		mayBePage := strings.EqualFold(filepath.Ext(name), ".aspx")
		return !mayBePage || here.files[written] != nil || inProgress(filepath.Base(written))
	})
	for _, g := range conformance.Group(names, nil) {
		if g.Archive != "" && !s.takes(g.Archive) {
			s.ignore(here.files[g.Archive], "its name does not end in .zip or .jar (--all takes it)")
		}
	}
	for _, g := range conformance.Group(names, s.takes) {
		var segments []segment
		for _, part := range g.Segments {
			segments = append(segments, segment{here.files[part.Name], part.Number})
		}
		add := func(f *file) {
			s.found = append(s.found, &delivery{
				file: f, segments: segments, orphan: g.Archive == "",
				uploading: here.uploads[stemKey(f.name)], checkpoints: here.checkpoints[stemKey(f.name)],
			})
		}
		if g.Archive != "" {
			add(here.files[g.Archive])
			continue
		}
		for _, orphan := range segments {
			add(orphan.file)
		}
	}
}

func (in *inbox) takes(name string) bool { return in.all || conformance.HasArchiveEnding(name) }
