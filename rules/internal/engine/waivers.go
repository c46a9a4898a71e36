package engine

import (
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
)

// Waiver lets some failures of a rule pass, unless it has expired.
type Waiver struct {
	// Rule is empty if the waiver is not for this archive.
	Rule string
	// Entries and Targets are patterns for the pathname and the link. One that is empty matches all.
	Entries, Targets string
	Expired          bool
}

// waiverSearch finds the waivers that cover the failures of one rule. An entry may have
// any number of failures, so what holds for all of them is worked out once.
type waiverSearch struct {
	ofRule []candidate
	// ofEntry has those that cover the entry with this pathname.
	ofEntry  []candidate
	pathname *string
	// ofLink has those of ofEntry that cover each of the last few links. It is nil if they name no targets.
	ofLink map[linkNames][]candidate
}

type linkNames = [3]string

type candidate struct {
	index            int // in the job
	entries, targets *glob.Pattern
}

func newWaiverSearch(waivers []Waiver, rule string) *waiverSearch {
	compile := func(pattern string) *glob.Pattern {
		if pattern == "" {
			return nil
		}
		return glob.Cached(pattern, glob.Exact)
	}
	search := new(waiverSearch)
	for i, w := range waivers {
		if w.Rule == rule {
			search.ofRule = append(search.ofRule, candidate{i, compile(w.Entries), compile(w.Targets)})
		}
	}
	search.enter(nil, false)
	return search
}

// enter turns to the entry with a pathname, which is nil for what is no part of an entry.
func (w *waiverSearch) enter(pathname *string, onLinks bool) {
	w.pathname, w.ofEntry, w.ofLink = pathname, w.ofEntry[:0], nil
	for _, c := range w.ofRule {
		if c.entries != nil && (pathname == nil || !c.entries.Match(*pathname)) {
			continue
		}
		if c.targets == nil || onLinks {
			w.ofEntry = append(w.ofEntry, c)
		}
		if c.targets != nil && onLinks && w.ofLink == nil {
			w.ofLink = map[linkNames][]candidate{}
		}
	}
}

// covering returns the waivers that cover a failure of the structure in scope, in the job's order.
func (w *waiverSearch) covering(s *facts.Scope, subject facts.SubjectID) []candidate {
	const mostRemembered = 1024
	if pathname := s.Pathname(subject); pathname != w.pathname {
		w.enter(pathname, subject == facts.OnLink)
	}
	if w.ofLink == nil {
		return w.ofEntry
	}
	names := s.LinkNames()
	list, known := w.ofLink[names]
	if known {
		return list
	}
	for _, c := range w.ofEntry {
		if c.targets == nil || matchesAny(c.targets, names) {
			list = append(list, c)
		}
	}
	if len(w.ofLink) < mostRemembered {
		w.ofLink[names] = list
	}
	return list
}

func matchesAny(p *glob.Pattern, names linkNames) bool {
	for _, name := range names {
		if name != "" && p.Match(name) {
			return true
		}
	}
	return false
}
