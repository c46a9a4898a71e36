package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/watch"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

func watchCommand() *cli.Command {
	return &cli.Command{
		Name:      "watch",
		Usage:     "sort the archives that arrive in a folder into accepted and rejected",
		ArgsUsage: "INBOX",
		Description: "Each archive that has stopped changing is validated and moved to accepted/ or rejected/\n" +
			"in the output folder, with a JSON and an HTML report in reports/. The input of a mended\n" +
			"archive goes to originals/, and each delivery gets a line in deliveries.ndjson.\n" +
			"Nothing is lost, even if the process is killed. The flags that edit an archive need --fix.",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{
				Name: "output", Aliases: []string{"o"}, TakesFile: true,
				Usage: "sort into the folder `DIR`",
			},
			&cli.BoolFlag{
				Name:  "fix",
				Usage: "mend an archive that has errors or warnings, as fix does",
			},
			&cli.BoolFlag{
				Name: "keep-names",
				Usage: "give an accepted archive the name that it came under, move one that had it to superseded/, " +
					"and say what changed",
			},
			&cli.StringFlag{
				Name: "notify", TakesFile: true,
				Usage: "run `PROGRAM` for each delivery, with its ledger line on standard input and " +
					"the path of its HTML report in DASECHECK_REPORT",
			},
			&cli.DurationFlag{
				Name: "notify-timeout", Value: watch.DefaultNotifyTimeout,
				Usage: "kill the program of --notify after `TIME`, and try it again later",
			},
			&cli.BoolFlag{Name: "brief", Usage: "leave the entries, and the rules that passed, out of the reports"},
			&cli.BoolFlag{Name: "once", Usage: "empty the inbox and exit"},
			&cli.DurationFlag{
				Name: "settle", Value: 5 * time.Second,
				Usage: "take a file once it has not changed for `TIME`",
			},
			&cli.DurationFlag{
				Name: "poll", DefaultText: "half of --settle, and at most 1s",
				Usage: "look at the inbox every `TIME`",
			},
			&cli.DurationFlag{
				Name: "segment-wait", Value: time.Hour,
				Usage: "wait at most `TIME` for a missing segment, or for a transfer's checkpoint to go; 0 for ever",
			},
			allFlag(), formatFlag("text or json"),
		}, profileFlags(), mendingFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "fail-on", Value: "error",
				Usage: "reject an archive for a finding of `SEVERITY` or worse: error, warning or info",
			},
			&cli.StringSliceFlag{
				Name: "label", KeepSpace: true,
				Usage: "tag each report with `KEY=VALUE`",
			},
			&cli.IntFlag{
				Name: "max-findings", Value: conformance.DefaultMaxFindings,
				Usage: "list at most `N` findings for each rule and archive; 0 for all",
			},
		}, readingFlags()),
		Action: watchInbox,
	}
}

func watchInbox(c *cli.Context) error {
	inbox, err := oneArgument(c, "inbox")
	if err != nil {
		return err
	}
	if c.String("output") == "" {
		return usageError(c, errors.New("watch needs --output"), false)
	}
	if c.String("notify") == "" && (c.IsSet("notify") || c.IsSet("notify-timeout")) {
		return errors.New("--notify needs the name or path of a program")
	}
	if c.Duration("notify-timeout") <= 0 {
		return errors.New("--notify-timeout must be above zero, or a program that hangs would leave later deliveries untold")
	}
	for _, flag := range mendingFlags() {
		if name := flag.Names()[0]; c.IsSet(name) && !c.Bool("fix") {
			return fmt.Errorf("--%s needs --fix", name)
		}
	}
	o := watch.Options{
		Fix: c.Bool("fix"), All: c.Bool("all"), Once: c.Bool("once"), Log: logAsText,
		KeepNames: c.Bool("keep-names"), Brief: c.Bool("brief"),
		Settle: c.Duration("settle"), Poll: c.Duration("poll"), SegmentWait: c.Duration("segment-wait"),
		Notify: c.String("notify"), NotifyTimeout: c.Duration("notify-timeout"),
	}
	if asJSON, err := wantsJSON(c); err != nil {
		return err
	} else if asJSON {
		o.Log = logAsJSON
	}
	job, err := mendingOptions(c)
	if err != nil {
		return err
	}
	o.Validation, o.Edits, o.Unlisted = job.Validation, job.Edits, job.Unlisted
	if o.Validation.MaxFindings, err = countLimit(c, "max-findings"); err != nil {
		return err
	}
	if fixed, err := sourceDate(); err != nil {
		return err
	} else if !fixed.IsZero() {
		o.Now = func() time.Time { return fixed }
	}
	if p := c.StringSlice("profile"); len(p) > 0 && !slices.Contains(rules.ShippedProfiles(), p[0]) {
		o.ProfileFile = p[0]
	}
	return runUntilStopped(c.Context, inbox, c.String("output"), o)
}

// runUntilStopped does not wait long for a watcher that has been asked to stop. It may be blocked
// on a share or on its log, and its journal lets it be cut off at any moment.
func runUntilStopped(ctx context.Context, inbox, output string, o watch.Options) error {
	const patience = 650 * time.Millisecond
	allowToFinish(patience) // so that the exit code is ours, and not that of a forced exit
	ended := make(chan error, 1)
	go func() { ended <- watch.Run(ctx, inbox, output, o) }()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-ended:
		return err
	case <-time.After(patience):
		return nil
	}
}

func logTime() string { return time.Now().UTC().Format(time.RFC3339) }

// logAsText, like logAsJSON, ignores a failure to write, since a full or closed
// log is no reason to hold up archives.
func logAsText(e watch.Event) {
	line := fmt.Sprintf("%s %s %s", logTime(), e.Outcome, e.Name)
	if e.Path != "" {
		line += " -> " + e.Path
	}
	if e.Original != "" {
		line += " (mended; the input is " + e.Original + ")"
	}
	if e.Detail != "" {
		line += ": " + e.Detail
	}
	fmt.Println(reports.InertLine(line))
}

func logAsJSON(e watch.Event) {
	line, _ := json.Marshal(struct { // strings always encode
		Time string `json:"time"`
		watch.Event
	}{logTime(), e})
	fmt.Printf("%s\n", reports.InertJSON(line))
}
