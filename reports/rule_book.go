package reports

// startsAlike reports whether more is the very memory with which rules starts, as for the reports of one run.
func startsAlike(rules, more []Rule) bool { return len(more) <= len(rules) && &rules[0] == &more[0] }

// ruleBook gathers the definitions of a run of reports. Each report costs no more than its own definitions.
type ruleBook struct {
	rules []Rule // in the order in which they were first met
	place map[string]int
	// latest is the last list that was added. All the archives of a stored report share one.
	latest []Rule
	// ofProfiles has the places of the rules that come from a profile.
	ofProfiles []int
	// titled is the first rule that has a title, if any has.
	titled *Rule
}

func (b *ruleBook) add(more []Rule) {
	if len(more) == 0 || startsAlike(b.latest, more) {
		return
	}
	if b.latest = more; b.place == nil {
		b.place = make(map[string]int, len(more))
	}
	for i := range more {
		if _, known := b.place[more[i].ID]; !known {
			b.place[more[i].ID] = len(b.rules)
			if more[i].Source == FromProfile {
				b.ofProfiles = append(b.ofProfiles, len(b.rules))
			}
			b.rules = append(b.rules, more[i])
			if b.titled == nil && more[i].Title != "" {
				b.titled = new(more[i])
			}
		}
	}
}

// find returns nil for a rule that no report defines.
func (b *ruleBook) find(id string) *Rule {
	if i, ok := b.place[id]; ok {
		return &b.rules[i]
	}
	return nil
}

// agendaOf hands [newAgenda] only the definitions that it needs, since it reads all that it is given.
func (b *ruleBook) agendaOf(a *Archive) *agenda {
	var defined []Rule
	if b.titled != nil {
		defined = append(defined, *b.titled) // it shows that the report is of a release that gives titles
	}
	taken := map[string]bool{}
	take := func(id string) {
		if rule := b.find(id); rule != nil && !taken[id] {
			defined, taken[id] = append(defined, *rule), true
		}
	}
	for _, findings := range [][]Finding{a.Findings, a.goneFindings()} {
		for i := range findings {
			take(findings[i].Rule)
		}
	}
	for i := range a.Blockers {
		take(a.Blockers[i].Rule)
	}
	return newAgenda(a, defined)
}
