package conformance

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// decide is the one place where an archive gets its verdict and is accepted or not, be it a
// delivery, the output of fix or pack, or the plan of one. The verdict comes from the
// standard alone. Only then have the profile and the threshold their say.
func (b *builder) decide(e *rules.Evaluation) {
	b.Verdict = b.verdict(e)
	b.listRuleErrors(e.Profile)
	// After a conclusive rule no other was applied, and the archive is already not accepted.
	if !b.concluded {
		b.listUncheckedPolicy(e)
	}
	b.Accepted = b.passesSoFar()
}

func (b *builder) passesSoFar() bool { return len(b.RejectedBy) == 0 && len(b.Unchecked) == 0 }

func (b *builder) verdict(e *rules.Evaluation) reports.Verdict {
	if !b.concluded {
		b.listUnread()
	}
	b.listRuleErrors(e.Standard)

	unsoundForNoReason := !b.isSound() && !b.breached
	conclusionWaived := b.concluded && len(b.RejectedBy) == 0
	if len(b.Unchecked) == 0 && (unsoundForNoReason || conclusionWaived) {
		b.leave(reports.Reason{Kind: "not-verified", Count: 1, Message: "the archive could not be verified as a whole"})
	}
	if !b.breached && len(b.Unchecked) == 0 {
		b.listUnchecked(e.Standard, isMandatory)
	}

	switch {
	case b.breached:
		return reports.Nonconformant
	case len(b.Unchecked) > 0:
		return reports.Inconclusive
	}
	return reports.Conformant
}

// isSound reports whether the file read strictly, and each entry verified with no guess.
// Whatever the rules make of any other, it is not conformant.
func (b *builder) isSound() bool {
	guessed := func(r content.Result) bool { return r.Guessed }
	return b.archive.Strict && b.Counts.Verified == b.Counts.Entries && !slices.ContainsFunc(b.results, guessed)
}

// listUncheckedPolicy names the rules that acceptance depends on and that lacked a fact.
// Such a rule may have failed, so the archive cannot be accepted, even if the fault that
// hid the fact is waived.
func (b *builder) listUncheckedPolicy(e *rules.Evaluation) {
	// The standard's rules are named only if nothing else stands in the way. They
	// are many, and the fault that hides them has its own finding.
	if b.passesSoFar() {
		// Those that the user has raised come first, and are not lost among the rest.
		b.listUnchecked(e.Standard, func(r *rules.Rule) bool { return b.couldReject(r) && !isMandatory(r) })
		b.listUnchecked(e.Standard, func(r *rules.Rule) bool { return b.couldReject(r) && isMandatory(r) })
	}
	b.listUnchecked(e.Profile, func(*rules.Rule) bool { return true })
}

// isMandatory reports whether a breach of a rule of the standard makes an archive nonconformant.
func isMandatory(r *rules.Rule) bool { return r.Severity == rules.Error }

func (b *builder) couldReject(r *rules.Rule) bool {
	return reports.Severity(b.options.Profile.Severity(r)).AtLeast(b.FailOn)
}

// listUnchecked names the rules that matter and lacked a fact. Those with one cause share a message.
func (b *builder) listUnchecked(outcomes []rules.Outcome, matters func(*rules.Rule) bool) {
	var causes []string
	ids, kinds := map[string][]string{}, map[string]string{}
	for i := range outcomes {
		o := &outcomes[i]
		listedAlready := o.Err != nil
		if !o.Incomplete || listedAlready || !matters(o.Rule) {
			continue
		}
		cause := cmp.Or(o.Cause, b.whyIncomplete())
		kinds[cause] = uncheckedKind(o)
		if ids[cause] == nil {
			causes = append(causes, cause)
		}
		ids[cause] = append(ids[cause], o.Rule.ID)
	}
	for _, cause := range causes {
		message := nameRules(ids[cause]) + " could not be evaluated: " + cause
		b.leave(reports.Reason{Kind: kinds[cause], Count: len(ids[cause]), Message: dase.Readable(message)})
	}
}

func uncheckedKind(o *rules.Outcome) string {
	switch {
	case o.Cause == "":
		return "rule-not-checked"
	case o.Damaged:
		return "content-fault"
	}
	return "content-limit"
}

// nameRules cuts a long list short. The report has the status of every rule.
func nameRules(ids []string) string {
	const named = 10
	switch {
	case len(ids) == 1:
		return "rule " + ids[0]
	case len(ids) <= named:
		return "rules " + strings.Join(ids, ", ")
	}
	return fmt.Sprintf("rules %s and %d more", strings.Join(ids[:named], ", "), len(ids)-named)
}

func (b *builder) whyIncomplete() string {
	switch unverified := b.Counts.Entries - b.Counts.Verified; {
	case b.archive.EntryLimitReached || b.archive.RecoveryLimitReached:
		return "not all entries were read"
	case b.archive.Trailer == nil:
		return "the directory trailer was not found, so structures may be missing"
	case unverified > 0:
		return fmt.Sprintf("the content of %d of %d entries is not known for certain", unverified, b.Counts.Entries)
	}
	return "a fault in the archive hides a structure or a value that is needed"
}
