package conformance

import (
	"fmt"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// listUncheckedPolicy names the rules that the profile depends on and that lacked
// a fact. Such a rule may have failed, so the archive cannot be accepted, even if
// the fault that hid the fact is waived.
func (b *builder) listUncheckedPolicy(e *rules.Evaluation) {
	if b.options.Profile == nil {
		return
	}
	// Rules with the same cause share a message.
	var causes []string
	ids := map[string][]string{}
	note := func(o *rules.Outcome) {
		if !o.Incomplete || o.Err != nil { // an error has been listed already
			return
		}
		cause := b.whyIncomplete(o)
		if ids[cause] == nil {
			causes = append(causes, cause)
		}
		ids[cause] = append(ids[cause], o.Rule.ID)
	}
	// The standard's rules are named only if nothing else stands in the way. They
	// are many, and the fault that hides them has its own finding.
	passesSoFar := len(b.RejectedBy) == 0 && len(b.Unchecked) == 0
	for i := range e.Standard {
		if passesSoFar && b.raisedToReject(e.Standard[i].Rule) {
			note(&e.Standard[i])
		}
	}
	for i := range e.Profile {
		note(&e.Profile[i])
	}
	for _, cause := range causes {
		which := "rule " + ids[cause][0]
		if len(ids[cause]) > 1 {
			which = "rules " + strings.Join(ids[cause], ", ")
		}
		b.leave("rule-not-checked", len(ids[cause]), dase.Readable(which+" could not be evaluated: "+cause),
			"Deal with the faults and limits that are reported for this archive, and check it again.")
	}
}

// raisedToReject reports whether a rule of the standard rejects an archive only
// because the profile has raised its severity.
func (b *builder) raisedToReject(r *rules.Rule) bool {
	raised := reports.Severity(b.options.Profile.Severity(r))
	return raised.AtLeast(b.FailOn) && !reports.Severity(r.Severity).AtLeast(b.FailOn)
}

func (b *builder) whyIncomplete(*rules.Outcome) string {
	switch unverified := b.Counts.Entries - b.Counts.Verified; {
	case b.archive.EntryLimitReached:
		return "not all entries were read"
	case b.archive.Trailer == nil:
		return "the directory trailer was not found, so structures may be missing"
	case unverified > 0:
		return fmt.Sprintf("the content of %d of %d entries is not known for certain", unverified, b.Counts.Entries)
	}
	return "a fault in the archive hides a structure or a value that is needed"
}
