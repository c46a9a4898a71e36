package conformance

import (
	"fmt"
	"iter"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

func (b *builder) leave(reason string, count int, message, hint string) {
	b.Unchecked = append(b.Unchecked, reports.Unchecked{Reason: reason, Count: count, Message: message, Hint: hint})
}

// listObstacles says what kept part of the archive from being checked, once for
// each cause.
func (b *builder) listObstacles() {
	b.listMissingSegments()
	b.listReadingLimits()
	var (
		count [content.TwoReadings + 1]int
		first [content.TwoReadings + 1]*dase.Entry
	)
	for i, e := range b.archive.Entries {
		o := b.results[i].Obstacle
		if count[o]++; first[o] == nil {
			first[o] = e
		}
	}
	for o, e := range first {
		if e == nil {
			continue
		}
		if reason, cause, hint := b.explain(content.Obstacle(o), e); reason != "" {
			which := fmt.Sprintf("%.200q is", dase.Readable(e.Header.Pathname))
			if count[o] > 1 {
				which = fmt.Sprintf("%d entries, from %.200q on, are", count[o], dase.Readable(e.Header.Pathname))
			}
			b.leave(reason, count[o], which+" not verified: "+cause, hint)
		}
	}
}

func (b *builder) listReadingLimits() {
	if b.archive.EntryLimitReached {
		b.leave("entry-limit", 1,
			fmt.Sprintf("reading stopped at the limit of %d entries (--max-entries)", b.options.MaxEntries),
			"Raise the limit with --max-entries, if you trust the archive.")
	}
	if b.archive.TrailerLimitReached {
		b.leave("trailer-limit", 1,
			fmt.Sprintf("reading stopped at the limit of %d candidates for the directory trailer, "+
				"so the file may also read in another way", dase.MaxTrailerCandidates),
			"Build the archive again without its comment.")
	}
	if b.archive.RecoveryLimitReached {
		b.leave("recovery-limit", 1,
			"the search for the entries stopped at its limit on work, since so much of the file is out of place",
			"Pack the files anew.")
	}
}

func (b *builder) explain(o content.Obstacle, first *dase.Entry) (reason, cause, hint string) {
	switch o {
	case content.OverLimit:
		return "decoded-limit", fmt.Sprintf("the content exceeds the limit of %d decoded octets (--max-decoded)",
				b.options.MaxDecoded),
			"Raise the limit with --max-decoded, if you trust the archive."
	case content.Overlapped:
		return "overlap", "too much of the data is shared between entries", "Pack the files anew."
	case content.CutShort:
		return "cut-short", "part of the data is not in the file", "Get a whole copy of the archive."
	case content.NoCRC:
		return "no-crc", "no structure is left that declares a CRC", "Get a whole copy of the archive."
	case content.NotShownEmpty:
		return "not-shown-empty", "the CRC and size are zero, but there may be data that they do not count",
			"Pack the files anew."
	case content.TwoReadings:
		return "two-readings", "the data has the declared CRC as it is stored, and yet it decodes as compressed data",
			"Pack the files anew."
	case content.NoPassword:
		return "no-password", "the data is encrypted, and no password was given",
			"Give it with --password or DASECHECK_PASSWORD."
	case content.WrongPassword:
		return "wrong-password", "the password is wrong, or the encrypted data is damaged", "Check the password."
	case content.OtherCipher:
		cipher := "PKWARE strong encryption"
		if first.Header.Method == 99 {
			cipher = "AES encryption"
		}
		return "other-cipher", cipher + " cannot be undone here",
			"Extract the files with the tool that made the archive, and pack them without encryption."
	case content.NoDecoder:
		return "no-decoder", fmt.Sprintf("there is no decoder for method %d (%s)",
				first.Header.Method, codec.Method(first.Header.Method)),
			"Extract the files with the tool that made the archive, and pack them with deflate."
	case content.NoObstacle, content.MissingSegment:
	}
	return "", "", ""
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
	b.leave("missing-segment", count,
		fmt.Sprintf("the archive has %d segments, and these are missing: %s", len(b.archive.Segments), list),
		"Put every segment in one folder, and give the path of the .zip file.")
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
			b.leave("rule-error", 1, dase.Readable(fmt.Sprintf("rule %s failed at run time: %v",
				o.Rule.ID, o.Err)), "Correct the rule's expression.")
		}
	}
}
