package preflight

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
)

// Task is one archive to mend into a folder.
type Task struct {
	Input, Output string
	// Err is why the task cannot be started.
	Err error
}

// Search is a path that the user gave, and the archives that it led to.
type Search struct {
	Path    string
	Targets []conformance.Target
}

// Place gives each archive its output in the folder: the path that it has within the folder that
// was searched, or else its name. No output replaces an input or another output. It leaves out, and
// counts, the archives that lie in the folder already. The folder is "" only for a dry run.
func Place(folder string, searches []Search) (tasks []Task, earlierOutputs int) {
	realFolder := resolved(folder)
	for _, s := range searches {
		holdsOutput := folder != "" && isBelow(realFolder, resolved(s.Path))
		for _, t := range s.Targets {
			if holdsOutput && isBelow(resolved(t.Path), realFolder) {
				earlierOutputs++
				continue
			}
			task := Task{Input: t.Path}
			if t.Err != nil {
				task.Err = fmt.Errorf("cannot read %s: %w", t.Path, t.Err)
			} else if folder != "" {
				task.Output = placeIn(folder, s.Path, t.Path)
			}
			tasks = append(tasks, task)
		}
	}
	keepApart(tasks)
	return tasks, earlierOutputs
}

// placeIn returns the output for an archive that was found by way of the argument.
func placeIn(folder, argument, found string) string {
	name, err := filepath.Rel(argument, found)
	if err != nil || name == "." {
		name = filepath.Base(found)
	}
	// Join would cut "link/.." out of the folder's path.
	return strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator) + name
}

// keepApart fails the tasks whose output would replace an input, or another output.
func keepApart(tasks []Task) {
	inputs, sources := map[string]bool{}, map[string]string{}
	for _, task := range tasks {
		inputs[resolved(task.Input)] = true
	}
	for i := range tasks {
		task := &tasks[i]
		place := task.Output
		if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
			place = strings.ToLower(place) // their usual file systems ignore letter case
		}
		switch {
		case place == "":
		case sources[place] != "":
			task.Err = fmt.Errorf("%s and %s would both be written to %s: give the folder that holds them both",
				sources[place], task.Input, task.Output)
		case inputs[resolved(task.Output)]:
			task.Err = fmt.Errorf("the output %s is an input, which is never changed: choose another folder",
				task.Output)
		default:
			sources[place] = task.Input
		}
	}
}

// resolved returns the absolute path without links, or path itself if nothing is there.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		if filepath.IsAbs(target) {
			return target
		}
		if here, err := os.Getwd(); err == nil {
			return filepath.Join(resolved(here), target)
		}
	}
	return path
}

func isBelow(path, folder string) bool {
	rest, err := filepath.Rel(folder, path)
	return err == nil && rest != "." && filepath.IsLocal(rest)
}

// Run does the task's job. It makes the folders that the output needs, and leaves none
// of them behind unless an archive is written.
func (t Task) Run(ctx context.Context, o Options) (outcome *Outcome, err error) {
	if t.Err != nil {
		return nil, t.Err
	}
	o.Output.Path = t.Output
	if folder, _ := filepath.Split(t.Output); folder != "" && !o.Output.DryRun {
		missing := missingFolders(folder)
		defer func() {
			for i := 0; (err != nil || outcome.After == nil) && i < len(missing); i++ {
				_ = os.Remove(missing[i])
			}
		}()
		if err := os.MkdirAll(folder, 0o777); err != nil { //nolint:gosec // the umask narrows it
			return nil, err
		}
	}
	return Run(ctx, FromPath(t.Input), o)
}

// missingFolders returns the folders that are to be made for a path, innermost first.
func missingFolders(folder string) (missing []string) {
	for {
		folder = strings.TrimRightFunc(folder, func(r rune) bool { return r == '/' || r == filepath.Separator })
		_, err := os.Lstat(folder)
		if folder == "" || !errors.Is(err, os.ErrNotExist) || slices.Contains(missing, folder) {
			return missing
		}
		missing = append(missing, folder)
		folder, _ = filepath.Split(folder)
	}
}
