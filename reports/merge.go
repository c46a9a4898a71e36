package reports

import (
	"maps"
	"slices"
)

// Merge appends the archives of other to r, which may be the zero Report. It
// leaves other unchanged.
//
// Each archive keeps its own labels and profile. The report keeps those that
// all of its archives share. It has no Trends, since those count one set of archives.
func (r *Report) Merge(other *Report) {
	r.Trends = nil
	r.mergeHead(other)
	r.Ruleset.Rules = union(r.Ruleset.Rules, other.Ruleset.Rules)
	r.appendArchives(other)
}

func (r *Report) appendArchives(other *Report) {
	for _, a := range other.Archives {
		r.credit(&a, other)
		r.Archives = append(r.Archives, a)
	}
}

// credit records which build checked an archive of other, if it is not the build of r.
func (r *Report) credit(a *Archive, other *Report) {
	by := Checker{other.Tool.Version, other.Ruleset.SHA256}
	if a.CheckedBy == nil && by != (Checker{r.Tool.Version, r.Ruleset.SHA256}) {
		a.CheckedBy = &by
	}
}

// mergeHead merges everything but the archives and the definitions of rules.
func (r *Report) mergeHead(other *Report) {
	if r.SchemaVersion == "" {
		r.SchemaVersion, r.Tool, r.Ruleset = SchemaVersion, other.Tool, other.Ruleset
		r.Labels, r.Archives = Labels{}, []Archive{}
	}
	r.Skipped = append(r.Skipped, other.Skipped...)
	if other.Baseline != nil {
		r.changes().Missing = append(r.changes().Missing, other.Baseline.Missing...)
		for _, name := range other.Baseline.Names {
			r.changes().name(name)
		}
	}
	r.Selection = r.Selection.plus(other.Selection)
	for i := range other.Archives {
		a := &other.Archives[i]
		if a.change() != "" {
			r.changes().count(a.Baseline)
		}
		if r.Summary.Archives == 0 {
			maps.Copy(r.Labels, a.Labels)
			if a.Profile != nil {
				r.Profile = new(*a.Profile)
				r.Profile.Waivers = slices.Clone(a.Profile.Waivers)
			}
		} else {
			maps.DeleteFunc(r.Labels, func(key, value string) bool {
				theirs, ok := a.Labels[key]
				return !ok || theirs != value
			})
			r.Profile = r.Profile.combine(a.Profile)
		}
		r.Summary.count(a)
	}
}

func (s *Summary) count(a *Archive) {
	s.Archives++
	switch a.Verdict {
	case Conformant:
		s.Conformant++
	case Nonconformant:
		s.Nonconformant++
	case Inconclusive:
		s.Inconclusive++
	case Unreadable:
		s.Unreadable++
	}
	if a.Accepted {
		s.Accepted++
	}
}

// searchedWaivers bounds the work of matching two lists of waivers that differ.
const searchedWaivers = 1000

// combine adds up the use of two copies of a profile. It returns nil for
// different profiles.
func (p *Profile) combine(other *Profile) *Profile {
	if p == nil || other == nil || p.SHA256 != other.SHA256 {
		return nil
	}
	if p.File != other.File {
		p.File = ""
	}
	// A report for a supplier has only the waivers that match, so the two lists may differ.
	terms := func(w Waiver) Waiver { w.Status, w.Matches = "", 0; return w }
	for i, theirs := range other.Waivers {
		if i >= len(p.Waivers) || terms(p.Waivers[i]) != terms(theirs) {
			if len(p.Waivers) > searchedWaivers {
				return nil // each archive still has its own
			}
			i = slices.IndexFunc(p.Waivers, func(w Waiver) bool { return terms(w) == terms(theirs) })
		}
		if i < 0 {
			p.Waivers = append(p.Waivers, theirs)
			continue
		}
		w := &p.Waivers[i]
		if w.Matches += theirs.Matches; w.Status == Unused || theirs.Status == Expired {
			w.Status = theirs.Status
		}
	}
	return p
}

// union returns rules, and then those of more whose ids are new.
func union(rules, more []Rule) []Rule {
	if len(more) == 0 || startsAlike(rules, more) {
		return rules
	}
	var book ruleBook
	book.add(rules)
	book.add(more)
	return book.rules
}

// Define adds the definitions that NDJSON leaves out, if the report was made
// with the same ruleset.
func (r *Report) Define(ruleset Ruleset) {
	if r.Ruleset.SHA256 == ruleset.SHA256 {
		r.Ruleset.Rules = union(ruleset.Rules, r.Ruleset.Rules)
	}
}
