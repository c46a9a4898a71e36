package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance/preflight"
)

// fixTasks reads the paths of fix, and where its outputs go.
func fixTasks(c *cli.Context) ([]preflight.Task, error) {
	paths, _ := withoutSegments(c, c.Args().Slice())
	switch folder := c.String("output-dir"); {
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
	return []preflight.Task{{Input: paths[0], Output: output}}, err
}

func folderTasks(c *cli.Context, paths []string, folder string) ([]preflight.Task, error) {
	if _, err := os.Lstat(folder); err == nil && !isFolder(folder) {
		return nil, fmt.Errorf("--output-dir: %s is not a folder", folder)
	}
	var searches []preflight.Search
	for _, path := range paths {
		targets, err := findArchives(c, []string{path})
		if err != nil {
			return nil, err
		}
		searches = append(searches, preflight.Search{Path: path, Targets: targets})
	}
	tasks, earlierOutputs := preflight.Place(folder, searches)
	if len(tasks) == 0 {
		return nil, fmt.Errorf("the only archives found are in the output folder %s", folder)
	}
	if earlierOutputs > 0 {
		complain(fmt.Sprintf("notice: skipped the archives in the output folder %s (%d)", folder, earlierOutputs))
	}
	return tasks, nil
}

// runFixTask makes missing folders for --output-dir, but not for --output, where they are likelier a slip.
func runFixTask(c *cli.Context, task preflight.Task, o preflight.Options) (outcome *preflight.Outcome, err error) {
	o.Output.Path = task.Output
	switch {
	case task.Input == "-":
		outcome, err = preflight.Run(c.Context, preflight.FromStream("-", os.Stdin), o)
	case c.IsSet("output"):
		outcome, err = preflight.Run(c.Context, preflight.FromPath(task.Input), o)
	default:
		outcome, err = task.Run(c.Context, o)
	}
	if errors.Is(err, os.ErrExist) {
		err = fmt.Errorf("%w; --force replaces it", err)
	}
	return outcome, err
}
