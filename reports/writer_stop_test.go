package reports

import (
	"context"
	"errors"
	"fmt"
	"testing"
)

// cancelling ends a context at the first octets that it is given.
type cancelling struct {
	cancel func()
	writes int
}

func (c *cancelling) Write(p []byte) (int, error) {
	c.writes++
	c.cancel()
	return len(p), nil
}

func TestAWriterGivesUpWhenItsContextEnds(t *testing.T) {
	t.Parallel()
	a := Archive{Path: "app.zip", Verdict: Nonconformant, Rules: []RuleResult{{ID: "own", Status: Failed, Failed: 3000}}}
	for i := range 3000 {
		name := fmt.Sprintf("%0100d", i)
		a.Findings = append(a.Findings, Finding{Rule: "own", Severity: Error, Pathname: &name, Message: name})
		a.Entries = append(a.Entries, Entry{Pathname: name})
	}
	for _, format := range []Format{Text, JSON, NDJSON, JUnit, SARIF, HTML} {
		ctx, cancel := context.WithCancel(t.Context())
		out := &cancelling{cancel: cancel}
		w := NewWriterContext(ctx, out, format, Style{Verbose: true})
		err := errors.Join(w.Add(&Report{Archives: []Archive{a}}), w.Close())
		if !errors.Is(err, context.Canceled) || out.writes != 1 {
			t.Errorf("%s ended with %v, after %d writes", format, err, out.writes)
		}
	}
}
