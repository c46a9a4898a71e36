package repack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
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

type gatherer struct {
	ctx     context.Context
	root    string // with links resolved
	output  fs.FileInfo
	exclude []string
	used    []bool // by pattern

	files           []file
	folders         int
	refusals, notes []mend.Note
}

// gather lists the files under folder by pathname. It follows links that stay within it.
func gather(ctx context.Context, folder, output string, exclude []string) ([]file, []mend.Note, error) {
	if info, err := os.Stat(folder); err != nil {
		return nil, nil, fmt.Errorf("cannot read %s: %w", folder, errors.Unwrap(err))
	} else if !info.IsDir() {
		return nil, nil, fmt.Errorf("%s is not a folder", folder)
	}
	root, err := filepath.Abs(folder)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	if err != nil {
		return nil, nil, err
	}
	g := &gatherer{ctx: ctx, root: root, exclude: exclude, used: make([]bool, len(exclude))}
	g.output, _ = os.Stat(output) // nil if it does not exist yet
	if err := g.walk([]string{root}, ""); err != nil {
		return nil, nil, err
	}
	if len(g.refusals) > 0 {
		return nil, nil, &RefusalError{g.refusals}
	}
	if len(g.files) == 0 {
		return nil, nil, refusal("", "there are no files to pack in "+folder)
	}
	for i, pattern := range exclude {
		if !g.used[i] {
			g.notes = append(g.notes, mend.Note{Text: fmt.Sprintf("the pattern %q excludes nothing", pattern)})
		}
	}
	slices.SortFunc(g.files, func(x, y file) int { return cmp.Compare(x.pathname, y.pathname) })
	return g.files, g.notes, nil
}

func (g *gatherer) refuse(pathname, text string) {
	g.refusals = append(g.refusals, mend.Note{Pathname: pathname, Text: text})
}

// walk visits the last of the folders, which were entered in that order.
func (g *gatherer) walk(folders []string, prefix string) error {
	if g.folders++; g.folders > maxFolders {
		return refusal("", fmt.Sprintf("there are more than %d folders, counting those reached through links", maxFolders))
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

func (g *gatherer) excluded(pathname string, isFolder bool) (excluded bool) {
	for i, pattern := range g.exclude {
		if isFolder {
			pattern = strings.TrimSuffix(pattern, "/")
		}
		if rules.Match(strings.TrimPrefix(pattern, "./"), pathname) {
			g.used[i], excluded = true, true
		}
	}
	return excluded
}

func (g *gatherer) visit(folders []string, pathname string, item fs.DirEntry) error {
	if g.excluded(pathname, item.IsDir() || item.Type() == fs.ModeSymlink) {
		return nil
	}
	path := filepath.Join(folders[len(folders)-1], item.Name())
	if item.Type() == fs.ModeSymlink {
		if path = g.follow(path, pathname, folders); path == "" {
			return nil
		}
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		before := len(g.files) + len(g.refusals) + len(g.notes)
		err := g.walk(append(folders, path), pathname+"/")
		if len(g.files)+len(g.refusals)+len(g.notes) == before {
			g.notes = append(g.notes, mend.Note{Pathname: pathname + "/", Text: "left out, since the format has no entry for a folder without files"})
		}
		return err
	case g.output != nil && os.SameFile(info, g.output):
	case !info.Mode().IsRegular():
		g.refuse(pathname, "it is a pipe, socket or device, which the format cannot hold")
	case dase.FirstControl(pathname) >= 0:
		g.refuse(pathname, "its name has a control character, which section 4.2.1 forbids")
	case info.Size() > mend.MaxSize:
		g.refuse(pathname, "it is 4 GiB or more, which the format cannot hold")
	case len(g.files) == mend.MaxEntries:
		return refusal("", fmt.Sprintf("there are more than %d files, which is the most entries that the format holds", mend.MaxEntries))
	default:
		g.files = append(g.files, file{path: path, pathname: pathname, size: info.Size(), modified: info.ModTime()})
	}
	return nil
}

// follow returns where a link leads, or refuses it and returns "".
func (g *gatherer) follow(link, pathname string, folders []string) string {
	target, err := filepath.EvalSymlinks(link)
	within := func(folder, path string) bool {
		relative, err := filepath.Rel(folder, path)
		return err == nil && filepath.IsLocal(relative)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		g.refuse(pathname, "it is a link that leads to nothing")
	case errors.Is(err, fs.ErrPermission):
		g.refuse(pathname, "it is a link that cannot be followed: permission denied")
	case err == nil && !within(g.root, target):
		g.refuse(pathname, "it is a link that leads out of the folder, to "+target)
	case err != nil || slices.ContainsFunc(folders, func(folder string) bool { return within(target, folder) }):
		g.refuse(pathname, "it is a link that loops")
	default:
		return target
	}
	return ""
}
