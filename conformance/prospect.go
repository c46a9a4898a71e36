package conformance

import (
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/reports"
)

// prospect tells which findings of an archive mending removes.
type prospect struct {
	before *Examination
	draft  *draft.Draft
	// after is the result for the mended archive or its sketch, if there is one.
	after *reports.Archive
	// refused has the pathnames that the draft's refusals name, and "" for the archive as a whole.
	refused map[string]bool
	// remaining has the findings of after, by their entries in the input.
	remaining map[breach]bool
	// inDoubtFrom has, for a rule whose findings in after are not all known, the first entry in doubt.
	inDoubtFrom map[string]int
}

type breach struct {
	rule  string
	entry int // or wholeArchive
}

const wholeArchive = -1

func newProspect(before *Examination, d *draft.Draft, mended *Examination) *prospect {
	p := &prospect{before: before, draft: d, refused: map[string]bool{}}
	for _, r := range d.Refusals {
		p.refused[r.Pathname] = true
	}
	if mended == nil || len(mended.Archive.Entries) != len(d.Sources) {
		return p
	}
	p.after, p.remaining, p.inDoubtFrom = &mended.Report.Archives[0], map[breach]bool{}, map[string]int{}
	listed, last := map[string]int{}, map[string]int{}
	for _, f := range p.after.Findings {
		entry := wholeArchive
		if f.Entry != nil {
			entry = d.Sources[*f.Entry].Index
		}
		p.remaining[breach{f.Rule, entry}] = true
		listed[f.Rule], last[f.Rule] = listed[f.Rule]+1, entry
	}
	for _, r := range p.after.Rules {
		if r.Failed > listed[r.ID] {
			p.inDoubtFrom[r.ID] = last[r.ID]
		} else if r.Status == reports.NotChecked && len(d.Refusals) == 0 {
			p.inDoubtFrom[r.ID] = wholeArchive
		}
	}
	return p
}

// removes reports whether mending removes the finding, once nothing blocks the mend.
func (p *prospect) removes(f *reports.Finding) bool {
	entry := wholeArchive
	if f.Entry != nil {
		entry = *f.Entry
	}
	fromStandard, fixable := f.Source == reports.FromStandard, p.before.fixable[f.Rule]
	switch {
	case fromStandard && isToolHabit(f):
		return true
	case fromStandard && p.refused[pathnameOf(f)]:
		return false // it may be the very reason for the refusal
	case entry != wholeArchive && p.draft.Drops(entry):
		return true
	case fromStandard && f.OriginalSeverity == reports.Error && !fixable && len(p.refused) > 0:
		return false // so may this, under another name
	case fromStandard && entry != wholeArchive && !p.draft.Keeps(entry):
		// The sketch takes such an entry to be sound, and so proves nothing about its faults.
		return fixable && p.before.Results[entry].Status == content.Verified
	case p.after != nil:
		from, inDoubt := p.inDoubtFrom[f.Rule]
		return !p.remaining[breach{f.Rule, entry}] && (!inDoubt || entry < from)
	}
	// What is planned meets the standard.
	return fromStandard && (fixable || f.OriginalSeverity == reports.Error)
}

// isToolHabit reports whether the finding is of a fault that some common ZIP program makes in every
// archive of a kind. Mending removes it even from an entry that is refused, once that is dealt with.
func isToolHabit(f *reports.Finding) bool {
	switch pathname := pathnameOf(f); f.Rule {
	case "entry-header-not-zero", "spanning-marker":
		return true
	case "pathname-backslash", "pathname-dot-segment":
		// Mending keeps a ".." segment, and a backslash that may be half of a character.
		return !strings.Contains(pathname, "..") && utf8.ValidString(pathname)
	}
	return false
}

// succeedsByDefault reports whether fix writes the archive at its own default threshold,
// which is what a finding's Fixable speaks of.
func (p *prospect) succeedsByDefault() bool {
	if len(p.draft.Refusals) > 0 {
		return false
	}
	after := p.after
	if p.before.options.Profile == nil {
		return after == nil || after.Verdict == reports.Conformant
	}
	return after != nil && after.Verdict == reports.Conformant &&
		len(after.Unchecked)+after.Counts.Errors+after.Counts.Warnings == 0
}
