package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func reportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "check stored reports against the schema, merge them and render them",
		ArgsUsage: "REPORT...",
		Description: "A REPORT is a JSON or NDJSON file, such as the ledger of a watch folder, " +
			"or - for standard input.\nThe exit code is the one that validate gives for the same archives.\n" +
			"A REPORT may also be one JSON record of lab. Two records are compared, the first as the baseline.",
		Flags: append(outputFlags(), &cli.StringFlag{
			Name:  "group-by",
			Usage: "in text, JSON, HTML and CSV, give trends for each supplier: by `KEY`, which is folder or a label's key",
		}, &cli.StringFlag{
			Name: "since", Usage: "take only the deliveries of `DATE`, such as 2026-05-25, or later; days are in UTC",
		}, &cli.StringFlag{
			Name: "until", Usage: "take only the deliveries of `DATE` or earlier",
		}),
		Action: report,
	}
}

// report takes a lab's record too. One that comes through a pipe shows only when it is read.
func report(c *cli.Context) error {
	if namesRecord(c) {
		return reportRecord(c, nil)
	}
	err := reportArchives(c)
	if piped, isRecord := errors.AsType[foundRecord](err); isRecord && c.NArg() == 1 {
		return reportRecord(c, piped.record)
	}
	return err
}

func reportArchives(c *cli.Context) error {
	if !c.Args().Present() {
		return usageError(c, errors.New("report needs a stored JSON or NDJSON report"), false)
	}
	if c.IsSet("group-by") && c.String("group-by") == "" {
		return errors.New("--group-by needs folder, or the key of a label")
	}
	selector, err := newSelector(c)
	if err != nil {
		return err
	}
	out, err := openOutputs(c, c.Args().Slice())
	defer out.discard()
	if err != nil {
		return err
	}
	if out.baseline, err = loadBaseline(c, nil); err != nil {
		return err
	}
	if err := addStored(c.Context, c.Args().Slice(), selector, out); err != nil {
		return err
	}
	return out.finish(c)
}

func newSelector(c *cli.Context) (*reports.Selector, error) {
	since, err := dateFlag(c, "since")
	if err != nil {
		return nil, err
	}
	until, err := dateFlag(c, "until")
	if err != nil {
		return nil, err
	}
	if c.IsSet("since") && c.IsSet("until") && since.After(until) {
		return nil, fmt.Errorf("--since %s is after --until %s", c.String("since"), c.String("until"))
	}
	return reports.NewSelector(since, until), nil
}

// dateFlag returns the zero time if the flag is not given.
func dateFlag(c *cli.Context, flag string) (time.Time, error) {
	if !c.IsSet(flag) {
		return time.Time{}, nil
	}
	date, err := time.Parse(time.DateOnly, c.String(flag))
	if err != nil {
		return date, fmt.Errorf("--%s: %q is not a date such as 2026-05-31 (year, month, day)", flag, c.String(flag))
	}
	return date, nil
}

// addStored renders one archive while the next is being read.
func addStored(ctx context.Context, paths []string, selector *reports.Selector, out *outputs) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stored, readErr := readAll(ctx, paths, selector)

	// Each report waits for the next, since NDJSON must know which line is the last.
	var waiting *reports.Report
	for archives := 0; ; {
		var next *reports.Report
		select {
		case <-ctx.Done(): // the read may be blocked
			return ctx.Err()
		case next = <-stored:
		}
		if next != nil {
			archives++
		} else if err := <-readErr; err != nil {
			return err
		} else if err := noteSelection(selector.Selection(), waiting, out); err != nil {
			return err
		}
		if out.expect(archives); waiting != nil {
			if err := out.add(waiting); err != nil {
				return err
			}
		}
		if waiting = next; next == nil {
			return nil
		}
	}
}

// noteSelection has the last report of the run say what was left out. Last is nil if nothing was taken.
func noteSelection(selection *reports.Selection, last *reports.Report, out *outputs) error {
	notices := selection.Notices()
	if last == nil {
		return errors.New(strings.Join(append([]string{"the reports hold no archives"}, notices...), "; "))
	}
	if selection != nil {
		last.Selection = selection
	}
	for _, notice := range notices {
		if !out.stdoutIsText { // text has the notices itself
			complain("notice: " + notice)
		}
	}
	return nil
}

// readAll sends a report for each archive of the stored reports. Then it closes
// that channel, and sends the error that ended the reading, or nil.
func readAll(ctx context.Context, paths []string, selector *reports.Selector) (<-chan *reports.Report, <-chan error) {
	stored, result := make(chan *reports.Report), make(chan error, 1)
	ruleset, defined := conformance.Ruleset(), false
	send := func(r *reports.Report) error {
		if len(r.Archives) == 0 || !selector.Takes(&r.Archives[0]) {
			return ctx.Err()
		}
		// A writer keeps the definitions of every report, so it needs ours only once.
		if !defined && r.Ruleset.SHA256 == ruleset.SHA256 {
			r.Define(ruleset)
			defined = true
		}
		select {
		case stored <- r:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	go func() {
		var err error
		for i := 0; i < len(paths) && err == nil; i++ {
			err = readStored(paths[i], send)
		}
		close(stored)
		result <- err
	}()
	return stored, result
}

// readStored shows what there is of NDJSON that lacks lines, and then a record
// that says so, which makes the exit code 2.
func readStored(path string, send func(*reports.Report) error) error {
	if isEmptyLedger(path) {
		complain("notice: " + path + " has no deliveries")
		return nil
	}
	err := withStored(path, func(file io.Reader) error {
		return withoutRecord(file, func(file io.Reader) error { return reports.ReadEach(file, send) })
	})
	if !errors.Is(err, reports.ErrIncomplete) {
		return err
	}
	complain(err.Error())
	return send(stoppedBy(err.Error(), nil))
}

// isEmptyLedger reports whether the file is a watch folder's ledger as rotation leaves it.
// Any other empty file is an error, since a run that failed may have left it.
func isEmptyLedger(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() == 0 &&
		strings.HasPrefix(info.Name(), "deliveries.ndjson")
}

// withStored opens a file, or standard input for "-", and names it in any error.
func withStored(path string, read func(io.Reader) error) error {
	file, err := os.Stdin, error(nil)
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return fmt.Errorf("%s: %w", path, errors.Unwrap(err))
		}
		defer file.Close() //nolint:errcheck // it is only read
	}
	if err := read(file); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}
