package main

import (
	"errors"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func validateCommand() *cli.Command {
	return &cli.Command{
		Name:      "validate",
		Usage:     "check archives against every clause, and verify every entry",
		ArgsUsage: "PATH...",
		Description: "A PATH is an archive, a folder to search for .zip and .jar files, or - for standard input.\n" +
			"A search says on standard error what it skipped; --all checks those files too.\n" +
			"The exit code is 0 if every archive is accepted. Otherwise it is 2 if one is unreadable,\n" +
			"1 if one is rejected, and 3 if something could not be checked.",
		Flags: slices.Concat(outputFlags(), profileFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "fail-on", Value: "error",
				Usage: "reject an archive for a finding of `SEVERITY` or worse: error, warning or info",
			},
			&cli.StringSliceFlag{Name: "label", KeepSpace: true, Usage: "tag the run with `KEY=VALUE`"},
			&cli.IntFlag{
				Name: "jobs", Aliases: []string{"j"}, DefaultText: "one for each processor",
				Usage: "decode with `N` workers",
			},
			&cli.IntFlag{
				Name: "max-findings", Value: conformance.DefaultMaxFindings,
				Usage: "list at most `N` findings for each rule and archive; 0 for all",
			},
			allFlag(), maxInputFlag(),
		}, readingFlags()),
		Action: validate,
	}
}

// checkingOptions reads the flags that decide whether an archive is accepted.
func checkingOptions(c *cli.Context) (conformance.Options, error) {
	o, err := readingOptions(c)
	if err != nil {
		return o, err
	}
	if o.FailOn, err = threshold(c); err != nil {
		return o, err
	}
	if o.Labels, err = labels(c); err != nil {
		return o, err
	}
	o.Profile, err = loadProfile(c)
	return o, err
}

func validateOptions(c *cli.Context) (conformance.Options, error) {
	o, err := checkingOptions(c)
	if err != nil {
		return o, err
	}
	if o.Jobs = c.Int("jobs"); o.Jobs < 0 {
		return o, errors.New("--jobs cannot be negative")
	}
	o.MaxFindings, err = countLimit(c, "max-findings")
	return o, err
}

func validate(c *cli.Context) error {
	paths := c.Args().Slice()
	out, err := openOutputs(c, slices.Concat(paths, c.StringSlice("profile")))
	defer out.discard()
	if err != nil {
		return err
	}
	if err := checkArchives(c, paths, out); err != nil {
		return err
	}
	return out.finish(c)
}

// checkArchives adds a report to out for each archive that the paths lead to.
func checkArchives(c *cli.Context, paths []string, out *outputs) error {
	if len(paths) == 0 {
		return usageError(c,
			errors.New("validate needs the path of an archive or a folder, or - for standard input"), false)
	}
	stdin := slices.Index(paths, "-")
	if stdin >= 0 && slices.Contains(paths[stdin+1:], "-") {
		return errors.New("standard input can be read only once")
	} else if stdin < 0 {
		stdin = len(paths)
	}
	o, err := validateOptions(c)
	if err != nil {
		return err
	}
	before, skippedBefore, err := searchPaths(c, paths[:stdin])
	if err != nil {
		return err
	}
	after, skippedAfter, err := searchPaths(c, paths[min(stdin+1, len(paths)):])
	if err != nil {
		return err
	}

	if out.baseline, err = loadBaseline(c, &o); err != nil {
		return err
	}
	compares := out.baseline != nil // by hashes and entries, whatever the formats show
	if compares {
		out.baseline.Expect(pathsOf(slices.Concat(before, after)))
	}

	out.skipped = slices.Concat(skippedBefore, skippedAfter)
	out.expect(len(before) + len(after) + min(len(paths)-stdin, 1))
	bar := startProgress(totalSize(before)+totalSize(after), true)
	defer bar.stop()
	o.Progress, o.OmitSHA256, o.OmitEntries = bar.add, out.textOnly && !compares, !out.needsEntries && !compares
	emit := func(r *reports.Report) error {
		return bar.aside(func() error {
			if a := &r.Archives[0]; a.Verdict == reports.Unreadable && (!out.textOnly || !isTerminal(os.Stdout)) {
				complain(a.Path + ": " + a.Error)
			}
			return out.add(r)
		})
	}
	if err := conformance.ValidateAll(c.Context, before, o, emit); err != nil {
		return err
	}
	if stdin < len(paths) {
		o.Name = "-"
		r, err := conformance.ValidateStream(c.Context, os.Stdin, o)
		if err != nil {
			return err
		}
		if err := emit(r); err != nil {
			return err
		}
	}
	return conformance.ValidateAll(c.Context, after, o, emit)
}

func pathsOf(targets []conformance.Target) []string {
	paths := make([]string, len(targets))
	for i, t := range targets {
		paths[i] = t.Path
	}
	return paths
}

func totalSize(targets []conformance.Target) (size int64) {
	for _, t := range targets {
		size += t.Size
	}
	return size
}
