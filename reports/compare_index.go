package reports

// findingIndex answers at once what a comparison asks about one archive's findings,
// so that a small report is quickly compared with a large one.
type findingIndex struct {
	*Archive
	byFingerprint    map[string]*Finding
	rules            map[string]ruleFindings
	uncheckedReasons map[string]bool
	// whollyChecked says that no finding can lie in a part that was not looked at.
	whollyChecked bool
}

// ruleFindings is what an archive's report says of one rule.
type ruleFindings struct {
	// status is empty if the report does not list the rule.
	status    Status
	rejecting bool
	// example is a listed finding, and is not waived unless all are.
	example *Finding
	// listed has the places of its findings in the archive's list.
	listed []int
	// unlisted counts the findings that were cut from the list.
	unlisted int
	// standing counts the findings that are not waived, and listedStanding those of them in the list.
	standing, listedStanding int
}

func indexFindings(a *Archive) *findingIndex {
	x := &findingIndex{
		Archive:          a,
		byFingerprint:    make(map[string]*Finding, len(a.Findings)),
		rules:            make(map[string]ruleFindings, len(a.Rules)),
		uncheckedReasons: map[string]bool{},
		whollyChecked:    a.Verdict != Unreadable && len(a.Unchecked) == 0,
	}
	for _, r := range a.Rules {
		x.rules[r.ID] = ruleFindings{status: r.Status, unlisted: r.Failed, standing: r.Failed - r.Waived}
		x.whollyChecked = x.whollyChecked && r.Status != NotChecked
	}
	for _, id := range a.RejectedBy {
		r := x.rules[id]
		r.rejecting = true
		x.rules[id] = r
	}
	for i := range a.Findings {
		f := &a.Findings[i]
		r := x.rules[f.Rule]
		if r.example == nil || r.example.Waived {
			r.example = f
		}
		if !f.Waived {
			r.listedStanding++
		}
		r.listed = append(r.listed, i)
		r.unlisted, r.standing = max(r.unlisted-1, 0), max(r.standing, r.listedStanding)
		x.rules[f.Rule], x.byFingerprint[f.Fingerprint] = r, f
	}
	for _, u := range a.Unchecked {
		x.uncheckedReasons[u.Reason] = true
	}
	return x
}

// rejects reports whether one of the archive's findings keeps it from being accepted.
func (x *findingIndex) rejects(f *Finding) bool { return !f.Waived && x.rules[f.Rule].rejecting }

// weighs reports whether the finding makes its archive better or worse by going or coming.
func (f *Finding) weighs() bool { return !f.Waived && f.Severity.AtLeast(Warning) }

// isFault is false for a note, and for a warning that some common ZIP program gives to all its archives.
func (f Finding) isFault() bool { return f.Severity == Error || f.Severity == Warning && !f.isHabit() }

func (x *findingIndex) isFaultless() bool {
	return x.whollyChecked && x.Counts.Errors+x.Counts.Warnings == 0
}

// faults counts those that are not waived, listed or not.
func (x *findingIndex) faults() (n int) {
	for _, r := range x.rules {
		if r.example != nil && r.example.isFault() {
			n += r.standing
		}
	}
	return n
}

// lookedFor reports whether the check of this archive would have found a finding of the
// other if it were here too. Only then is the finding known to be absent.
func (x *findingIndex) lookedFor(f *Finding, other *findingIndex) bool {
	switch status := x.rules[f.Rule].status; {
	case status == Failed:
		// A rule that fails on one entry may have gone unchecked on another.
		return len(x.Unchecked) == 0
	case status != "":
		return status != NotChecked
	case !x.Brief:
		return false // the file is unreadable, or the rule was not applied
	case f.Source == FromProfile:
		// A brief report does not say which rules passed, but the same profile has the same rules.
		return x.Profile != nil && other.Profile != nil && x.Profile.SHA256 == other.Profile.SHA256
	}
	return true
}

// isFreeOf reports whether this archive is known to have no finding of the rule that
// gave the other one f. It is false for a nil f.
func (x *findingIndex) isFreeOf(f *Finding, other *findingIndex) bool {
	return f != nil && x.rules[f.Rule].status != Failed && x.lookedFor(f, other)
}
