package conformance

import (
	"cmp"
	"context"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// This file decides first and cuts afterwards: every finding has its fate before the report
// is cut to its limit, so those that need a person are never the ones left out.

// unlistedNameOctets bounds the names of the files whose findings a report does not list.
const unlistedNameOctets = 256 << 10

// settle gives each finding its action, and lists those that need a person first.
func (t *triage) settle(ctx context.Context) error {
	totals, mixed := map[string]*[fateCount]int{}, false
	for id, failed := range t.failed {
		t.prepare(failed)
		if standing := failed.Failed - failed.Waived; t.options.MaxFindings > 0 && standing > t.options.MaxFindings {
			totals[id] = t.countFates(ctx, failed)
			mixed = mixed || slices.Max(totals[id][:]) < standing
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	// The first pass described each rule's first findings. Where their fates differ, the ones
	// that matter may have come later, so the rules are run again with room for each fate.
	if mixed && !t.lacksSegments() {
		evaluation, err := t.evaluate(ctx, t)
		if err != nil {
			return err
		}
		if t.report.Findings, err = t.describeFindings(ctx, evaluation); err != nil {
			return err
		}
	}
	t.cut(ctx, totals)
	t.listUnlisted(ctx, totals)
	return ctx.Err()
}

// listFolders is for an archive that gets no plan, such as our own output. It has the list name
// each folder at fault, so that the files of one cannot hide the others.
func (x *Examination) listFolders(ctx context.Context) error {
	for _, failed := range x.builder.failed {
		if failed.names != nil {
			return newTriage(x).settle(ctx)
		}
	}
	return nil
}

func (t *triage) countFates(ctx context.Context, failed *failedRule) *[fateCount]int {
	var counts [fateCount]int
	for _, where := range failed.ByEntry {
		if ctx.Err() != nil {
			break
		}
		counts[t.fate(failed, where)] += where.Failed - where.Waived
	}
	return &counts
}

// cut sets the actions, and keeps for each rule as many findings as the limit allows, by
// their fates. It takes those that it keeps off the totals.
func (t *triage) cut(ctx context.Context, totals map[string]*[fateCount]int) {
	findings, fixSucceeds := t.report.Findings, t.succeedsByDefault()
	byFate := map[string]*[fateCount][]*reports.Finding{}
	for i := 0; i < len(findings) && ctx.Err() == nil; i++ {
		f := &findings[i]
		if byFate[f.Rule] == nil {
			byFate[f.Rule] = new([fateCount][]*reports.Finding)
		}
		fate := t.setAction(f, fixSucceeds)
		byFate[f.Rule][fate] = append(byFate[f.Rule][fate], f)
	}

	kept := make([]reports.Finding, 0, len(findings))
	for _, rule := range t.report.Rules {
		lists, total, room := byFate[rule.ID], totals[rule.ID], t.options.MaxFindings
		if lists == nil {
			continue
		}
		for fate, list := range lists {
			for _, f := range list {
				if total == nil || f.Waived {
					kept = append(kept, *f)
				} else if room > 0 {
					kept, room = append(kept, *f), room-1
					total[fate]--
				}
			}
		}
	}
	t.report.Findings = byWeight(kept)
}

// setAction tells a finding its fate, and returns that.
func (t *triage) setAction(f *reports.Finding, fixSucceeds bool) fate {
	failed, where := t.failed[f.Rule], rules.Tally{Entry: -1, Pathname: new(pathnameOf(f))}
	if f.Entry != nil {
		where.Entry = *f.Entry
	}
	fate := t.fate(failed, where)
	if fate >= mended {
		f.Action = reports.ActionMend
	}
	if fate == dropped {
		f.Dropped, f.Folder, f.Advice = true, "", droppedRule.AdviceFor(where.Pathname)
	}
	// Under a profile, fix writes nothing unless every finding at its threshold goes.
	f.Fixable = fixSucceeds && (failed.Rule.Fixable || t.options.Profile != nil && t.stopsMending(*f))
	return fate
}

// droppedRule has the advice that takes the place of any rule's for a file that mending leaves out.
var droppedRule = rules.Rule{
	Advice: "Mending leaves {pathname} out, so it needs no correction. Have the archive mended, if it can be, " +
		"or make it again without that file.",
}

// listUnlisted takes the counts of the findings that are not listed.
func (t *triage) listUnlisted(ctx context.Context, unlisted map[string]*[fateCount]int) {
	t.report.Unlisted = nil
	room := unlistedNameOctets
	for _, result := range t.report.Rules {
		counts := unlisted[result.ID]
		if counts == nil {
			continue
		}
		failed, staying := t.failed[result.ID], counts[stays]+counts[staysForFolder]+counts[staysInSameFolder]
		u := reports.Unlisted{
			Rule: result.ID, Mend: counts[mended] + counts[dropped], Dropped: counts[dropped], Pathnames: []string{},
		}
		if failed.rejects {
			u.Decide = staying
		}
		if staying > 0 && (failed.rejects || failed.severity != reports.Info) {
			for _, name := range t.unlistedFiles(ctx, failed) {
				if u.Files++; len(name) <= room {
					u.Pathnames, room = append(u.Pathnames, name), room-len(name)
				}
			}
		}
		t.report.Unlisted = append(t.report.Unlisted, u)
	}
}

// unlistedFiles returns the files, or the folders at fault, whose findings stay and are not listed.
func (t *triage) unlistedFiles(ctx context.Context, failed *failedRule) (names []string) {
	seen := map[string]bool{"": true}
	for i := range t.report.Findings {
		if f := &t.report.Findings[i]; f.Rule == failed.Rule.ID && !f.Waived && f.Action != reports.ActionMend {
			seen[cmp.Or(f.Folder, dase.Readable(pathnameOf(f)))] = true
		}
	}
	for _, where := range failed.ByEntry {
		if ctx.Err() != nil || where.Failed == where.Waived || t.fate(failed, where) >= mended {
			continue
		}
		if name := dase.Readable(cmp.Or(failed.folderAtFault(where.Pathname), nameIn(where))); !seen[name] {
			names, seen[name] = append(names, name), true
		}
	}
	return names
}
