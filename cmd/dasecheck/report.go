package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

func reportCommand() *cli.Command {
	return &cli.Command{
		Name:        "report",
		Usage:       "check stored reports against the schema, merge them and render them",
		ArgsUsage:   "REPORT...",
		Description: "A REPORT is a JSON or NDJSON file, or - for standard input.\nThe exit code is the one that validate gives for the same archives.",
		Flags:       outputFlags(),
		Action:      report,
	}
}

func report(c *cli.Context) error {
	if !c.Args().Present() {
		return usageError(c, errors.New("report needs a stored JSON or NDJSON report"), false)
	}
	out, err := openOutputs(c, c.Args().Slice())
	defer out.discard()
	if err != nil {
		return err
	}
	merged := new(reports.Report)
	for _, path := range c.Args().Slice() {
		stored, err := readReport(c.Context, path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		stored.Define(conformance.Ruleset())
		merged.Merge(stored)
	}
	if len(merged.Archives) == 0 {
		return errors.New("the reports hold no archives")
	}
	if err := out.add(merged); err != nil {
		return err
	}
	return out.finish(c)
}

// readReport does not wait for a blocked read once ctx ends.
func readReport(ctx context.Context, path string) (*reports.Report, error) {
	var stored *reports.Report
	done := make(chan error, 1)
	go func() {
		file, err := os.Stdin, error(nil)
		if path != "-" {
			if file, err = os.Open(path); err != nil {
				done <- errors.Unwrap(err)
				return
			}
			defer file.Close() //nolint:errcheck // it is only read
		}
		stored, err = reports.Read(file)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err := <-done:
		return stored, err
	}
}
