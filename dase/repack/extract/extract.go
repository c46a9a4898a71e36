// Package extract writes the files of an archive to a folder, as the receiver
// of A/100-5 delivers them, and accounts for everything that it does not write.
package extract

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"syscall"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/headerfile"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// Options adjust [To].
type Options struct {
	// HeadersFile, if set, is the path of a file to write the MIME headers to.
	HeadersFile string
	// Password is the one that the archive was examined with.
	Password string
	// AllMethods also extracts methods 9 and 10, which a receiver must ignore.
	AllMethods bool
	// Force lets a file replace one that was there before.
	Force bool
	// Progress, if set, is told of the octets of each file written.
	Progress func(octets int64)
	// OnExit, if set, serves a program that may exit before To returns. It is given
	// a function that removes the file being written, and returns one to withdraw it.
	OnExit func(remove func()) (withdraw func())
}

// Result accounts for an archive. The folder holds all of it if LeftOut is empty.
type Result struct {
	// Files counts the files written.
	Files int
	// LeftOut names what is not in the folder or the headers file, and why.
	LeftOut []Note
	// Notes say what else the user may not expect.
	Notes []Note
	// Failed says that something was left out through no fault of the archive's, as
	// when the disk is full or the folder is read-only.
	Failed bool
}

// Note is a remark on an entry or, if Pathname is empty, on the archive.
type Note struct {
	Pathname string
	Text     string
}

func (n Note) String() string {
	if n.Pathname == "" {
		return n.Text
	}
	return dase.Readable(n.Pathname) + ": " + n.Text
}

type extractor struct {
	Result
	x       *conformance.Examination
	options *Options
	folder  *folder
	early   *headStart
	// headers has a key for each file written.
	headers headerfile.File
}

// To writes the verified entries of an archive under the folder at path, which
// it makes if need be. It follows no link within the folder, and makes none.
//
// An entry that cannot be written is listed in the result. It is an error if the
// folder or the headers file cannot be written, or if ctx ends.
func To(ctx context.Context, path string, x *conformance.Examination, o Options) (*Result, error) {
	return finish(ctx, x, &headStart{path: path, options: &o})
}

// While is [To] for an archive that is yet to be examined, and is about twice as fast. It
// calls examine, which must put its argument in [conformance.Options.Observe].
func While(
	ctx context.Context, path string, o Options, examine func(conformance.Observe) (*conformance.Examination, error),
) (*Result, error) {
	early := &headStart{path: path, options: &o}
	x, err := examine(early.begin)
	if early.end(); err != nil {
		return nil, err
	}
	return finish(ctx, x, early)
}

// finish writes what the head start has not, and accounts for everything.
func finish(ctx context.Context, x *conformance.Examination, early *headStart) (*Result, error) {
	path, o := early.path, early.options
	if x.Archive == nil {
		return nil, errors.New("the archive could not be read")
	}
	t := &extractor{x: x, options: o, early: early, headers: make(headerfile.File, len(x.Archive.Entries))}
	t.accountForArchive()
	if len(x.Archive.Entries) == 0 && len(t.LeftOut) > 0 {
		return &t.Result, nil
	}

	var err error
	if t.folder, err = openFolder(path, o); err != nil {
		return nil, err
	}
	defer t.folder.close()
	if err := t.protectInput(); err != nil {
		return nil, err
	}
	var headersFile *staged.File
	if o.HeadersFile != "" {
		if headersFile, err = staged.Create(o.HeadersFile, o.Force); err != nil {
			return nil, err
		}
		defer headersFile.Discard()
		t.folder.reserve(o.HeadersFile)
	}

	if err := t.writeEntries(ctx); err != nil {
		return nil, err
	}
	t.noteWhatOnlyArchivesHold()
	if headersFile != nil {
		if _, err := headersFile.Write(t.headers.Encode()); err != nil {
			return nil, err
		}
		if err := headersFile.Commit(); err != nil {
			return nil, err
		}
	}
	return &t.Result, nil
}

// protectInput keeps even Force from replacing the archive or a segment.
func (t *extractor) protectInput() error {
	paths := []string{t.x.Report.Archives[0].Path}
	if len(t.x.Archive.Segments) > 1 {
		paths = append(paths, conformance.Target{Path: paths[0]}.Segments()...)
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			t.folder.input = append(t.folder.input, info)
		}
	}
	if info, err := os.Stat(t.options.HeadersFile); err == nil && t.folder.isInput(info) {
		return fmt.Errorf("the headers file %s is the archive itself", t.options.HeadersFile)
	}
	return nil
}

