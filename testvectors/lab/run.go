package lab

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

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab/internal/process"
)

// The placeholders in a command.
const (
	archivePlaceholder = "{archive}"
	folderPlaceholder  = "{dir}"
	headersPlaceholder = "{headers}"
)

// Run runs command on each vector that is safe to extract, with no shell. In its
// arguments, {archive} stands for the vector and {dir} for a fresh folder. If it has
// {headers}, it is to write the MIME headers to that file, and they are compared too.
//
// It is an error if the command cannot be started.
func Run(ctx context.Context, command []string, vectors []testvectors.Vector, o Options) (*Report, error) {
	has := func(placeholder string) bool {
		return slices.ContainsFunc(command, func(arg string) bool { return strings.Contains(arg, placeholder) })
	}
	for _, placeholder := range []string{archivePlaceholder, folderPlaceholder} {
		if !has(placeholder) {
			return nil, fmt.Errorf("the command has no %s among its arguments", placeholder)
		}
	}
	if o.Timeout <= 0 {
		o.Timeout = DefaultTimeout
	}
	r := runner{command, has(headersPlaceholder), o.Timeout, process.NewSupervisor(o.AdoptOrphans)}
	defer r.supervisor.Close()
	report, err := examine(ctx, vectors, o, r.observe)
	if err != nil {
		return nil, err
	}
	report.Command, report.Timeout = command, o.Timeout.String()
	return report, nil
}

type runner struct {
	command       []string
	writesHeaders bool
	timeout       time.Duration
	supervisor    *process.Supervisor
}

func (r *runner) observe(ctx context.Context, v *testvectors.Vector) (Case, error) {
	c := newCase(v, Passed)
	w, err := newWorkspace(v)
	if err != nil {
		return c, err
	}
	defer w.remove()
	args := make([]string, len(r.command))
	fill := strings.NewReplacer(archivePlaceholder, w.archive, folderPlaceholder, w.folder,
		headersPlaceholder, w.headers)
	for i, arg := range r.command {
		args[i] = fill.Replace(arg)
	}
	end, err := r.supervisor.Run(ctx, args, r.timeout)
	if err != nil {
		return c, err
	}

	c.Ran, c.ExitCode = true, end.Code
	c.Output, c.ErrorOutput = w.general(end.Output), w.general(end.ErrorOutput)
	switch {
	case end.Hung:
		c.Outcome, c.Problems = Hung, []string{fmt.Sprintf("it was still running after %s", r.timeout)}
	case end.Crash != "":
		c.Outcome, c.Problems = Crashed, []string{"it crashed: " + w.general(end.Crash)}
	default:
		headers := ""
		if r.writesHeaders {
			headers = w.headers
		}
		c.Problems = w.strays()
		c.judge(v, w.folder, headers)
		for i, problem := range c.Problems {
			c.Problems[i] = w.general(problem)
		}
	}
	return c, nil
}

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
