package conformance

import (
	"cmp"
	"encoding/hex"
	"fmt"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// blockersOfAKind is how many like blockers a report lists, unless it is to list more findings
// than that. Every entry may give one, and the report would then run to megabytes.
const blockersOfAKind = 1000

// Blockers says why the archive may not be the output of fix or pack. There is none if it
// is accepted and also conformant: a waiver is for what others make, and not for what we do.
func (x *Examination) Blockers() []mend.Note { return x.blockers(nil) }

// blockers takes the input's entry for each of the archive's, or nil. A person knows a file
// by the name that it has in the input.
func (x *Examination) blockers(sources []*dase.Entry) (list []mend.Note) {
	a := &x.Report.Archives[0]
	if a.Verdict != reports.Conformant {
		return []mend.Note{mend.Notef("the output would be %s (%s)", a.Verdict, firstFault(a))}
	}
	// The blockers are the same however many findings a report is to list.
	listed, named, more := map[string]int{}, map[folderBreach]bool{}, 0
	for i := range a.Findings {
		f := &a.Findings[i]
		failed := x.builder.failed[f.Rule]
		if f.Waived || !failed.rejects || listed[f.Rule] == DefaultMaxFindings || named[folderBreach{f.Rule, f.Folder}] {
			continue
		}
		if listed[f.Rule]++; listed[f.Rule] == 1 {
			more += failed.countBlockers()
		}
		pathname, reason := pathnameOf(f), reports.Reason{
			Rule: f.Rule, Severity: string(f.Severity), Message: f.Message,
			Advice: f.Advice, Hint: f.Hint, Flag: failed.Rule.Flag,
		}
		if sources != nil && f.Entry != nil {
			pathname = sources[*f.Entry].Header.Pathname
		}
		if f.Folder != "" {
			named[folderBreach{f.Rule, f.Folder}] = true
			if reason.Flag == "" {
				reason.Hint = "" // it speaks of correcting a file
			}
			pathname = cmp.Or(failed.folderAtFault(&pathname), pathname)
		}
		list = append(list, mend.NoteOf(pathname, reason))
	}
	if more -= len(list); more > 0 {
		list = append(list, rest(more, "under the same rules"))
	}
	for _, u := range a.Unchecked {
		list = append(list, uncheckedBlocker(u))
	}
	return list
}

// countBlockers counts the findings that are not waived, but those of a folder at fault as one.
func (failed *failedRule) countBlockers() (n int) {
	folders := map[string]bool{}
	for _, where := range failed.ByEntry {
		if folder := failed.folderAtFault(where.Pathname); folder == "" {
			n += where.Failed - where.Waived
		} else if where.Failed > where.Waived {
			folders[folder] = true
		}
	}
	return n + len(folders)
}

func rest(count int, likeness string) mend.Note {
	message := fmt.Sprintf("and %d more %s", count, likeness)
	return mend.NoteOf("", reports.Reason{Kind: mend.KindRest, Message: message, Count: count})
}

func uncheckedBlocker(u reports.Unchecked) mend.Note {
	reason := reports.Reason{Message: cmp.Or(u.PlainMessage, u.Message), Advice: u.Advice, Hint: u.Hint}
	return mend.Note{Text: u.Message, Kind: u.Reason, Reason: &reason}
}

func firstFault(a *reports.Archive) string {
	for _, f := range a.Findings {
		if f.Source == reports.FromStandard && f.OriginalSeverity == reports.Error {
			return f.Rule + ": " + f.Message
		}
	}
	if len(a.Unchecked) > 0 {
		return a.Unchecked[0].PlainMessage
	}
	return "no cause is known"
}

// explain gives each blocker of a plan the rule and the advice of its likely cause: the gravest
// breach of the standard, in the same file, that needs a person.
func (t *triage) explain(blockers []mend.Note) []mend.Note {
	a, causes := t.report, map[string]*failedRule{}
	for i := range t.evaluation.Standard {
		failed := t.failed[t.evaluation.Standard[i].Rule.ID]
		if failed == nil || !failed.rejects {
			continue
		}
		for _, where := range failed.ByEntry {
			name := nameIn(where)
			graver := causes[name] == nil || !causes[name].severity.AtLeast(failed.severity)
			if t.blocked[name] && graver && where.Failed > where.Waived && t.fate(failed, where) < mended {
				causes[name] = failed
			}
		}
	}
	otherwise := reports.NewUnchecked(reports.Reason{})
	if len(a.Unchecked) > 0 {
		otherwise = a.Unchecked[0]
	}
	list := make([]mend.Note, len(blockers))
	for i, b := range blockers {
		reason := b.Parts()
		reason.Advice = otherwise.Advice
		if failed := causes[b.Pathname]; failed != nil {
			reason.Rule = failed.Rule.ID
			if !t.lacksSegments() {
				reason.Advice = failed.Rule.AdviceFor(&b.Pathname)
			}
		}
		list[i] = mend.NoteOf(b.Pathname, reason)
	}
	if t.lacksSegments() { // the plan knows no file names
		missing := a.Unchecked[0]
		missing.Hint = ""
		list = append(list, uncheckedBlocker(missing))
	}
	return list
}

// listBlockers ends a list that it cuts short with a count of the rest.
func listBlockers(blockers []mend.Note, maxFindings int) []reports.Blocker {
	list, seen := []reports.Blocker{}, map[string]int{}
	for _, n := range blockers {
		r := n.Parts()
		kind := cmp.Or(r.Rule, n.Kind, n.Text)
		if seen[kind]++; maxFindings < 0 || seen[kind] <= max(maxFindings, blockersOfAKind) {
			list = append(list, reportedBlocker(n))
		}
	}
	if more := len(blockers) - len(list); more > 0 {
		list = append(list, reportedBlocker(rest(more, "like these")))
	}
	return list
}

func reportedBlocker(n mend.Note) reports.Blocker {
	r := n.Parts()
	b := reports.Blocker{Text: n.Text, Rule: r.Rule, Message: r.Message, Advice: r.Advice, Flag: r.Flag, Count: r.Count}
	b.Pathname, b.PathnameHex = naming.Readable(n.Pathname)
	return b
}

// pathnameOf returns the octets of the finding's pathname, or "" if it has none.
func pathnameOf(f *reports.Finding) string {
	if octets, err := hex.DecodeString(f.PathnameHex); err == nil && len(octets) > 0 {
		return string(octets)
	}
	return nameIn(rules.Tally{Pathname: f.Pathname})
}

func nameIn(where rules.Tally) string {
	if where.Pathname == nil {
		return ""
	}
	return *where.Pathname
}
