package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/reports"
)

func fixCommand() *cli.Command {
	return &cli.Command{
		Name:      "fix",
		Usage:     "rewrite an archive as a conformant one, and list each change",
		ArgsUsage: "ARCHIVE",
		Description: "The input is never changed. Where mending would take a guess, nothing is written\n" +
			"and the exit code is 1.",
		Flags: append(append(writingFlags(),
			&cli.BoolFlag{Name: "dry-run", Aliases: []string{"n"}, Usage: "list the changes, and write nothing"},
		), readingFlags()...),
		Action: fix,
	}
}

// writingFlags are those of the commands that write an archive.
func writingFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true, Usage: "write the archive to `FILE`"},
		&cli.BoolFlag{Name: "force", Usage: "replace the output if it exists"},
	}
}

func outputPath(c *cli.Context) (string, error) {
	switch path := c.String("output"); {
	case path == "-":
		return "", errors.New("--output must be a file, since the archive is validated before it is released")
	case path == "" && !c.Bool("dry-run"):
		return "", usageError(c, fmt.Errorf("%s needs --output", c.Command.Name), false)
	default:
		return path, nil
	}
}

func fix(c *cli.Context) error {
	input, err := oneArgument(c, "archive")
	if err != nil {
		return err
	}
	output, err := outputPath(c)
	if err != nil {
		return err
	}
	o, err := readingOptions(c)
	if err != nil {
		return err
	}
	result, err := repack.Fix(c.Context, output, input, repack.FixOptions{
		Password: o.Password, MaxDecoded: o.MaxDecoded, MaxEntries: o.MaxEntries, DryRun: c.Bool("dry-run"), Force: c.Bool("force"),
	})
	if err != nil {
		return explainRefusal("fix "+input, err)
	}
	out := bufio.NewWriter(os.Stdout)
	if len(result.Notes) == 0 {
		fmt.Fprintf(out, "%s: no changes are needed\n", reports.Inert(input))
	} else {
		fmt.Fprintf(out, "Changes to %s:\n", reports.Inert(input))
	}
	for _, change := range result.Notes {
		fmt.Fprintln(out, "  "+reports.Inert(change.String()))
	}
	if result.Report == nil {
		fmt.Fprintln(out, "Dry run: nothing was written.")
	}
	if err := out.Flush(); err != nil || result.Report == nil {
		return err
	}
	return showWritten(result.Report)
}

// showWritten gives the verdict on an archive that we wrote, and any warnings.
func showWritten(r *reports.Report) error {
	w := reports.NewWriter(os.Stdout, reports.Text, reports.Style{Colour: colourful()})
	return errors.Join(w.Add(r), w.Close())
}

func explainRefusal(action string, err error) error {
	refusal, ok := errors.AsType[*repack.RefusalError](err)
	if !ok {
		return err
	}
	complain("cannot " + action + ", so nothing was written:")
	const shown = 100
	for _, reason := range refusal.Reasons[:min(len(refusal.Reasons), shown)] {
		fmt.Fprintln(os.Stderr, "  "+reports.Inert(reason.String()))
	}
	if more := len(refusal.Reasons) - shown; more > 0 {
		fmt.Fprintf(os.Stderr, "  and %d more\n", more)
	}
	return exitRejected
}

func fixCommands() []*cli.Command { return []*cli.Command{fixCommand()} }
