package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

func fixCommand() *cli.Command {
	return &cli.Command{
		Name:      "fix",
		Usage:     "rewrite archives as conformant ones that meet a profile, and list each change",
		ArgsUsage: "PATH...",
		Description: "A PATH is an archive, - for standard input, or with --output-dir a folder to search.\n" +
			"The input is never changed. With --profile, the output is accepted with no warning.\n" +
			"Where that would take a guess or a person's decision, nothing is written for that\n" +
			"archive and the exit code is 1.",
		Flags: slices.Concat(writingFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "output-dir", TakesFile: true,
				Usage: "write each archive into `DIR`, under its path within the folder that was searched",
			},
			&cli.BoolFlag{
				Name: "dry-run", Aliases: []string{"n"},
				Usage: "list the changes, and write nothing",
			},
		}, profileFlags(), editFlags(), []cli.Flag{
			unlistedFlag(), formatFlag("text or json"),
			&cli.BoolFlag{
				Name: "verbose", Aliases: []string{"v"},
				Usage: "give each change a line, without grouping repeats",
			},
			allFlag(), maxInputFlag(),
		}, readingFlags()),
		Action: fix,
	}
}

// writingFlags are those of the commands that write an archive.
func writingFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{
			Name: "output", Aliases: []string{"o"}, TakesFile: true,
			Usage: "write the archive to `FILE`",
		},
		&cli.BoolFlag{Name: "force", Usage: "replace the output if it exists"},
	}
}

func unlistedFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "unlisted", Value: "keep",
		Usage: "the `CHOICE` for an entry that the directory leaves out: keep, drop or refuse",
	}
}

func unlistedChoice(c *cli.Context) (mend.Unlisted, error) {
	choice, err := mend.ParseUnlisted(strings.ToLower(c.String("unlisted")))
	if err != nil {
		return 0, fmt.Errorf("--unlisted: %w", err)
	}
	return choice, nil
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

func fixOptions(c *cli.Context) (o repack.FixOptions, err error) {
	reading, err := readingOptions(c)
	if err != nil {
		return o, err
	}
	o = repack.FixOptions{
		Password: reading.Password, MaxDecoded: reading.MaxDecoded, MaxEntries: reading.MaxEntries,
		MaxInput: reading.MaxInput, Stdin: os.Stdin, DryRun: c.Bool("dry-run"), Force: c.Bool("force"),
		Edits: &repack.Edits{ContentType: c.Bool("content-type"), Exclude: c.StringSlice("exclude")},
	}
	if o.Edits.Headers, err = parseHeaders(c); err != nil {
		return o, err
	}
	if err := o.Edits.Check(); err != nil {
		return o, err
	}
	if o.Unlisted, err = unlistedChoice(c); err != nil {
		return o, err
	}
	o.Profile, err = loadProfile(c)
	return o, err
}

func fix(c *cli.Context) error {
	asJSON, err := wantsJSON(c)
	if err != nil {
		return err
	}
	o, err := fixOptions(c)
	if err != nil {
		return err
	}
	tasks, err := fixTasks(c)
	if err != nil {
		return err
	}
	record := newFixRecord(o)
	for _, task := range tasks {
		result, err := task.run(c.Context, o)
		if err != nil && c.Err() != nil {
			return err
		}
		record.add(task, result, err, asJSON)
		if err != nil {
			showFailure(task.input, err, c.Bool("verbose"))
		} else if !asJSON {
			if err := showFixed(task.input, result, c.Bool("verbose")); err != nil {
				return err
			}
		}
	}
	if asJSON {
		err = record.write(os.Stdout)
	} else if len(tasks) > 1 {
		_, err = fmt.Println(record.Summary)
	}
	switch {
	case err != nil:
		return err
	case record.Summary.Failed > 0:
		return exitTrouble
	case record.Summary.Refused > 0:
		return exitRejected
	}
	return nil
}

func showFixed(input string, result *repack.Result, verbose bool) error {
	out := bufio.NewWriter(os.Stdout)
	if len(result.Notes) == 0 {
		fmt.Fprintln(out, reports.InertLine(input+": no changes are needed"))
	} else {
		fmt.Fprintln(out, reports.InertLine("Changes to "+input+":"))
	}
	for _, line := range noteLines(result.Notes, verbose) {
		fmt.Fprintln(out, reports.InertLine("  "+line))
	}
	if result.Report == nil {
		fmt.Fprintln(out, "Dry run: nothing was written.")
	}
	if err := out.Flush(); err != nil {
		return err
	}
	showNotices(input, result.Notices, verbose)
	if result.Report == nil {
		return nil
	}
	return showWritten(result.Report)
}

func showNotices(input string, notices []mend.Note, verbose bool) {
	for _, line := range noteLines(notices, verbose) {
		complain("notice: " + input + ": " + line)
	}
}

func noteLines(notes []mend.Note, verbose bool) (lines []string) {
	if !verbose {
		return repack.Summarize(notes)
	}
	for _, n := range notes {
		lines = append(lines, n.String())
	}
	return lines
}

// showWritten gives the verdict on an archive that we wrote, and any warnings.
func showWritten(r *reports.Report) error {
	w := reports.NewWriter(os.Stdout, reports.Text, reports.Style{Colour: colourful()})
	return errors.Join(w.Add(r), w.Close())
}

func showFailure(input string, err error, verbose bool) {
	if refusal, ok := errors.AsType[*repack.RefusalError](err); ok {
		showRefusal("fix "+input, refusal, verbose)
		showNotices(input, refusal.Notices, verbose)
	} else {
		complain(failureText(err))
	}
}

func failureText(err error) string {
	if errors.Is(err, os.ErrExist) {
		return err.Error() + "; --force replaces it"
	}
	return err.Error()
}

func explainRefusal(action string, err error) error {
	refusal, ok := errors.AsType[*repack.RefusalError](err)
	if !ok {
		return err
	}
	showRefusal(action, refusal, false)
	return exitRejected
}

// showRefusal names each entry where there are few, since a person must see to each.
func showRefusal(action string, refusal *repack.RefusalError, verbose bool) {
	const few = 20
	complain("cannot " + action + ", so nothing was written:")
	for _, line := range noteLines(refusal.Reasons, verbose || len(refusal.Reasons) <= few) {
		fmt.Fprintln(os.Stderr, reports.InertLine("  "+line))
	}
}
