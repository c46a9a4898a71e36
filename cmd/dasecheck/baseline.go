package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/reports"
)

// loadBaseline reads the report that --baseline names, if any.
func loadBaseline(c *cli.Context) (*reports.Baseline, error) {
	path := c.String("baseline")
	switch {
	case !c.IsSet("baseline"):
		return nil, nil
	case path == "":
		return nil, errors.New("--baseline needs the path of a JSON or NDJSON report")
	case path == "-" && slices.Contains(c.Args().Slice(), "-"):
		return nil, errors.New("standard input can be read only once")
	}
	var baseline *reports.Baseline
	done := make(chan error, 1)
	go func() {
		done <- withStored(path, func(file io.Reader) (err error) {
			baseline, err = reports.ReadBaseline(file)
			return err
		})
	}()
	select {
	case <-c.Done(): // the read may be blocked
		return nil, c.Err()
	case err := <-done:
		if err != nil {
			return nil, fmt.Errorf("--baseline: %w", err)
		}
	}
	if baseline.Len() == 0 {
		complain("notice: the baseline " + path + " holds no checked archive, so every finding is new")
	}
	return baseline, nil
}

// noteUncompared names the archives that only the baseline has.
func noteUncompared(baseline *reports.Baseline) {
	if baseline == nil {
		return
	}
	if paths := baseline.Uncompared(); len(paths) > 0 {
		complain("notice: in the baseline and not in this run, so not compared: " + firstFew(paths))
	}
}
