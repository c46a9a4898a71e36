package repack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/internal/remedy"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/rules"
)

// maxFolders ends a walk through links that multiply without looping.
const maxFolders = 1_000_000

// file is one file to pack.
type file struct {
	path, pathname string
	size           int64
	modified       time.Time
	extension      string
}

func (f *file) copyTo(dst io.Writer) error {
	src, err := os.Open(f.path)
	if err != nil {
		return err
	}
	defer src.Close() //nolint:errcheck // it is only read
	_, err = io.Copy(dst, src)
	return err
}

// gatherer lists the files of a folder.
type gatherer struct {
	ctx      context.Context
	excluder *edit.Excluder
	remedies rules.Remedies
	// output and headersFile are not content, should they lie in the folder. Each may be nil.
	output, headersFile fs.FileInfo

	root            string // with links resolved
	files           []file
	folders         int
	refusals, notes []mend.Note
}

// gather lists the files under folder by pathname. It follows links that stay within it.
func (g *gatherer) gather(folder string) (err error) {
	if info, err := os.Stat(folder); err != nil {
		return fmt.Errorf("cannot read %s: %w", folder, errors.Unwrap(err))
	} else if !info.IsDir() {
		return fmt.Errorf("%s is not a folder", folder)
	}
	if g.root, err = realPath(folder); err != nil {
		return err
	}
	if err := g.walk([]string{g.root}, ""); err != nil {
		return err
	}
	if len(g.refusals) > 0 {
		return &RefusalError{Reasons: g.refusals}
	}
	if len(g.files) == 0 {
		return refusal("", "there are no files to pack in "+folder)
	}
	slices.SortFunc(g.files, func(x, y file) int { return cmp.Compare(x.pathname, y.pathname) })
	return nil
}

func (g *gatherer) refuse(pathname, text string) {
	g.refusals = append(g.refusals, mend.Note{Pathname: pathname, Text: text})
}

func (g *gatherer) leaveOut(pathname, reason string) {
	g.notes = append(g.notes, mend.Note{Pathname: pathname, Text: "left out, since " + reason})
}

// walk visits the last of the folders, which were entered in that order.
func (g *gatherer) walk(folders []string, prefix string) error {
	if g.folders++; g.folders > maxFolders {
		return refusal("", fmt.Sprintf(
			"there are more than %d folders, counting those reached through links", maxFolders))
	}
	list, err := os.ReadDir(folders[len(folders)-1])
	if err != nil {
		return err
	}
	for _, item := range list {
		if err := cmp.Or(g.ctx.Err(), g.visit(folders, prefix+item.Name(), item)); err != nil {
			return err
		}
	}
	return nil
}

func (g *gatherer) visit(folders []string, pathname string, item fs.DirEntry) error {
	path := filepath.Join(folders[len(folders)-1], item.Name())
	info, err := os.Stat(path)
	link := isLink(path, item.Type())
	// A link that leads nowhere may have been meant for a folder, so "name/" excludes it too.
	asMatched := pathname
	if item.IsDir() || link && (err != nil || info.IsDir()) {
		asMatched += "/"
	}
	if g.excluder.Excludes(asMatched) {
		return nil
	}
	if g.remedies.Excludes(asMatched) {
		g.leaveOut(asMatched, "the profile excludes it")
		return nil
	}
	if staged.IsTemporary(item.Name()) { // first, since another run may have just removed it
		g.leaveOut(pathname, "it is a temporary file of another run of dasecheck")
		return nil
	}
	if link {
		if path = g.follow(path, pathname, folders); path == "" {
			return nil
		}
	}
	if err != nil {
		return err
	}
	if !info.IsDir() {
		return g.add(path, pathname, info)
	}
	seen := func() int { return len(g.files) + len(g.refusals) + len(g.notes) }
	before := seen()
	err = g.walk(append(folders, path), pathname+"/")
	if seen() == before {
		g.leaveOut(pathname+"/", "the format has no entry for a folder without files")
	}
	return err
}

func (g *gatherer) add(path, pathname string, info fs.FileInfo) error {
	switch {
	case g.output != nil && os.SameFile(info, g.output):
	case g.headersFile != nil && os.SameFile(info, g.headersFile):
		g.leaveOut(pathname, "it is the file of headers")
	case info.Mode().Type()&^fs.ModeIrregular != 0: // a file in OneDrive is irregular, but readable
		g.refuse(pathname, "it is a pipe, socket or device, which the format cannot hold")
	case dase.FirstControl(pathname) >= 0:
		g.refuse(pathname, "its name has a control character, which section 4.2.1 forbids")
	case info.Size() > mend.MaxSize:
		g.refuse(pathname, "it is 4 GiB or more, which the format cannot hold")
	case len(g.files) == mend.MaxEntries:
		return refusal("", fmt.Sprintf(
			"there are more than %d files, which is the most entries that the format holds",
			mend.MaxEntries))
	default:
		g.files = append(g.files, file{
			path: path, pathname: pathname, size: info.Size(), modified: info.ModTime(),
		})
	}
	return nil
}

// isLink reports whether the file of that mode is a symbolic link or a Windows junction.
// Go calls a junction irregular, as it does other reparse points, but can read only its target.
func isLink(path string, mode fs.FileMode) bool {
	if mode&fs.ModeIrregular == 0 {
		return mode&fs.ModeSymlink != 0
	}
	_, err := os.Readlink(path)
	return err == nil
}

// follow returns where a link leads, or refuses it and returns "".
func (g *gatherer) follow(link, pathname string, folders []string) string {
	target, err := realPath(link)
	within := func(folder, path string) bool {
		relative, err := filepath.Rel(folder, path)
		return err == nil && filepath.IsLocal(relative)
	}
	leadsBackTo := func(folder string) bool { return within(target, folder) }
	switch {
	case errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR):
		g.refuse(pathname, "it is a link that leads to nothing")
	case errors.Is(err, fs.ErrPermission):
		g.refuse(pathname, "it is a link that cannot be followed: permission denied")
	case err == nil && !within(g.root, target):
		g.refuse(pathname, "it is a link that leads out of the folder, to "+target)
	case err != nil || slices.ContainsFunc(folders, leadsBackTo):
		g.refuse(pathname, "it is a link that loops")
	default:
		return target
	}
	return ""
}

// stripFolder takes off the top folder that all the files share, and returns it.
func (g *gatherer) stripFolder() string {
	pathnames := make([]string, len(g.files))
	for i, f := range g.files {
		pathnames[i] = f.pathname
	}
	folder := remedy.TopFolder(pathnames)
	for i := range g.files {
		g.files[i].pathname = pathnames[i][len(folder):]
	}
	if folder != "" {
		text := fmt.Sprintf("took the top folder %q off every pathname", dase.Readable(folder))
		g.notes = append(g.notes, mend.Note{Text: text})
	}
	return folder
}