func (t *extractor) writeEntries(ctx context.Context) error {
	// Of two entries with one name the first holds, and those that the directory
	// lists come first: an updating tool may leave the old entry in the file.
	entries := slices.Clone(t.x.Archive.Entries)
	slices.SortStableFunc(entries, func(x, y *dase.Entry) int {
		return cmp.Compare(standing(x), standing(y))
	})
	if wasEmpty := t.early.written != nil; t.options.Force && !wasEmpty {
		for _, e := range entries {
			if name, err := fileName(pathnameOf(e)); err == nil && ctx.Err() == nil {
				t.folder.allowReplacing(name)
			}
		}
	}
	for _, e := range entries {
		err := t.writeEntry(ctx, e)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			t.leaveOut(e, plainCause(err).Error())
			t.Failed = t.Failed || isSystemFailure(err)
		}
	}
	return nil
}

func standing(e *dase.Entry) int {
	switch {
	case e.Joined:
		return 2
	case e.Listing == nil:
		return 1
	}
	return 0
}

// writeEntry returns why the entry is left out, if it is.
func (t *extractor) writeEntry(ctx context.Context, e *dase.Entry) error {
	r := &t.x.Results[e.Index]
	name, err := fileName(pathnameOf(e))
	if err = cmp.Or(err, checkContent(e, r, t.options.AllMethods)); err != nil {
		return err
	}
	if namesFolder(pathnameOf(e)) {
		return t.writeFolder(e, name)
	}
	if _, taken := t.headers[name]; taken {
		return fmt.Errorf("another entry has that pathname; this one is at 0x%04x", e.Header.Offset)
	}
	if !t.early.wrote(e) {
		fill := func(w io.Writer) error { return content.Extract(ctx, w, t.x.Archive, e, r, t.options.Password) }
		if err := t.folder.writeFile(name, modified(e), fill); err != nil {
			return err
		}
	}
	t.Files++
	t.headers[name] = t.mimeHeaders(e)
	t.noteSurprises(e, name)
	if t.options.Progress != nil {
		t.options.Progress(r.Size)
	}
	return nil
}

func (t *extractor) writeFolder(e *dase.Entry, name string) error {
	if size := t.x.Results[e.Index].Size; size > 0 {
		return fmt.Errorf("its pathname is that of a folder, but it holds %d octets", size)
	}
	if t.options.HeadersFile != "" && len(e.MIMEHeaders()) > 0 {
		t.leaveOut(e, "its MIME headers: it is a folder, and only files have them")
	}
	return t.folder.enter(name, true)
}

func (t *extractor) leaveOut(e *dase.Entry, reason string) {
	t.leaveOutNamed(pathnameOf(e), e.Header.Offset, reason)
}

// leaveOutNamed names a structure by its offset, if it has no pathname.
func (t *extractor) leaveOutNamed(pathname string, offset int64, reason string) {
	if pathname == "" {
		reason = fmt.Sprintf("the nameless entry at 0x%04x: %s", offset, reason)
	}
	t.LeftOut = append(t.LeftOut, Note{pathname, reason})
}

// isSystemFailure tells a full disk or a closed folder from a name that the system rejects.
func isSystemFailure(err error) bool {
	cause, fromSystem := errors.AsType[syscall.Errno](err)
	return fromSystem && !slices.Contains(nameErrors, cause) && !errors.Is(err, fs.ErrExist)
}

var nameErrors = []syscall.Errno{syscall.ENAMETOOLONG, syscall.EINVAL, syscall.EILSEQ}

// plainCause drops the system call and the temporary name from an error.
func plainCause(err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("it cannot be written: %w", cause.Err)
	}
	if cause, ok := errors.AsType[*os.LinkError](err); ok {
		return fmt.Errorf("it cannot be written: %w", cause.Err)
	}
	return err
}

// modified reads the entry's time as UTC, as pack writes it. It is zero if a
// subfield is out of range.
func modified(e *dase.Entry) time.Time {
	p := &e.Header.Properties
	if e.Listing != nil {
		p = &e.Listing.Properties
	}
	year, month, day := 1980+int(p.LastModDate>>9), time.Month(p.LastModDate>>5&15), int(p.LastModDate&31)
	hour, minute, second := int(p.LastModTime>>11), int(p.LastModTime>>5&63), int(p.LastModTime&31)*2
	t := time.Date(year, month, day, hour, minute, second, 0, time.UTC)
	// time.Date carries a value that is out of range into the next subfield.
	if t.Month() != month || t.Day() != day || t.Minute() != minute || t.Second() != second {
		return time.Time{}
	}
	return t
}
