package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/dase/repack"
)

// fixTask is one archive to mend.
type fixTask struct {
	input, output string
	// makesFolders says that the output's folders are to be made if need be.
	makesFolders bool
	// err is why the task cannot be started.
	err error
}

func fixTasks(c *cli.Context) ([]fixTask, error) {
	paths, folder := c.Args().Slice(), c.String("output-dir")
	switch {
	case len(paths) == 0:
		return nil, usageError(c, errors.New("fix needs the path of an archive"), false)
	case c.IsSet("output") && c.IsSet("output-dir"):
		return nil, errors.New("give --output or --output-dir, not both")
	case slices.Contains(paths, "-") && (len(paths) > 1 || folder != ""):
		return nil, errors.New("standard input has no name of its own: give it alone, with --output")
	case folder != "" || c.Bool("dry-run") && !c.IsSet("output"):
		return folderTasks(c, paths, folder)
	case len(paths) > 1:
		return nil, usageError(c, fmt.Errorf("fix takes one archive, not %d, unless --output-dir is given",
			len(paths)), false)
	case isFolder(paths[0]):
		return nil, fmt.Errorf("%s is a folder: --output-dir mends the archives in it, "+
			"and dasecheck pack makes an archive of its files", paths[0])
	}
	output, err := outputPath(c)
	return []fixTask{{input: paths[0], output: output}}, err
}

// folderTasks gives each archive that the paths lead to its place in the folder,
// which is "" only in a dry run.
func folderTasks(c *cli.Context, paths []string, folder string) (tasks []fixTask, err error) {
	if _, err := os.Lstat(folder); err == nil && !isFolder(folder) {
		return nil, fmt.Errorf("--output-dir: %s is not a folder", folder)
	}
	earlierOutputs := 0
	realFolder := resolved(folder)
	for _, path := range paths {
		targets, err := findArchives(c, []string{path})
		if err != nil {
			return nil, err
		}
		holdsOutput := folder != "" && isBelow(realFolder, resolved(path))
		for _, t := range targets {
			if holdsOutput && isBelow(resolved(t.Path), realFolder) {
				earlierOutputs++
				continue
			}
			task := fixTask{input: t.Path}
			if t.Err != nil {
				task.err = fmt.Errorf("cannot read %s: %w", t.Path, t.Err)
			} else if folder != "" {
				task.output, task.makesFolders = placeIn(folder, path, t.Path), true
			}
			tasks = append(tasks, task)
		}
	}
	if len(tasks) == 0 {
		return nil, fmt.Errorf("the only archives found are in the output folder %s", folder)
	}
	if earlierOutputs > 0 {
		complain(fmt.Sprintf("notice: skipped the archives in the output folder %s (%d)", folder, earlierOutputs))
	}
	keepApart(tasks)
	return tasks, nil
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
func keepApart(tasks []fixTask) {
	inputs, sources := map[string]bool{}, map[string]string{}
	for _, task := range tasks {
		inputs[resolved(task.input)] = true
	}
	for i := range tasks {
		task := &tasks[i]
		place := task.output
		if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
			place = strings.ToLower(place) // their usual file systems ignore letter case
		}
		switch {
		case place == "":
		case sources[place] != "":
			task.err = fmt.Errorf("%s and %s would both be written to %s: give the folder that holds them both",
				sources[place], task.input, task.output)
		case inputs[resolved(task.output)]:
			task.err = fmt.Errorf("the output %s is an input, which is never changed: choose another folder", task.output)
		default:
			sources[place] = task.input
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

func (t fixTask) run(ctx context.Context, o repack.FixOptions) (result *repack.Result, err error) {
	if t.err != nil {
		return nil, t.err
	}
	if t.makesFolders && !o.DryRun {
		folder, _ := filepath.Split(t.output)
		missing := missingFolders(folder)
		defer func() {
			for i := 0; result == nil && i < len(missing); i++ {
				_ = os.Remove(missing[i]) // a refusal leaves nothing behind
			}
		}()
		if err := os.MkdirAll(folder, 0o777); err != nil { //nolint:gosec // the umask narrows it
			return nil, err
		}
	}
	return repack.Fix(ctx, t.output, t.input, o)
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
