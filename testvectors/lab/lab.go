// Package lab runs a receiver's extractor on the vectors and scores it.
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

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/testvectors"
)

// DefaultTimeout is the usual time limit of one run.
const DefaultTimeout = 10 * time.Second

// The placeholders in a command.
const (
	archivePlaceholder = "{archive}"
	folderPlaceholder  = "{dir}"
)

// Options adjust [Run].
type Options struct {
	// Timeout limits each run. The default is [DefaultTimeout].
	Timeout time.Duration
	// Jobs is the most runs at once. The default is one, as a device needs.
	Jobs int
	// Progress, if set, is told of each vector done, from any goroutine.
	Progress func(vectors int64)
}

// Select returns the vectors that match any of the terms, or all if there are
// none. A term is a clause with its subclauses, a method, or a vector's name.
func Select(vectors []testvectors.Vector, terms []string) ([]testvectors.Vector, error) {
	matches := func(v testvectors.Vector, term string) bool {
		term = strings.ToLower(strings.TrimSpace(term))
		return strings.HasPrefix(strings.ToLower(v.Clause)+".", term+".") || strings.EqualFold(v.Name, strings.TrimSuffix(term, ".zip")) ||
			(v.Method != "" && (term == v.Method || term == strings.TrimRight(v.Method, "1234")))
	}
	for _, term := range terms {
		if !slices.ContainsFunc(vectors, func(v testvectors.Vector) bool { return matches(v, term) }) {
			return nil, fmt.Errorf("no vector matches %q: give a clause such as 4.4.2, a method such as shrink, or a vector's name", term)
		}
	}
	return slices.DeleteFunc(slices.Clone(vectors), func(v testvectors.Vector) bool {
		return len(terms) > 0 && !slices.ContainsFunc(terms, func(term string) bool { return matches(v, term) })
	}), nil
}

// Run runs command on each vector that is safe to extract, with no shell. In
// its arguments, {archive} stands for the vector and {dir} for a fresh folder.
//
// It is an error if the command cannot be started.
func Run(ctx context.Context, command []string, vectors []testvectors.Vector, o Options) (*Report, error) {
	for _, placeholder := range []string{archivePlaceholder, folderPlaceholder} {
		if !slices.ContainsFunc(command, func(arg string) bool { return strings.Contains(arg, placeholder) }) {
			return nil, fmt.Errorf("the command has no %s among its arguments", placeholder)
		}
	}
	if !slices.ContainsFunc(vectors, func(v testvectors.Vector) bool { return !v.Unsafe }) {
		return nil, errors.New("there is no vector to run: those that could write outside {dir} are left out")
	}
	if o.Timeout <= 0 {
		o.Timeout = DefaultTimeout
	}
	cases := make([]Case, len(vectors))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(o.Jobs, 1))
	for i := range vectors {
		group.Go(func() (err error) {
			if cases[i], err = runCase(ctx, command, &vectors[i], o.Timeout); o.Progress != nil {
				o.Progress(1)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return newReport(command, cases), nil
}

func runCase(ctx context.Context, command []string, v *testvectors.Vector, timeout time.Duration) (Case, error) {
	c := Case{Vector: v.Name, Clause: v.Clause, Method: v.Method, Provisions: v.Provisions, Level: v.Level, Purpose: v.Purpose, Outcome: Skipped, Problems: []string{}}
	if v.Unsafe || ctx.Err() != nil {
		return c, ctx.Err()
	}
	root, err := os.MkdirTemp("", "dasecheck-lab-*")
	if err != nil {
		return c, err
	}
	defer remove(root)
	archive, folder, err := prepare(root, v)
	if err != nil {
		return c, err
	}
	args := make([]string, len(command))
	for i, arg := range command {
		args[i] = strings.NewReplacer(archivePlaceholder, archive, folderPlaceholder, folder).Replace(arg)
	}
	end, err := execute(ctx, args, timeout)
	if err != nil {
		return c, err
	}
	switch c.ExitCode = end.code; {
	case end.hung:
		c.Outcome, c.Problems = Hung, []string{fmt.Sprintf("it was still running after %s", timeout)}
	case end.crash != "":
		c.Outcome, c.Problems = Crashed, []string{"it crashed: " + end.crash}
	case v.Level == testvectors.Survive:
		c.Outcome = Passed
	default:
		if c.Outcome, c.Problems = Passed, compare(folder, v.Entries); len(c.Problems) > 0 {
			c.Outcome = Failed
		}
	}
	if c.Outcome != Passed {
		c.Output = strings.NewReplacer(folder, folderPlaceholder, filepath.Dir(archive)+string(filepath.Separator), "").Replace(end.output)
	}
	return c, nil
}

// prepare gives the run a copy of the vector, apart from its empty folder.
func prepare(root string, v *testvectors.Vector) (archive, folder string, err error) {
	if root, err = filepath.Abs(root); err != nil {
		return "", "", err
	}
	in, folder := filepath.Join(root, "in"), filepath.Join(root, "out")
	err = errors.Join(os.Mkdir(in, 0o700), os.Mkdir(folder, 0o700))
	for _, f := range v.Files() {
		err = errors.Join(err, os.WriteFile(filepath.Join(in, f.Path), f.Octets, 0o600))
	}
	return filepath.Join(in, v.Path), folder, err
}

// remove also deals with folders that the receiver left without permissions.
func remove(root string) {
	if os.RemoveAll(root) == nil {
		return
	}
	_ = filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.IsDir() {
			_ = os.Chmod(path, 0o700) //nolint:gosec // a folder needs the x bit
		}
		return nil
	})
	_ = os.RemoveAll(root)
}
