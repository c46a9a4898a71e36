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
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func labCommand() *cli.Command {
	return &cli.Command{
		Name:      "lab",
		Usage:     "score a receiver on the vectors, and write a record to file",
		ArgsUsage: "-- COMMAND... {archive} {dir} [{headers}]",
		Description: "COMMAND runs without a shell. It is to extract {archive} into the fresh folder {dir},\n" +
			"and may write the MIME headers to the file {headers}, as extract does.\n" +
			"The exit code is 1 if a mandatory case fails, 2 if COMMAND cannot start,\n" +
			"and 3 if a result is missing from --results.",
		Flags: []cli.Flag{
			formatFlag("text, json, junit or html"),
			&cli.StringSliceFlag{Name: "report", KeepSpace: true, TakesFile: true,
				Usage: "also write `FILE`, in the format of its ending (.txt, .json, .xml, .html)"},
			&cli.StringSliceFlag{Name: "label", KeepSpace: true,
				Usage: "put `KEY=VALUE` on the record, such as the device, firmware and operator"},
			&cli.StringFlag{Name: "results", TakesFile: true,
				Usage: "run no command, and score what was collected by hand in `DIR`"},
			&cli.StringFlag{Name: "recipes", TakesFile: true,
				Usage: "use the vectors of the recipes in `FILE` instead of the built-in suite"},
			&cli.StringSliceFlag{Name: "only",
				Usage: "make a partial run, of the vectors for `TERM` (a clause, method, level or name)"},
			&cli.StringFlag{Name: "timeout", Value: lab.DefaultTimeout.String(),
				Usage: "end a run, and its children, after `DURATION`"},
			&cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, Value: 1, Usage: "run `N` vectors at once"},
		},
		Action: runLab,
	}
}

func checkLabUsage(c *cli.Context) error {
	switch byHand := c.IsSet("results"); {
	case !byHand && !c.Args().Present():
		return usageError(c, errors.New(
			"lab needs --results, or a command such as: dasecheck lab -- unzip -q {archive} -d {dir}"), false)
	case byHand && c.Args().Present():
		return usageError(c, errors.New("lab takes --results or a command, not both"), false)
	case byHand && c.String("results") == "":
		return errors.New("--results needs a folder")
	case byHand && c.IsSet("timeout"):
		return errors.New("--timeout limits a command, and --results runs none")
	case c.Int("jobs") < 1:
		return errors.New("--jobs must be at least 1")
	}
	return nil
}

func labOptions(c *cli.Context) (o lab.Options, err error) {
	if err := checkLabUsage(c); err != nil {
		return o, err
	}
	o.Jobs, o.Recipes, o.AdoptOrphans = c.Int("jobs"), c.String("recipes"), true
	for _, list := range c.StringSlice("only") {
		o.Only = append(o.Only, strings.Split(list, ",")...)
	}
	text := c.String("timeout")
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	if o.Timeout, err = time.ParseDuration(text); err != nil || o.Timeout <= 0 {
		return o, fmt.Errorf("--timeout: %q is not a time such as 500ms, 30s or 2m", c.String("timeout"))
	}
	if o.Labels, err = labels(c); err != nil {
		return o, err
	}
	o.Date, err = sourceDate()
	return o, err
}

// sourceDate returns the time in SOURCE_DATE_EPOCH, or the zero time if that is unset.
func sourceDate() (time.Time, error) {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Time{}, nil
	}
	seconds, err := strconv.ParseUint(epoch, 10, 40)
	if err != nil {
		return time.Time{}, fmt.Errorf("SOURCE_DATE_EPOCH is %q, not a number of seconds since 1970", epoch)
	}
	return time.Unix(int64(seconds), 0), nil
}

func labFormat(format reports.Format, err error) (reports.Format, error) {
	if err != nil || !slices.Contains(lab.Formats(), format) {
		return "", errors.New("lab writes text (.txt), json (.json), junit (.xml) or html (.html)")
	}
	return format, nil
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
	// The files are started first, so that a bad path does not waste a long run.
	paths := c.StringSlice("report")
	files, formats := make([]*staged.File, len(paths)), make([]reports.Format, len(paths))
	for i, path := range paths {
		if formats[i], err = labFormat(reports.FormatFor(path)); err != nil {
			return fmt.Errorf("--report %s: %w", path, err)
		}
		if files[i], err = staged.CreateAny(path); err != nil {
			return err
		}
		defer files[i].Discard()
	}

	result, err := scoreReceiver(c, o)
	if err != nil {
		return err
	}
	// Nor does one output that fails cost the others.
	var failures []error
	for i, file := range files {
		if err = result.Write(file, formats[i]); err == nil {
			err = file.Commit()
		}
		failures = append(failures, err)
	}
	switch err := errors.Join(append(failures, result.Write(os.Stdout, format))...); {
	case err != nil || result.Passed:
		return err
	case result.Result == lab.RunIncomplete:
		return exitInconclusive
	}
	return exitRejected
}

func scoreReceiver(c *cli.Context, o lab.Options) (*lab.Report, error) {
	var err error
	if o.Suite, err = buildVectors(c); err != nil {
		return nil, err
	}
	vectors, err := lab.Select(o.Suite, o.Only)
	if err != nil {
		return nil, err
	}
	bar := startProgress(int64(len(vectors)), false)
	defer bar.stop()
	o.Progress = bar.add
	if c.IsSet("results") {
		return lab.ScoreResults(c.Context, c.String("results"), vectors, o)
	}
	return lab.Run(c.Context, c.Args().Slice(), vectors, o)
}
