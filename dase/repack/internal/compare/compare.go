// Package compare checks that a rewritten archive has the files of the original,
// but for the listed changes.
//
// It is the second opinion on a plan, so it shares no code with the planner and
// is not shown the plan. It reads both archives, and the list that the user gets.
package compare

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// Side is an archive, and what its entries decoded to.
type Side struct {
	Archive *dase.Archive
	Results []content.Result
	// Folder is a top folder of the input, with its slash, that the user asked to have taken off.
	Folder string
}

// file is what a receiver gets from an entry.
type file struct {
	pathname string
	readable string // the spelling in a Unicode path extension, if any
	verified bool
	crc32    uint32
	size     int64
	headers  map[header]bool
}

// header is a MIME header, with its name folded.
type header struct{ name, value string }

// Files returns the first difference between output and input that the changes
// do not account for, or nil if there is none.
func Files(input, output Side, changes []mend.Note) error {
	byEntry := map[*dase.Entry][]*mend.Note{}
	for i := range changes {
		if change := &changes[i]; change.Effect != "" {
			byEntry[change.Entry] = append(byEntry[change.Entry], change)
		}
	}
	written := output.Archive.Entries
	for _, e := range input.Archive.Entries {
		want := input.file(e)
		kept, err := want.apply(byEntry[e], input.Folder)
		delete(byEntry, e)
		switch {
		case err != nil || !kept:
		case len(written) == 0:
			err = errors.New("it is missing")
		default:
			got := output.file(written[0])
			err = cmp.Or(want.differsFrom(got), checkDeclared(e, &input.Results[e.Index].Reading, got))
			written = written[1:]
		}
		if err != nil {
			return fmt.Errorf("%q: %w", dase.Readable(e.Header.Pathname), err)
		}
	}
	if len(written) > 0 {
		return fmt.Errorf("%q: the input has no such file", dase.Readable(written[0].Header.Pathname))
	}
	if len(byEntry) > 0 {
		return errors.New("a change is listed for an entry that the input does not have")
	}
	return nil
}

func (s Side) file(e *dase.Entry) file {
	r := &s.Results[e.Index]
	f := file{
		pathname: e.Header.Pathname, headers: map[header]bool{},
		verified: r.Status == content.Verified, crc32: r.CRC32, size: r.Size,
	}
	f.read(e.Header.Extensions())
	if e.Listing != nil {
		f.read(e.Listing.Extensions())
	}
	return f
}

// read takes what a reader could from the extensions. A terminating NUL is no
// part of a header, and neither is the identifier that it was stored under.
func (f *file) read(field dase.ExtensionField) {
	for x := range field.All() {
		if m, isMIME := x.MIME(); isMIME {
			name, value := strings.TrimRight(m.Name, "\x00"), strings.TrimRight(m.Value, "\x00")
			f.headers[header{dase.Fold(name), value}] = true
		} else if f.readable == "" {
			f.readable, _ = x.UnicodePath(f.pathname)
		}
	}
}

// apply makes the listed changes to the file, and reports whether it is kept.
func (f *file) apply(changes []*mend.Note, folder string) (kept bool, err error) {
	for _, change := range changes {
		switch change.Effect {
		case mend.Dropped:
			return false, nil
		case mend.Renamed:
			if err := f.rename(change.Name, folder); err != nil {
				return false, err
			}
		case mend.HeaderSet:
			name := dase.Fold(change.Name)
			maps.DeleteFunc(f.headers, func(h header, _ bool) bool { return h.name == name })
			f.headers[header{name, change.Value}] = true
		default:
			return false, fmt.Errorf("a change has the unknown effect %q", change.Effect)
		}
	}
	return true, nil
}

// rename allows another spelling of the same pathname, with or without the top folder.
func (f *file) rename(name, folder string) error {
	switch {
	case folder != "" && sameFile(f.pathname, folder+name):
		if spelled := steps(f.readable); len(spelled) > 0 {
			f.readable = strings.Join(spelled[1:], "/")
		}
	case !sameFile(f.pathname, name):
		return fmt.Errorf("%q names another file", dase.Readable(name))
	}
	f.pathname = name
	return nil
}

func (f *file) differsFrom(got file) error {
	switch {
	case got.pathname != f.pathname:
		return fmt.Errorf("%q is in its place", dase.Readable(got.pathname))
	case !f.verified || !got.verified:
		return errors.New("its content is not verified")
	case got.crc32 != f.crc32 || got.size != f.size:
		return fmt.Errorf("it has %d octets with the CRC %08x, and had %d with %08x",
			got.size, got.crc32, f.size, f.crc32)
	case !maps.Equal(got.headers, f.headers):
		return errors.New("its MIME headers differ")
	case !sameFile(got.readable, f.readable):
		return fmt.Errorf("its readable name is %q, and was %q", got.readable, f.readable)
	}
	return nil
}

// sameFile reports whether two pathnames lead through the same folders to the same name.
func sameFile(x, y string) bool { return x == y || slices.Equal(steps(x), steps(y)) }

func steps(pathname string) []string {
	all := strings.FieldsFunc(pathname, func(r rune) bool { return r == '/' || r == '\\' })
	return slices.DeleteFunc(all, func(step string) bool { return step == "." })
}
