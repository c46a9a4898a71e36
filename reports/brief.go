package reports

import "slices"

// makeBrief leaves out whatever grows with a clean archive, or with the number
// of rules. It does not change the lists that a shares with other copies.
func (a *Archive) makeBrief() {
	if a.Verdict == Unreadable {
		return // there is nothing to leave out
	}
	kept := []RuleResult{}
	for _, r := range a.Rules {
		if r.Status == Failed || r.Status == NotChecked {
			kept = append(kept, r)
		}
	}
	a.Brief, a.Rules = true, kept
	a.Entries, a.Layout, a.Comment = []Entry{}, []Region{}, ""
	// A finding needs the segments, to say which file holds its offset.
	if len(a.Findings) == 0 && len(a.Unchecked) == 0 {
		a.Segments = []Segment{}
	}
}

// listedRules notes which rules the archives of a report list, so that a brief
// report defines only those.
type listedRules struct {
	brief, full bool // whether there was an archive of that kind
	ids         map[string]bool
}

func (l *listedRules) note(a *Archive) {
	if !a.Brief {
		l.full = l.full || len(a.Rules) > 0
		return
	}
	if !l.brief {
		l.brief, l.ids = true, map[string]bool{}
	}
	for _, r := range a.Rules {
		l.ids[r.ID] = true
	}
}

func (l *listedRules) has(id string) bool { return l.full || !l.brief || l.ids[id] }

// trim returns a copy of head that defines only the listed rules.
func (l *listedRules) trim(head *Report) *Report {
	trimmed := *head
	trimmed.Ruleset.Rules = slices.DeleteFunc(slices.Clone(head.Ruleset.Rules), func(r Rule) bool {
		return !l.has(r.ID)
	})
	return &trimmed
}
