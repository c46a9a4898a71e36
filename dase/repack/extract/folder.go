package extract

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/dase"
)

// folder writes files whole, within one folder. An [os.Root] keeps every write
// inside it, even if another program changes the folder meanwhile.
type folder struct {
	root    *os.Root
	options *Options
	// here is the subfolder named hereName, kept open for the next file.
	here     *os.Root
	hereName string

	// replaceable is what was at each name before anything was written. Where a file
	// system takes two names for one, it tells an old file from one just written.
	replaceable map[string]fs.FileInfo
	// input is the files of the archive.
	input []fs.FileInfo
	// headersName, in headersFolder, is kept free for the headers file.
	headersFolder fs.FileInfo
	headersName   string
}

func openFolder(path string, o *Options) (*folder, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", path)
	}
	if err := os.MkdirAll(path, 0o777); err != nil { //nolint:gosec // the umask narrows it
		// Not wrapped: a link that leads nowhere "exists", and no flag replaces it.
		return nil, fmt.Errorf("cannot make the folder %s: %s", path, errors.Unwrap(err).Error())
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		return nil, fmt.Errorf("cannot open the folder %s: %w", path, errors.Unwrap(err))
	}
	return &folder{root: root, here: root, options: o, replaceable: map[string]fs.FileInfo{}}, nil
}

func (f *folder) close() {
	f.moveTo(f.root, "")
	_ = f.root.Close() // nothing is buffered
}

func (f *folder) moveTo(subfolder *os.Root, name string) {
	if f.here != f.root {
		_ = f.here.Close()
	}
	f.here, f.hereName = subfolder, name
}

// enter opens a subfolder name by name, so as to pass through no link. A link
// that stays inside could still make two pathnames one file.
func (f *folder) enter(name string, create bool) error {
	if name == f.hereName {
		return nil
	}
	f.moveTo(f.root, "")
	for step := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '/' }) {
		reached := path.Join(f.hereName, step)
		if create {
			if err := f.here.Mkdir(step, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
				return err
			}
		}
		switch info, err := f.here.Lstat(step); {
		case err != nil:
			return err
		case info.Mode()&(fs.ModeSymlink|fs.ModeIrregular) != 0: // a Windows junction is irregular
			return fmt.Errorf("%q in the folder is a link, and links are not followed", dase.Readable(reached))
		case !info.IsDir():
			return fmt.Errorf("%q is a file, so it cannot be a folder too", dase.Readable(reached))
		}
		subfolder, err := f.here.OpenRoot(step)
		if err != nil {
			return err
		}
		f.moveTo(subfolder, reached)
	}
	return nil
}

func split(name string) (subfolder, base string) {
	subfolder, base = path.Split(name)
	return strings.TrimSuffix(subfolder, "/"), base
}

// allowReplacing marks what is at name now, if anything, as old.
func (f *folder) allowReplacing(name string) {
	if subfolder, base := split(name); f.enter(subfolder, false) == nil {
		if info, err := f.here.Lstat(base); err == nil {
			f.replaceable[name] = info
		}
	}
}

// reserve keeps entries from the path of the headers file, which may be inside the folder.
func (f *folder) reserve(headersPath string) {
	parent, base := filepath.Split(headersPath)
	f.headersFolder, _ = os.Stat(parent + ".")
	f.headersName = base
}

func (f *folder) isReserved(base string) bool {
	if f.headersFolder == nil || !strings.EqualFold(base, f.headersName) {
		return false
	}
	here, err := f.here.Stat(".")
	return err == nil && os.SameFile(here, f.headersFolder)
}

func (f *folder) isInput(info fs.FileInfo) bool {
	return slices.ContainsFunc(f.input, func(file fs.FileInfo) bool { return os.SameFile(file, info) })
}

var errTaken = errors.New("a file of that name is there already; --force replaces it")

// checkPlace says whether a file may take the name, and whether it replaces another.
func (f *folder) checkPlace(name, base string) (replaces bool, err error) {
	if f.isReserved(base) {
		return false, errors.New("the headers file has that name")
	}
	switch info, err := f.here.Lstat(base); {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err != nil:
		return false, err
	case info.IsDir():
		return false, errors.New("a folder has that name")
	case f.isInput(info):
		return false, errors.New("it would replace the archive itself")
	case !info.Mode().IsRegular() && info.Mode().Type() != fs.ModeSymlink:
		return false, errors.New("a pipe, socket or device has that name")
	case !f.options.Force:
		return false, errTaken
	case f.replaceable[name] == nil || !os.SameFile(info, f.replaceable[name]):
		return false, errors.New("this file system takes its name for that of a file just written")
	}
	return true, nil
}

// writeFile gives the file its name only if fill succeeds.
func (f *folder) writeFile(name string, modified time.Time, fill func(io.Writer) error) error {
	subfolder, base := split(name)
	if err := f.enter(subfolder, true); err != nil {
		return err
	}
	replaces, err := f.checkPlace(name, base)
	if err != nil {
		return err
	}

	here, temporary := f.here, ".dasecheck-"+rand.Text()[:12]+".tmp"
	remove := func() { _ = here.Remove(temporary) }
	if f.options.OnExit != nil {
		defer f.options.OnExit(remove)()
	}
	file, err := here.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer remove()
	if err = fill(file); err == nil && replaces {
		err = file.Sync() // a power cut must not cost both the old content and the new
	}
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	_ = here.Chtimes(temporary, time.Time{}, modified) // not every file system keeps times
	if replaces {
		return here.Rename(temporary, base)
	}
	return f.nameNewFile(temporary, base)
}

// nameNewFile replaces nothing. Unlike a rename, a hard link fails if a file has
// appeared meanwhile, but not every file system has them.
func (f *folder) nameNewFile(temporary, base string) error {
	if f.here.Link(temporary, base) == nil {
		return nil
	}
	if _, err := f.here.Lstat(base); err == nil {
		return errTaken
	}
	return f.here.Rename(temporary, base)
}
