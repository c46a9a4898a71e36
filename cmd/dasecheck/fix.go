package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

func fixCommand() *cli.Command {
	return &cli.Command{
		Name:      "fix",
		Usage:     "rewrite archives as conformant ones that meet a profile, and list each change",
		ArgsUsage: "PATH...",
		Description: "A PATH is an archive, - for standard input, or with --output-dir a folder to search.\n" +
			"The input is never changed. With --profile, the output is accepted with no warning,\n" +
			"unless --fail-on says otherwise. Where that would take a guess or a person's decision,\n" +
			"nothing is written for that archive and the exit code is 1.",
		Flags: slices.Concat(writingFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "output-dir", TakesFile: true,
				Usage: "write each archive into `DIR`, under its path within the folder that was searched",
			},
			&cli.BoolFlag{
				Name: "dry-run", Aliases: []string{"n"},
				Usage: "list the changes, and write nothing",
			},
		}, profileFlags(), mendingFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "fail-on", DefaultText: "warning with --profile, otherwise error",
				Usage: "refuse if a finding of `SEVERITY` or worse would remain: error, warning or info",
			},
			&cli.StringSliceFlag{
				Name: "label", KeepSpace: true, Usage: "give the profile's rules the label `KEY=VALUE`",
			},
			formatFlag("text or json"),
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

// mendingFlags are the edits that fix and watch both take.
func mendingFlags() []cli.Flag {
	return append(editFlags(),
		&cli.BoolFlag{Name: "smallest", Usage: "compress anew, slowly, wherever that makes an entry smaller"},
		unlistedFlag())
}

// mendingOptions reads the flags of fix and watch that say how to check and what to change.
func mendingOptions(c *cli.Context) (o preflight.Options, err error) {
	o.Edits = preflight.Edits{
		ContentType: c.Bool("content-type"), Exclude: c.StringSlice("exclude"),
		StripFolder: c.Bool("strip-folder"), Smallest: c.Bool("smallest"),
	}
	headers, err := parseHeaders(c)
	if err != nil {
		return o, err
	}
	for _, h := range headers {
		o.Edits.Headers = append(o.Edits.Headers, rules.Header(h))
	}
	if o.Unlisted, err = unlistedChoice(c); err != nil {
		return o, err
	}
	if o.Validation, err = checkingOptions(c); err != nil {
		return o, err
	}
	return o, o.Check()
}

func fix(c *cli.Context) error {
	asJSON, err := wantsJSON(c)
	if err != nil {
		return err
	}
	o, err := mendingOptions(c)
	if err != nil {
		return err
	}
	o.Mend, o.Validation.OmitEntries = preflight.Always, true
	o.Output = preflight.Output{Replace: c.Bool("force"), DryRun: c.Bool("dry-run")}
	tasks, err := fixTasks(c)
	if err != nil {
		return err
	}

	var summary preflight.Summary
	record := preflight.NewRecordWriter(os.Stdout, o)
	for _, task := range tasks {
		outcome, failure := runFixTask(c, task, o)
		if failure != nil && c.Err() != nil {
			return failure
		}
		summary.Count(showTrouble(c, task, outcome, failure))
		if asJSON {
			err = record.Add(preflight.Describe(task.Input, task.Output, outcome, failure))
		} else if failure == nil && outcome.After != nil {
			err = showFixed(c, task.Input, outcome)
		}
		if err != nil {
			return err
		}
	}
	if asJSON {
		err = record.Close()
	} else if len(tasks) > 1 {
		_, err = fmt.Println(summary)
	}
	switch {
	case err != nil:
		return err
	case summary.Failed > 0:
		return exitTrouble
	case summary.Refused > 0:
		return exitRejected
	}
	return nil
}

func showFixed(c *cli.Context, input string, outcome *preflight.Outcome) error {
	out := bufio.NewWriter(os.Stdout)
	if outcome.Status == preflight.Unchanged {
		fmt.Fprintln(out, reports.InertLine(input+": no changes are needed"))
	} else {
		fmt.Fprintln(out, reports.InertLine("Changes to "+input+":"))
	}
	for _, line := range noteLines(outcome.Changes, c.Bool("verbose")) {
		fmt.Fprintln(out, reports.InertLine("  "+line))
	}
	fmt.Fprintln(out, sizeLine(outcome.InputSize, outcome.OutputSize))
	if c.Bool("dry-run") {
		fmt.Fprintln(out, "Dry run: nothing was written.")
	}
	if err := out.Flush(); err != nil {
		return err
	}
	showNotices(input, outcome.Notices, c.Bool("verbose"))
	if c.Bool("dry-run") {
		return nil
	}
	return showWritten(outcome.After)
}

func sizeLine(before, after int64) string {
	change := "the same"
	if after > before {
		change = fmt.Sprintf("%d more", after-before)
	} else if after < before {
		change = fmt.Sprintf("%d fewer", before-after)
	}
	return fmt.Sprintf("Size: %d octets before, %d after (%s).", before, after, change)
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

// showTrouble explains a failure or a refusal on standard error, and returns the task's status.
func showTrouble(c *cli.Context, task preflight.Task, outcome *preflight.Outcome, failure error) preflight.Status {
	if failure != nil {
		complain(failure.Error())
		return preflight.Failed
	}
	if outcome.Status == preflight.Refused {
		showRefusal("fix "+task.Input, outcome.Blockers, outcome.Hints, c.Bool("verbose"))
		showNotices(task.Input, outcome.Notices, c.Bool("verbose"))
	}
	return outcome.Status
}

func explainRefusal(action string, err error) error {
	refusal, ok := errors.AsType[*repack.RefusalError](err)
	if !ok {
		return err
	}
	showRefusal(action, refusal.Reasons, refusal.Hints, false)
	return exitRejected
}

// showRefusal names each entry where there are few, since a person must see to each.
func showRefusal(action string, reasons []mend.Note, hints []string, verbose bool) {
	const few = 20
	complain("cannot " + action + ", so nothing was written:")
	for _, line := range noteLines(reasons, verbose || len(reasons) <= few) {
		fmt.Fprintln(os.Stderr, reports.InertLine("  "+line))
	}
	ruleOf := map[string]string{}
	for _, reason := range slices.Backward(reasons) {
		ruleOf[reason.Parts().Hint] = reason.Parts().Rule
	}
	for _, hint := range hints {
		if rule := ruleOf[hint]; rule != "" {
			hint += " (" + rule + ")"
		}
		fmt.Fprintln(os.Stderr, reports.InertLine("  hint: "+hint))
	}
}
