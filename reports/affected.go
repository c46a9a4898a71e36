package reports

import (
	"slices"
	"strings"
)

// This file says which files a cause concerns. A card shows the first few, and has the rest a click away.

const (
	namesPerCard  = 4
	faultsPerCard = 10
)

// Cause is the findings of an archive that share a title, and so one remedy. Its text is inert.
type Cause struct {
	Title  string `json:"title"`
	Advice string `json:"advice"`
	// Severity is that of the gravest finding.
	Severity Severity `json:"severity"`
	// Pathnames has the files concerned, or their folder where its name is at fault. Files is
	// how many there are, which may be more.
	Pathnames []string `json:"pathnames"`
	Files     int      `json:"files"`
}

// Causes returns the causes of the findings that are not waived, archive by archive, starting
// with those that need a person. For a mended archive, they are what remains.
func (r *Report) Causes() (causes []Cause) {
	for i := range r.Archives {
		for _, c := range (sheet{agenda: newAgenda(&r.Archives[i], r.Ruleset.Rules)}).cards() {
			if c.Waived() {
				continue
			}
			cause := Cause{
				Title: c.Title, Severity: c.Breaches[0].Severity, Files: c.Affected.files,
				Advice: strings.Join(c.Advice, " "), Pathnames: append(orEmpty(c.Affected.Names), c.Affected.Rest...),
			}
			if c.Breaches[0].group.rule.own == nil {
				cause.Advice = strings.TrimSpace(c.Message + " " + cause.Advice)
			}
			causes = append(causes, cause)
		}
	}
	return causes
}

// affected is the files of a cause.
type affected struct {
	// Names are in view. More stands for the others, and opens on the Rest.
	Names, Rest []string
	More        string
	// Unnamed says so if the report does not name them all.
	Unnamed string
	files   int
}

// newAffected takes the pathnames, with any repeats, and a count of further files.
func newAffected(pathnames []string, unnamed int) affected {
	names := distinct(pathnames)
	for i, name := range names {
		names[i] = Inert(abridge(name, 300))
	}
	inView := min(len(names), namesPerCard)
	a := affected{Names: names[:inView:inView], Rest: names[inView:], files: len(names) + unnamed}
	if a.More = andMore(a.files - inView); unnamed > 0 {
		a.Unnamed = "The report does not name the other " + thousands(int64(unnamed)) + "."
	}
	return a
}

// affected counts files where it can tell how many there are, and otherwise findings.
func (c card) affected(entries int) affected {
	var names []string
	var findings, uncounted, unnamed int
	everyEntry := false
	for _, b := range c.Breaches {
		start := len(names)
		for i := range b.group.findings {
			names = append(names, b.group.findings[i].culprit())
		}
		everyEntry = everyEntry || b.Total == entries && len(distinct(names[start:])) == len(names)-start
		findings += b.Total
		if u := b.group.unlisted; u != nil && (c.NeedsYou() || u.Mend == u.Dropped && b.Severity != Info) {
			names, unnamed = append(names, u.Pathnames...), max(unnamed, u.Files-len(u.Pathnames))
		} else {
			uncounted += b.Unlisted
		}
	}
	named := len(distinct(names))
	switch {
	case uncounted == 0:
		return newAffected(names, unnamed)
	case len(c.Breaches) == 1 && named == len(names): // one finding to a file
		return newAffected(names, uncounted)
	case everyEntry:
		return newAffected(names, entries-named)
	}
	a := newAffected(names, 0)
	if a.More = "and more"; !c.Dropped() { // a rule may have more on dropped files, and list none of them
		a.More += ", with " + thousands(int64(findings)) + " findings in all"
	}
	return a
}

// faultList is the findings of a card, each in its own words.
type faultList struct {
	// Faults are in view. More stands for the others, and opens on the Rest.
	Faults, Rest []fault
	More         string
	// Files has those whose findings are not listed, and Unnamed is as in [affected].
	Files   []string
	Unnamed string
}

type fault struct{ Name, Message string }

// Faults returns nil unless each finding needs its own words, as each dead link does. The messages
// of the standard's rules are for engineers, and stay folded away.
func (c card) Faults() *faultList {
	if c.key.standing == mendable || c.Waived() || c.Dropped() {
		return nil
	}
	var faults []fault
	list, total := &faultList{Unnamed: c.Affected.Unnamed}, 0
	for _, b := range c.Breaches {
		if b.Clause != "" {
			return nil
		}
		findings, unlisted := b.group.oncePerFolder()
		for i := range findings {
			faults = append(faults, fault{Inert(abridge(findings[i].culprit(), 300)), findings[i].Message})
		}
		if total += len(findings) + unlisted; b.group.unlisted != nil {
			list.Files = append(list.Files, b.group.unlisted.Pathnames...)
		}
	}
	if !slices.ContainsFunc(faults, func(f fault) bool { return f.Message != faults[0].Message }) {
		return nil
	}
	inView := min(len(faults), faultsPerCard)
	list.Faults, list.Rest, list.More = faults[:inView], faults[inView:], andMore(total-inView)
	return list
}

// files counts the files and folders that the report knows the group to concern.
func (one group) files() int {
	names := make([]string, len(one.findings))
	for i := range one.findings {
		names[i] = one.findings[i].culprit()
	}
	if one.unlisted != nil {
		return len(distinct(names)) + one.unlisted.Files
	}
	return len(distinct(names))
}

// oncePerFolder returns the listed findings with only the first for each folder at fault, and
// how many more there are that are not listed.
func (one group) oncePerFolder() (findings []Finding, unlisted int) {
	seen := map[string]bool{}
	for _, f := range one.findings {
		if f.Folder == "" || !seen[f.Folder] {
			findings, seen[f.Folder] = append(findings, f), true
		}
	}
	if hasFolder := slices.ContainsFunc(findings, func(f Finding) bool { return f.Folder != "" }); hasFolder && one.unlisted != nil {
		return findings, one.unlisted.Files
	}
	return findings, one.total - len(one.findings)
}

// waivers returns the reasons for a group of waived findings, once each.
func (one group) waivers() []string {
	reasons := make([]string, len(one.findings))
	for i := range one.findings {
		reasons[i] = one.findings[i].waiver()
	}
	return distinct(reasons)
}

// distinct returns a new list without repeats and empty texts.
func distinct(texts []string) (list []string) {
	seen := map[string]bool{"": true}
	for _, text := range texts {
		if !seen[text] {
			list, seen[text] = append(list, text), true
		}
	}
	return list
}

func andMore(n int) string {
	if n <= 0 {
		return ""
	}
	return "and " + thousands(int64(n)) + " more"
}
