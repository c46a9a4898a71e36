package watch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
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
	signs
	// ignored is why the file is not taken for an archive, or "".
	ignored string
	// orphan marks a segment whose archive has not come. Its segments are the other
	// orphans, which show whether more are still coming.
	orphan bool
	// workFile marks a file that only its name keeps from being taken. It is logged if it stays.
	workFile bool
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
func (in *inbox) scan(ctx context.Context) ([]*delivery, error) {
	s := scanner{inbox: in, known: in.files}
	in.files = make(map[string]*file)
	s.scanFolder(ctx, "")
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

func (s *scanner) scanFolder(ctx context.Context, folder string) {
	list, err := os.ReadDir(s.path(folder))
	if err != nil && (folder == "" || !errors.Is(err, fs.ErrNotExist)) {
		s.fail(err)
	}
	here := listing{files: map[string]*file{}, signs: map[string]*signs{}}
	for _, item := range list {
		if ctx.Err() != nil {
			return
		}
		name := filepath.Join(folder, item.Name())
		switch info, err := item.Info(); {
		case errors.Is(err, fs.ErrNotExist): // it has just gone
		case isWorkFile(item.Name()):
			if err == nil {
				s.noteWorkFile(&here, s.see(name, info))
			}
		case err != nil:
			s.fail(err)
		case info.IsDir():
			if !s.avoids(info) {
				s.scanFolder(ctx, name)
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

// listing is the regular files of one folder, and apart from them the signs of transfers.
type listing struct {
	names []string
	files map[string]*file
	signs map[string]*signs // by the [stemKey] of the file that is being written
}

func (l *listing) signsFor(key string) *signs {
	if l.signs[key] == nil {
		l.signs[key] = new(signs)
	}
	return l.signs[key]
}

func (s *scanner) noteWorkFile(here *listing, f *file) {
	if written, isCheckpoint := checkpointFor(f.name); isCheckpoint {
		beside := here.signsFor(stemKey(written))
		beside.checkpoints = append(beside.checkpoints, f)
		return
	}
	for _, key := range finalStems(f.name) {
		beside := here.signsFor(key)
		beside.workFiles = append(beside.workFiles, f)
	}
	// Its transfer may have been given up, and its sender would then wait for ever.
	if conformance.HasArchiveEnding(f.name) && !strings.HasPrefix(filepath.Base(f.name), ".") {
		s.found = append(s.found, &delivery{file: f, workFile: true})
	}
}

// noteSideFile reports whether a file is a checkpoint, and so no delivery.
func (s *scanner) noteSideFile(here *listing, name string) bool {
	written, isCheckpoint := checkpointFor(name)
	switch {
	case isCheckpoint && (isPartOfArchive(written) || s.all && here.files[written] != nil):
		beside := here.signsFor(stemKey(written))
		beside.checkpoints = append(beside.checkpoints, here.files[name])
		return true
	case isCheckpoint:
		// It is for a file that is not taken anyway, unless its ending has another use.
		return !endsIn(sharedEndings, name) || here.files[written] != nil || isWorkFile(filepath.Base(written))
	}
	if written = namedAfter(name); written != "" {
		beside := here.signsFor(stemKey(written))
		beside.strangers = append(beside.strangers, here.files[name])
	}
	return false
}

// gather makes deliveries of the files of one folder.
func (s *scanner) gather(here *listing) {
	names := slices.DeleteFunc(here.names, func(name string) bool { return s.noteSideFile(here, name) })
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
			d := &delivery{file: f, segments: segments, orphan: g.Archive == ""}
			if beside := here.signs[stemKey(f.name)]; beside != nil {
				d.signs = *beside
			}
			s.found = append(s.found, d)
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
