package inspect

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// reachProfile asks the rules which files are reached, so that the answer is the one that a house
// rule gets. Each file fails one of its two rules, or neither if some links could not be read.
const reachProfile = `
name: reach
start: %s
rules:
  - {id: is-reached, subject: entry, severity: info, assert: not reached, message: reached}
  - {id: is-not-reached, subject: entry, severity: info, assert: reached, message: not reached}
`

// markReached sets Reached where it is known. If it is not known of all, doubt says why.
func (v *View) markReached(ctx context.Context, files []fileCost, o CostOptions) (doubt string, err error) {
	quoted, err := json.Marshal(o.Start) // a JSON string is a YAML string too
	if err != nil {
		return "", err
	}
	profile, err := rules.ParseProfile("the start page", fmt.Appendf(nil, reachProfile, quoted))
	if err != nil {
		return "", err
	}
	evaluation, err := rules.Evaluate(ctx, v.x.Archive, v.x.Results, rules.Options{
		Profile: profile, MaxFailures: 1,
		Contents: rules.NewContents(v.x.Archive, profile, rules.ContentOptions{Password: o.Password}),
	})
	if err != nil {
		return "", err
	}
	for _, outcome := range evaluation.Profile {
		switch id := outcome.Rule.ID; {
		case id == "is-reached" || id == "is-not-reached":
			for _, failed := range outcome.ByEntry {
				files[failed.Entry].Reached = new(id == "is-reached")
			}
			if outcome.Incomplete {
				doubt = whyUnread(outcome.Cause)
			}
		case len(outcome.Failures) > 0: // the rule that comes with every start
			return "", fmt.Errorf("no links can be followed: %s", reports.Inert(outcome.Failures[0].Message))
		}
	}
	return doubt, nil
}

func whyUnread(cause string) string {
	if cause == "" {
		return "a page is damaged, encrypted or over a limit, or part of the archive was not read"
	}
	return cause
}
