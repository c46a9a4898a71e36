package conformance

import (
	"fmt"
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
	if b.archive.EntryLimitReached {
		b.leave("entry-limit", 1,
			fmt.Sprintf("reading stopped at the limit of %d entries (--max-entries)", b.options.MaxEntries),
			"Raise the limit with --max-entries, if you trust the archive.")
	}
	var (
		count [content.NoDecoder + 1]int
		first [content.NoDecoder + 1]*dase.Entry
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
	const named = 5
	var names []string
	count := 0
	for i, s := range b.archive.Segments {
		if s.Missing {
			if count++; count <= named {
				names = append(names, b.segmentName(i))
			}
		}
	}
	if count == 0 {
		return
	}
	list := strings.Join(names, ", ")
	if count > named {
		list += fmt.Sprintf(" and %d more", count-named)
	}
	b.leave("missing-segment",
		count, fmt.Sprintf("the archive has %d segments, and these are missing: %s", len(b.archive.Segments), list),
		"Put every segment in one folder, and give the path of the .zip file.")
}

func (b *builder) listRuleErrors(outcomes []rules.Outcome) {
	for i := range outcomes {
		if o := &outcomes[i]; o.Err != nil {
			b.leave("rule-error", 1, dase.Readable(fmt.Sprintf("rule %s failed at run time: %v",
				o.Rule.ID, o.Err)), "Correct the rule's expression.")
		}
	}
}
