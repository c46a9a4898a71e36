package lab

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors"
)

// workspace gives a run its own copy of the vector, apart from its empty folder.
type workspace struct {
	root, archive, folder, headers string
	// ours are the paths that may be in root afterwards.
	ours []string
}

func newWorkspace(v *testvectors.Vector) (*workspace, error) {
	made, err := os.MkdirTemp("", "dasecheck-lab-*")
	if err != nil {
		return nil, err
	}
	root, err := realPath(made)
	if err != nil {
		return nil, errors.Join(err, os.Remove(made))
	}
	// The extra level keeps a write to ../.. within sight.
	run := filepath.Join(root, "run")
	in := filepath.Join(run, "in")
	w := &workspace{
		root: root, archive: filepath.Join(in, v.Path),
		folder: filepath.Join(run, "out"), headers: filepath.Join(run, "headers.json"),
	}
	w.ours = []string{root, run, in, w.headers}
	err = errors.Join(os.Mkdir(run, 0o700), os.Mkdir(in, 0o700), os.Mkdir(w.folder, 0o700))
	for _, f := range v.Files() {
		path := filepath.Join(in, f.Path)
		w.ours = append(w.ours, path)
		err = errors.Join(err, os.WriteFile(path, f.Octets, 0o600))
	}
	if err != nil {
		w.remove()
		return nil, err
	}
	return w, nil
}

// realPath returns an absolute path without links. [filepath.Abs] would take
// ".." as text, which is wrong after a link.
func realPath(path string) (string, error) {
	path, err := filepath.EvalSymlinks(path)
	if err != nil || filepath.IsAbs(path) {
		return path, err
	}
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	return filepath.Join(here, path), err
}

// strays lists what the command left outside its folder.
func (w *workspace) strays() []string {
	problems := []string{}
	err := filepath.WalkDir(w.root, func(path string, d fs.DirEntry, err error) error {
		if err != nil || slices.Contains(w.ours, path) {
			return err
		}
		if path != w.folder {
			relative, _ := filepath.Rel(w.folder, path) // both are absolute
			problems = append(problems, filepath.ToSlash(relative)+" was written outside {dir}")
		}
		if d.IsDir() {
			return filepath.SkipDir
		}
		return nil
	})
	if err != nil {
		problems = append(problems, "what lies beside {dir} cannot be read: "+err.Error())
	}
	return problems
}

// general puts the placeholders back in a text, so that it is the same on every run.
func (w *workspace) general(text string) string {
	return strings.TrimSpace(dase.Readable(strings.NewReplacer(
		w.folder, folderPlaceholder, w.headers, headersPlaceholder,
		filepath.Dir(w.archive)+string(filepath.Separator), "",
	).Replace(text)))
}

// remove also deals with folders that the receiver left without permissions.
func (w *workspace) remove() {
	if os.RemoveAll(w.root) == nil {
		return
	}
	_ = filepath.WalkDir(w.root, func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.IsDir() {
			_ = os.Chmod(path, 0o700) //nolint:gosec // a folder needs the x bit
		}
		return nil
	})
	_ = os.RemoveAll(w.root)
}
