package conformance

import (
	"fmt"
	"iter"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// leave records something unchecked. Its kind is one of the names of [reports.Unchecked.Reason].
func (b *builder) leave(r reports.Reason) { b.Unchecked = append(b.Unchecked, reports.NewUnchecked(r)) }

// listUnread says what kept part of the archive from being checked, once for each cause.
func (b *builder) listUnread() {
	b.listMissingSegments()
	b.listReadingLimits()
	var (
		count [content.TwoReadings + 1]int
		first [content.TwoReadings + 1]*dase.Entry
	)
	for i, e := range b.archive.Entries {
		o := b.results[i].Obstacle
		if count[o]++; first[o] == nil && o != content.NoObstacle && o != content.MissingSegment {
			first[o] = e
		}
	}
	for o, e := range first {
		if e == nil {
			continue
		}
		which := fmt.Sprintf("%.200q is", dase.Readable(e.Header.Pathname))
		if count[o] > 1 {
			which = fmt.Sprintf("%d entries, from %.200q on, are", count[o], dase.Readable(e.Header.Pathname))
		}
		why := reports.WhyUnverified(e, &b.results[e.Index], b.options.MaxDecoded)
		why.Count, why.Message = count[o], which+" not verified: "+why.Message
		b.leave(why)
	}
}

func (b *builder) listReadingLimits() {
	if b.archive.EntryLimitReached {
		message := fmt.Sprintf("reading stopped at the limit of %d entries", b.options.MaxEntries)
		b.leave(reports.Reason{Kind: "entry-limit", Count: 1, Message: message, Flag: "--max-entries"})
	}
	if b.archive.TrailerLimitReached {
		message := fmt.Sprintf("reading stopped at the limit of %d candidates for the directory trailer, "+
			"so the file may also read in another way", dase.MaxTrailerCandidates)
		b.leave(reports.Reason{Kind: "trailer-limit", Count: 1, Message: message})
	}
	if b.archive.RecoveryLimitReached {
		const message = "the search for the entries stopped at its limit on work, since so much of the file is out of place"
		b.leave(reports.Reason{Kind: "recovery-limit", Count: 1, Message: message})
	}
}

// overInputLimit is the result for a stream that was too long to be read at all.
func overInputLimit(o *Options) *Examination {
	b := builder{Archive: newArchive(o)}
	b.Verdict = reports.Inconclusive
	message := fmt.Sprintf("the input is longer than the limit of %d octets", o.MaxInput)
	b.leave(reports.Reason{Kind: "input-limit", Count: 1, Message: message, Flag: "--max-input"})
	b.Blockers = []reports.Blocker{reportedBlocker(uncheckedBlocker(b.Unchecked[0]))}
	for _, r := range o.ruleset().Rules {
		b.Rules = append(b.Rules, reports.RuleResult{ID: r.ID, Clause: r.Clause, Status: reports.NotChecked})
	}
	return &Examination{Report: newReport(b.Archive, o)}
}

func (b *builder) listMissingSegments() {
	const mostNamed = 5
	var names []string
	count, unnamed := 0, 0
	for first, last := range missingRuns(b.archive.Segments) {
		count += last - first + 1
		switch {
		case len(names) == mostNamed:
			unnamed += last - first + 1
		case first == last:
			names = append(names, b.segmentName(first))
		case first+1 == last:
			names = append(names, b.segmentName(first)+", "+b.segmentName(last))
		default:
			names = append(names, b.segmentName(first)+" to "+b.segmentName(last))
		}
	}
	if count == 0 {
		return
	}
	list := strings.Join(names, ", ")
	if unnamed > 0 {
		list += fmt.Sprintf(" and %d more", unnamed)
	}
	message := fmt.Sprintf("the archive has %d segments, and these are missing: %s", len(b.archive.Segments), list)
	b.leave(reports.Reason{Kind: "missing-segment", Count: count, Message: message})
}

// missingRuns yields the first and last number of each run of missing segments.
func missingRuns(segments []dase.Segment) iter.Seq2[int, int] {
	return func(yield func(first, last int) bool) {
		first := 0
		for n, s := range segments { // the last segment is never missing, so each run ends
			if s.Missing {
				continue
			}
			if first < n && !yield(first, n-1) {
				return
			}
			first = n + 1
		}
	}
}

func (b *builder) listRuleErrors(outcomes []rules.Outcome) {
	for i := range outcomes {
		if o := &outcomes[i]; o.Err != nil {
			message := dase.Readable(fmt.Sprintf("rule %s failed at run time: %v", o.Rule.ID, o.Err))
			b.leave(reports.Reason{Kind: "rule-error", Count: 1, Message: message})
		}
	}
}
