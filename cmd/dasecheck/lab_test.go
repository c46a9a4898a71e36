package main

import (
	"encoding/json"
	"testing"

	"github.com/dasecheck/dasecheck/testvectors/lab"
)

// This starts a process for each vector, so it leaves out those that need only be
// survived. The tests of package extract have them.
func TestExtractPassesTheLab(t *testing.T) {
	t.Parallel()
	only := "shall,should,optional"
	if testing.Short() {
		only = "4.4.1-store-plain,4.4.2-width-10,4.1-application,unsupported"
	}
	out, code := runAmongVectors(t, nil, "lab", "--only", only, "--jobs", "2", "--timeout", "5m", "--format", "json",
		"--", "dasecheck", "extract", "--output", "{dir}", "--headers", "{headers}", "{archive}")
	var r lab.Report
	if err := json.Unmarshal(out, &r); err != nil || code != 0 || r.Total.Shall.Run == 0 || r.Total.Should.Run == 0 {
		t.Errorf("exit code %d, %+v, %v", code, r.Total, err)
	}
	for _, c := range r.Cases {
		if isRight := c.Outcome == lab.Passed && len(c.Remarks) == 0; !isRight && c.Outcome != lab.Skipped {
			t.Errorf("%s %s: %q %q\n%s", c.Vector, c.Outcome, c.Problems, c.Remarks, c.Output)
		}
	}
}
