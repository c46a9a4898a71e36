package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// baselineLoader gathers what --baseline names: a stored report, an archive or a folder.
type baselineLoader struct {
	*reports.Baseline
	c    *cli.Context
	path string
	// options are those of the run, so that the earlier archives are judged as the later
	// ones are. They are nil for a command that checks no archives.
	options *conformance.Options
}

// loadBaseline returns nil if there is no --baseline.
func loadBaseline(c *cli.Context, options *conformance.Options) (*reports.Baseline, error) {
	path := c.String("baseline")
	switch {
	case !c.IsSet("baseline"):
		return nil, nil
	case path == "":
		return nil, errors.New("--baseline needs the path of a report, an archive or a folder")
	case path == "-" && slices.Contains(c.Args().Slice(), "-"):
		return nil, errors.New("standard input can be read only once")
	}
	l := baselineLoader{reports.NewBaseline(), c, path, options}
	if l.Name = strings.ToValidUTF8(path, "\ufffd"); path == "-" {
		l.Name = "standard input"
	}
	done := make(chan error, 1)
	go func() { done <- withStored(path, l.load) }()
	select {
	case <-c.Done(): // the read may be blocked
		return nil, c.Err()
	case err := <-done:
		if err != nil {
			l.Discard()
			return nil, fmt.Errorf("--baseline: %w", err)
		}
	}
	if l.Len() == 0 {
		complain("notice: the baseline " + path + " holds no checked archive, so every archive is new")
	}
	return l.Baseline, nil
}

func (l baselineLoader) load(file io.Reader) error {
	if l.path != "-" && isFolder(l.path) {
		return l.check(nil)
	}
	buffered := bufio.NewReader(file)
	start, _ := buffered.Peek(2) // an error comes again when the file is read
	// The ending counts too, since the archive may be damaged, or have something in front.
	if !bytes.Equal(start, []byte("PK")) && !conformance.HasArchiveEnding(l.path) {
		return reports.ReadEach(buffered, l.addStored)
	}
	if info, err := os.Stat(l.path); l.path != "-" && err == nil && info.Mode().IsRegular() {
		return l.check(nil) // by its path, so that its segments are found
	}
	return l.check(buffered)
}

func (l baselineLoader) addStored(r *reports.Report) error {
	if err := l.c.Err(); err != nil {
		return err
	}
	return l.Add(r)
}

// check validates the archives at the path, or the one in the stream if there is one.
func (l baselineLoader) check(stream io.Reader) error {
	if l.options == nil {
		return errors.New("report compares only with a stored report: to compare with archives, use validate")
	}
	o := *l.options
	if stream != nil {
		o.Name = l.path
		r, err := conformance.ValidateStream(l.c.Context, stream, o)
		if err != nil {
			return err
		}
		return l.addChecked(r)
	}
	found, err := conformance.Search(l.c.Context, l.path, conformance.SearchOptions{All: l.c.Bool("all")})
	if err != nil {
		return err
	}
	targets := slices.DeleteFunc(found.Targets, func(t conformance.Target) bool {
		return errors.Is(t.Err, conformance.ErrNoArchives)
	})
	return conformance.ValidateAll(l.c.Context, targets, o, l.addChecked)
}

func (l baselineLoader) addChecked(r *reports.Report) error {
	switch a := &r.Archives[0]; {
	case a.Verdict == reports.Unreadable && a.Path == l.path:
		return errors.New(a.Error)
	case a.Verdict == reports.Unreadable:
		complain("notice: in the baseline, " + a.Path + " cannot be read: " + a.Error)
	}
	return l.Add(r)
}

// noteUncompared names the archives that only the baseline has.
func noteUncompared(baseline *reports.Baseline) {
	if baseline == nil {
		return
	}
	if paths := baseline.Uncompared(); len(paths) > 0 {
		complain("notice: in the baseline and not in this run, so not compared: " + firstFew(paths))
	}
}
