package reports

import "slices"

// compare sets the archive's Baseline. Before is nil if the archive has no counterpart.
func (a *Archive) compare(before *counterpart) {
	now := indexFindings(a)
	if before == nil {
		c := markFindings(indexFindings(new(Archive)), now)
		c.Change, c.Files, c.FilesCompared = ArchiveNew, []FileChange{}, new(false)
		c.Direction, c.Regression = DirectionUnknown, regressionOf(nil, now)
		return
	}
	old := before.findings
	c := markFindings(old, now)
	files, compared := compareFiles(before.files, a.fileList())
	c.Files, c.FilesCompared = files, &compared
	c.Direction, c.Regression = directionOf(old, now), regressionOf(old, now)
	c.Policies = policyChange(old.Archive, a)

	sameFiles := len(files) == 0 && (compared || a.sameOctets(old.Archive))
	switch {
	case a.Accepted && !old.Accepted:
		c.Change = ArchiveNowAccepted
	case !a.Accepted && old.Accepted:
		c.Change = ArchiveNowRejected
	case sameFiles && sameFaults(old, now):
		// What comes and goes with the ZIP program makes the same files no better or worse.
		if c.Change = ArchiveSame; c.Direction != DirectionUnknown {
			c.Direction = DirectionSame
		}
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

// policyChange returns nil if both archives were judged alike, or if either could not be judged.
func policyChange(before, now *Archive) *PolicyChange {
	change := PolicyChange{Before: before.judgedUnder(), Now: now.judgedUnder()}
	if change.Before == change.Now || before.Verdict == Unreadable || now.Verdict == Unreadable {
		return nil
	}
	return &change
}

func (a *Archive) judgedUnder() Policy {
	if a.Profile == nil {
		return Policy{FailOn: a.FailOn}
	}
	return Policy{Profile: a.Profile.Name, ProfileSHA256: a.Profile.SHA256, FailOn: a.FailOn}
}

// markFindings gives the later archive a Baseline, and each of its findings a state.
func markFindings(before, now *findingIndex) *Comparison {
	c := &Comparison{Path: before.Path, SHA256: before.SHA256, Gone: []Finding{}}
	now.Baseline = c

	unchanged := map[string]int{} // by rule
	for i := range now.Findings {
		switch f := &now.Findings[i]; {
		case before.byFingerprint[f.Fingerprint] != nil:
			f.BaselineState = BaselineUnchanged
			c.Unchanged++
			unchanged[f.Rule]++
		case before.rules[f.Rule].unlisted > 0:
			f.BaselineState = BaselineUnknown
			c.Unknown++
		default:
			f.BaselineState = BaselineNew
			c.New++
		}
	}
	c.findGone(before, now, unchanged)
	c.countUnlisted(before, now)

	for i := range now.Unchecked {
		u := &now.Unchecked[i]
		u.BaselineState = BaselineNew
		if before.uncheckedReasons[u.Reason] {
			u.BaselineState = BaselineUnchanged
		}
	}
	return c
}

// findGone goes rule by rule, so that the findings of one that was not checked cost nothing.
func (c *Comparison) findGone(before, now *findingIndex, unchanged map[string]int) {
	var gone []int
	for id, r := range before.rules {
		switch {
		case r.example == nil:
		case now.rules[id].unlisted > 0:
			// They may be among the unlisted, which are counted apart.
		case now.lookedFor(r.example, before):
			gone = append(gone, slices.DeleteFunc(slices.Clone(r.listed), func(i int) bool {
				return now.byFingerprint[before.Findings[i].Fingerprint] != nil
			})...)
		default:
			c.Unknown += max(len(r.listed)-unchanged[id], 0)
		}
	}
	slices.Sort(gone)
	for _, i := range gone {
		f := before.Findings[i]
		f.BaselineState = BaselineGone
		c.Gone = append(c.Gone, f)
	}
}

// countUnlisted counts the findings that were cut from either list. They cannot be
// compared one by one, but all are new or gone if the other side has none of their rule.
func (c *Comparison) countUnlisted(before, now *findingIndex) {
	for _, r := range now.rules {
		if before.isFreeOf(r.example, now) {
			c.NewUnlisted += r.unlisted
		} else {
			c.Unknown += r.unlisted
		}
	}
	for id, r := range before.rules {
		if now.isFreeOf(r.example, before) {
			c.GoneUnlisted += r.unlisted
		} else if now.rules[id].unlisted == 0 {
			c.Unknown += r.unlisted
		}
	}
}

// sameFaults ignores what comes and goes with the tool that compressed the files.
func sameFaults(before, now *findingIndex) bool {
	appeared := func(f Finding) bool { return f.BaselineState == BaselineNew && f.isFault() }
	return now.Verdict == before.Verdict && slices.Equal(now.RejectedBy, before.RejectedBy) &&
		now.faults() == before.faults() &&
		!slices.ContainsFunc(now.Findings, appeared) && !slices.ContainsFunc(now.Baseline.Gone, Finding.isFault)
}

// directionOf weighs the errors and warnings that only one of the archives has.
func directionOf(before, now *findingIndex) Direction {
	gained, sureOfGains := now.faultsBeyond(before)
	lost, sureOfLosses := before.faultsBeyond(now)
	switch {
	// Against an archive with no fault at all, it does not matter what else the other may hide.
	case gained && before.isFaultless():
		return DirectionWorse
	case lost && now.isFaultless():
		return DirectionBetter
	case !sureOfGains || !sureOfLosses || !now.whollyChecked || !before.whollyChecked:
		return DirectionUnknown
	case gained && lost:
		return DirectionMixed
	case gained:
		return DirectionWorse
	case lost:
		return DirectionBetter
	}
	return DirectionSame
}

// faultsBeyond reports whether x is known to have an error or a warning that the other archive lacks.
// Sure is false if some could not be compared.
func (x *findingIndex) faultsBeyond(other *findingIndex) (some, sure bool) {
	onlyHere := func(i int) bool {
		return x.Findings[i].weighs() && other.byFingerprint[x.Findings[i].Fingerprint] == nil
	}
	sure = true
	for id, r := range x.rules {
		switch {
		case r.example == nil || !r.example.weighs() || !slices.ContainsFunc(r.listed, onlyHere):
		case other.rules[id].unlisted > 0 || !other.lookedFor(r.example, x):
			sure = false
		default:
			some = true
		}
		cutFaults := r.standing > r.listedStanding && (r.example == nil || r.example.weighs())
		if cutFaults && !other.isFreeOf(r.example, x) {
			sure = false
		}
	}
	return some, sure
}

// regressionOf says why the baseline does not excuse the archive's rejection. It does so only
// if each finding that rejects the archive rejected the earlier one too, and no other can be hidden.
func regressionOf(before, now *findingIndex) Regression {
	switch {
	case now.Accepted:
		return RegressionNone
	case before == nil:
		return RegressionNoCounterpart
	}
	var newlyRejecting, cut bool
	for i := range now.Findings {
		f := &now.Findings[i]
		switch old := before.byFingerprint[f.Fingerprint]; {
		case !now.rejects(f):
		case f.BaselineState == BaselineNew:
			return RegressionNewFinding
		case old == nil:
			cut = true
		case !before.rejects(old):
			newlyRejecting = true
		}
	}
	for _, id := range now.RejectedBy {
		r := now.rules[id]
		cut = cut || r.listedStanding == 0 || r.standing > r.listedStanding
	}
	switch {
	case newlyRejecting:
		return RegressionNewlyRejecting
	case !now.whollyChecked || len(now.RejectedBy) == 0:
		return RegressionUnchecked
	case cut:
		return RegressionListCut
	}
	return RegressionNone
}
