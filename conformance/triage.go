package conformance

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// fate is what mending does to the findings of one rule in one entry. A report lists them in this order.
type fate int

const (
	stays fate = iota
	// The name of a folder has to change, once for all its files. The first of them stands for the rest.
	staysForFolder
	staysInSameFolder
	mended
	dropped // the file is left out
	fateCount
)

// triage knows the fate of every finding of an archive, listed or not.
type triage struct {
	*builder
	report *reports.Archive
	// plan is nil if mending would change nothing.
	plan *draft.Plan
	// blocked has the pathnames that the plan's blockers name, and "" for the archive as a whole.
	blocked map[string]bool
	// after is the result for the mended archive, written or only planned, if there is one.
	after *reports.Archive
	// remaining has its findings, by their entries in the input.
	remaining map[breach]bool
	// unchecked has the rules that could not be put to it.
	unchecked map[string]bool
	// firstInFolder has, for each folder at fault, its first entry whose finding stays.
	firstInFolder map[folderBreach]int
}

type folderBreach struct{ rule, folder string }

type breach struct {
	rule  string
	entry int // or -1
}

func newTriage(x *Examination) *triage {
	return &triage{builder: x.builder, report: &x.Report.Archives[0], firstInFolder: map[folderBreach]int{}}
}

// follow takes the plan, and the examination of what it gives or nil.
func (t *triage) follow(plan *draft.Plan, after *Examination) {
	t.plan, t.blocked = plan, map[string]bool{}
	for _, blocker := range plan.Refusals {
		t.blocked[blocker.Pathname] = true
	}
	if after == nil || len(after.Archive.Entries) != len(plan.Sources) {
		return
	}
	t.after, t.remaining, t.unchecked = &after.Report.Archives[0], map[breach]bool{}, map[string]bool{}
	for id, failed := range after.builder.failed {
		for _, where := range failed.ByEntry {
			if where.Entry >= 0 {
				where.Entry = plan.Sources[where.Entry].Index
			}
			t.remaining[breach{id, where.Entry}] = true
		}
	}
	for _, r := range t.after.Rules {
		if r.Status == reports.NotChecked && len(t.blocked) == 0 {
			t.unchecked[r.ID] = true
		}
	}
}

// prepare finds what the fate of a rule's findings in one entry depends on among the others.
func (t *triage) prepare(failed *failedRule) {
	if t.plan != nil && failed.Rule.Stray != "" {
		// Such a rule is the very reason for leaving files out, unless it also finds some that stay.
		kept := func(where rules.Tally) bool { return where.Entry < 0 || !t.plan.Drops(where.Entry) }
		failed.adviceFitsDropped = !slices.ContainsFunc(failed.ByEntry, kept)
	}
	if failed.names == nil {
		return
	}
	for _, where := range slices.Backward(failed.ByEntry) {
		folder := failed.folderAtFault(where.Pathname)
		if folder != "" && where.Failed > where.Waived && (t.plan == nil || !t.removes(failed, where)) {
			t.firstInFolder[folderBreach{failed.Rule.ID, folder}] = where.Entry
		}
	}
}

// Rank implements [rules.Ranking].
func (t *triage) Rank(rule string, where rules.Tally) int {
	if failed := t.failed[rule]; failed != nil {
		return int(t.fate(failed, where))
	}
	return int(stays)
}

func (t *triage) fate(failed *failedRule, where rules.Tally) fate {
	switch {
	case t.plan != nil && t.removes(failed, where):
		if where.Entry >= 0 && t.plan.Drops(where.Entry) && !failed.adviceFitsDropped {
			return dropped
		}
		return mended
	case failed.folderAtFault(where.Pathname) == "":
		return stays
	case t.firstInFolder[folderBreach{failed.Rule.ID, failed.folderAtFault(where.Pathname)}] == where.Entry:
		return staysForFolder
	}
	return staysInSameFolder
}

// removes reports whether mending removes the findings, once nothing blocks the mend.
func (t *triage) removes(failed *failedRule, where rules.Tally) bool {
	r, inEntry := failed.Rule, where.Entry >= 0
	// Only a breach of the standard can block a plan, and a tool's habit never does.
	mayBlock := failed.source == reports.FromStandard && !r.Habit
	switch {
	case mayBlock && t.blocked[nameIn(where)]:
		return false // it may be the very cause of the blocker on that file
	case inEntry && t.plan.Drops(where.Entry):
		return true
	case mayBlock && isMandatory(r) && !r.Fixable && len(t.blocked) > 0:
		return false // it may be the cause of a blocker that names another file, or none
	case mayBlock && inEntry && !t.plan.Keeps(where.Entry):
		// The planned archive has a sound stand-in for the entry, which proves nothing about its faults.
		return r.Fixable && t.results[where.Entry].Status == content.Verified
	case t.after != nil:
		return !t.remaining[breach{r.ID, where.Entry}] && !t.unchecked[r.ID]
	}
	// What is planned meets the standard.
	return failed.source == reports.FromStandard && (r.Fixable || isMandatory(r))
}

// succeedsByDefault reports whether fix changes the archive and writes it, at its own default
// threshold. That is what a finding's Fixable speaks of.
func (t *triage) succeedsByDefault() bool {
	after := t.after
	switch {
	case t.plan == nil || len(t.blocked) > 0:
		return false
	case t.options.Profile == nil:
		return after == nil || after.Verdict == reports.Conformant
	}
	return after != nil && after.Verdict == reports.Conformant && len(after.Unchecked) == 0 &&
		!slices.ContainsFunc(after.Findings, t.stopsMending)
}

// stopsMending reports whether fix, at its default threshold, writes no archive that has the finding.
func (t *triage) stopsMending(f reports.Finding) bool {
	return !f.Waived && f.Severity.AtLeast(reports.MendThreshold(t.options.Profile != nil))
}

// lacksSegments reports whether a segment is missing. Its advice then goes before any other.
func (t *triage) lacksSegments() bool {
	return len(t.report.Unchecked) > 0 && t.report.Unchecked[0].Reason == "missing-segment"
}
