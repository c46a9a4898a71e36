package reports

import "slices"

// compare sets the archive's Baseline. Before is nil if the archive has no counterpart.
func (a *Archive) compare(before *earlierDetails) {
	if before == nil {
		a.compareFindings(new(Archive))
		a.Baseline.Change, a.Baseline.Files, a.Baseline.FilesCompared = ArchiveNew, []FileChange{}, new(false)
		return
	}
	old := &before.Brief
	a.compareFindings(old)
	files, compared := compareFiles(before.Files, a.fileList())
	c := a.Baseline
	c.Files, c.FilesCompared = files, &compared
	sameFiles := len(files) == 0 && (compared || a.sameOctets(old))
	switch {
	case a.Accepted && !old.Accepted:
		c.Change = ArchiveNowAccepted
	case !a.Accepted && old.Accepted:
		c.Change = ArchiveNowRejected
	case sameFiles && a.sameFaults(old):
		c.Change = ArchiveSame
	default:
		c.Change = ArchiveChanged
	}
}

// sameOctets reports whether two archives are known to be one file, or one set of segments.
func (a *Archive) sameOctets(old *Archive) bool {
	sameSegment := func(x, y Segment) bool { return x.SHA256 == y.SHA256 && x.Missing == y.Missing }
	return a.SHA256 != "" && a.SHA256 == old.SHA256 &&
		slices.EqualFunc(FoldSegments(a.Segments), old.Segments, sameSegment)
}

// sameFaults ignores what comes and goes with the tool that compressed the files.
func (a *Archive) sameFaults(old *Archive) bool {
	appeared := func(f Finding) bool { return f.BaselineState == BaselineNew && f.isFault() }
	return a.Verdict == old.Verdict && slices.Equal(a.RejectedBy, old.RejectedBy) && a.faults() == old.faults() &&
		!slices.ContainsFunc(a.Findings, appeared) && !slices.ContainsFunc(a.Baseline.Gone, Finding.isFault)
}

// isFault is false for a note, and for the warning on file times that 7-Zip's archives all get.
func (f Finding) isFault() bool {
	return f.Severity == Error || f.Severity == Warning && f.Rule != "extension-reserved"
}

// faults counts those that are not waived, listed or not.
func (a *Archive) faults() (n int) {
	for _, g := range a.byRule() {
		if first := g.findings[0]; first.isFault() && !first.Waived {
			n += g.total
		}
	}
	return n
}

// compareFindings marks the findings of a against those of an earlier archive, which is
// the zero Archive if there is none.
func (a *Archive) compareFindings(before *Archive) {
	c := &Comparison{Path: before.Path, SHA256: before.SHA256, Gone: []Finding{}}
	a.Baseline = c

	earlier, cutBefore := before.fingerprints(), before.unlisted()
	for i := range a.Findings {
		switch f := &a.Findings[i]; {
		case earlier[f.Fingerprint]:
			f.BaselineState = BaselineUnchanged
			c.Unchanged++
		case cutBefore[f.Rule] > 0:
			f.BaselineState = BaselineUnknown
			c.Unknown++
		default:
			f.BaselineState = BaselineNew
			c.New++
		}
	}

	current, cutNow := a.fingerprints(), a.unlisted()
	for _, f := range before.Findings {
		switch {
		case current[f.Fingerprint]:
		case cutNow[f.Rule] > 0:
			// It may be among the unlisted, which are counted below.
		case a.lookedFor(&f, before):
			f.BaselineState = BaselineGone
			c.Gone = append(c.Gone, f)
		default:
			c.Unknown++
		}
	}
	for _, n := range cutNow {
		c.Unknown += n
	}
	for rule, n := range cutBefore {
		if cutNow[rule] == 0 {
			c.Unknown += n
		}
	}

	for i := range a.Unchecked {
		u := &a.Unchecked[i]
		u.BaselineState = BaselineNew
		if slices.ContainsFunc(before.Unchecked, func(old Unchecked) bool { return old.Reason == u.Reason }) {
			u.BaselineState = BaselineUnchanged
		}
	}
}

func (a *Archive) fingerprints() map[string]bool {
	set := make(map[string]bool, len(a.Findings))
	for i := range a.Findings {
		set[a.Findings[i].Fingerprint] = true
	}
	return set
}

// unlisted returns, by rule, how many findings were counted and not listed.
func (a *Archive) unlisted() map[string]int {
	counts := map[string]int{}
	for _, g := range a.byRule() {
		counts[g.findings[0].Rule] += g.total - len(g.findings)
	}
	return counts
}

// lookedFor reports whether the check of a would have listed an earlier finding
// if it were still there. Only then is the finding known to be gone.
func (a *Archive) lookedFor(f *Finding, before *Archive) bool {
	i := slices.IndexFunc(a.Rules, func(r RuleResult) bool { return r.ID == f.Rule })
	switch {
	case i >= 0 && a.Rules[i].Status == Failed:
		// A rule that fails on one entry may have gone unchecked on another.
		return len(a.Unchecked) == 0
	case i >= 0:
		return a.Rules[i].Status != NotChecked
	case !a.Brief:
		return false // the file is unreadable, or the rule is no longer applied
	case f.Source == FromProfile:
		// A brief report does not say which rules passed, but the same profile has the same rules.
		return a.Profile != nil && before.Profile != nil && a.Profile.SHA256 == before.Profile.SHA256
	}
	return true
}
