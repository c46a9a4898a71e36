package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func labCommand() *cli.Command {
	return &cli.Command{
		Name:      "lab",
		Usage:     "run a receiver's extractor on every vector, and score it",
		ArgsUsage: "-- COMMAND... {archive} ... {dir}",
		Description: "COMMAND runs without a shell. It is to extract {archive} into the fresh folder {dir}.\n" +
			"The exit code is 1 if a mandatory case fails, and 2 if COMMAND cannot start.",
		Flags: []cli.Flag{
			formatFlag("text, json or junit"),
			&cli.StringSliceFlag{Name: "report", KeepSpace: true, TakesFile: true, Usage: "also write `FILE`, in the format of its ending: .txt, .json or .xml"},
			&cli.StringSliceFlag{Name: "only", Usage: "run only the vectors for `TERM`: a clause, a method or a vector's name"},
			&cli.StringFlag{Name: "timeout", Value: lab.DefaultTimeout.String(), Usage: "end a run, and its children, after `DURATION`"},
			&cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, Value: 1, Usage: "run `N` vectors at once"},
		},
		Action: runLab,
	}
}

func labOptions(c *cli.Context) (lab.Options, error) {
	text := c.String("timeout")
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	switch {
	case !c.Args().Present():
		err = usageError(c, errors.New("lab needs a command, such as: dasecheck lab -- unzip -q {archive} -d {dir}"), false)
	case err != nil || timeout <= 0:
		err = fmt.Errorf("--timeout: %q is not a time such as 500ms, 30s or 2m", c.String("timeout"))
	case c.Int("jobs") < 1:
		err = errors.New("--jobs must be at least 1")
	}
	return lab.Options{Timeout: timeout, Jobs: c.Int("jobs")}, err
}

func labFormat(format reports.Format, err error) (reports.Format, error) {
	if err != nil || !slices.Contains(lab.Formats(), format) {
		return "", errors.New("lab writes text (.txt), json (.json) or junit (.xml)")
	}
	return format, nil
}

func selectVectors(c *cli.Context) ([]testvectors.Vector, error) {
	vectors, err := testvectors.All()
	if err != nil {
		return nil, err
	}
	var terms []string
	for _, list := range c.StringSlice("only") {
		terms = append(terms, strings.Split(list, ",")...)
	}
	return lab.Select(vectors, terms)
}

func runLab(c *cli.Context) error {
	o, err := labOptions(c)
	if err != nil {
		return err
	}
	format, err := labFormat(reports.ParseFormat(c.String("format")))
	if err != nil {
		return fmt.Errorf("--format %s: %w", c.String("format"), err)
	}
	paths := c.StringSlice("report")
	files, formats := make([]*staged.File, len(paths)), make([]reports.Format, len(paths))
	for i, path := range paths {
		if formats[i], err = labFormat(reports.FormatFor(path)); err != nil {
			return fmt.Errorf("--report %s: %w", path, err)
		}
		if files[i], err = staged.Create(path, true); err != nil {
			return err
		}
		defer files[i].Discard()
	}
	vectors, err := selectVectors(c)
	if err != nil {
		return err
	}

	bar := startProgress(int64(len(vectors)), false)
	o.Progress = bar.add
	result, err := lab.Run(c.Context, c.Args().Slice(), vectors, o)
	if bar.stop(); err != nil {
		return err
	}
	for i, file := range files {
		if err := result.Write(file, formats[i]); err != nil {
			return err
		}
		if err := file.Commit(); err != nil {
			return err
		}
	}
	if err := result.Write(os.Stdout, format); err != nil || result.Passed {
		return err
	}
	return exitRejected
}

func labCommands() []*cli.Command { return []*cli.Command{extractCommand(), labCommand()} }
