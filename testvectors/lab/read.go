package lab

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors/internal/saved"
)

// largestRecord is far more than a record takes, even with all of a receiver's output.
const largestRecord = 256 << 20

// Read reads a record in JSON, of this release or an earlier one.
func Read(from io.Reader) (*Report, error) {
	raw, err := io.ReadAll(io.LimitReader(from, largestRecord))
	if err != nil {
		return nil, err
	}
	r := new(Report)
	text := strings.TrimSpace(saved.Text(raw))
	err = json.Unmarshal([]byte(text), r)
	_, isBroken := errors.AsType[*json.SyntaxError](err)
	switch {
	case strings.HasPrefix(text, journalStart):
		return nil, errors.New("it is a file of --resume, and no record; give one that lab wrote as JSON")
	case isBroken && strings.HasPrefix(text, "{"):
		return nil, fmt.Errorf("its JSON is damaged or cut short: %w", err)
	case err != nil || r.SchemaVersion == "" || r.Cases == nil:
		return nil, errors.New("it is not a record that lab wrote as JSON")
	case r.SchemaVersion != "1":
		return nil, fmt.Errorf("it is a record of format %q, and this release reads format 1", r.SchemaVersion)
	}
	for i := range r.Cases {
		c := &r.Cases[i]
		if c.Vector == "" || !slices.Contains(outcomes, c.Outcome) {
			return nil, fmt.Errorf("case %d has no vector, or an outcome that this release does not know", i+1)
		}
		if (r.Passed || r.Result == RunPassed) && (c.Fatal() || c.Missing) {
			return nil, fmt.Errorf("it says that the run passed, but its case %q contradicts that", c.Vector)
		}
		c.upgrade()
	}
	return r, nil
}

var outcomes = []Outcome{Passed, Failed, Crashed, Hung, Skipped, NotTested}

// upgrade fills in the fields for which earlier releases had only words. These are
// the words as they stand in stored files, so they stay whatever this release writes.
func (c *Case) upgrade() {
	for _, problem := range c.Problems {
		switch problem {
		case "no folder on Windows can hold one of its pathnames":
			c.BeyondHost = true
		case "it crashed: hangup", "it crashed: interrupt", "it crashed: terminated", "it crashed: killed",
			"it crashed: killed (exit code 137)", "it crashed: exception 0xc000013a":
			c.Signalled = true
		}
	}
	// A script that was stopped gives 128 plus SIGHUP, SIGINT or SIGTERM.
	c.Signalled = c.Signalled || slices.Contains([]int{129, 130, 143}, c.ExitCode)
}
