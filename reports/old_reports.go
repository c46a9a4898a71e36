package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/wording"
)

// Earlier releases stored a reason as one sentence, and gave a rule a hint but no advice.
// This file gets the parts back. It is the only code that takes a sentence apart.

// withParts returns the blocker with its Message, and its Count if it closes a list.
func (b Blocker) withParts() Blocker {
	if b.Message != "" {
		return b
	}
	for _, severity := range []Severity{Error, Warning, Info} {
		if message, hint, cited := strings.Cut(b.Text, " ("+string(severity)+" "+b.Rule+")."); cited {
			b.Message, b.Advice = message, cmp.Or(b.Advice, adviceFromHint(hint))
			return b
		}
	}
	if b.Rule+b.Pathname == "" {
		_, _ = fmt.Sscanf(b.Text, "and %d more", &b.Count) // any other text leaves it zero
	}
	b.Message = WithoutFlags(b.Text)
	return b
}

// withParts returns the item with its PlainMessage and Advice.
func (u Unchecked) withParts() Unchecked {
	if u.PlainMessage != "" {
		return u
	}
	u.PlainMessage = WithoutFlags(u.Message)
	if u.Reason == "content-limit" && !strings.Contains(u.Message, "the limit of") {
		u.Reason, u.Advice = "content-fault", "" // a fault in a file went under the same name
	}
	u.Advice = cmp.Or(u.Advice, wording.AboutUnchecked(u.Reason).Advice)
	return u
}

// withoutFlag is for a stored report of the command, whose search of a folder names --all.
func (s Skipped) withoutFlag() Skipped { return Skipped{Path: s.Path, Reason: WithoutFlags(s.Reason)} }

// adviceFromHint is for a user's rule that has no advice, as none had in the first release.
// It leaves out only our own commands, which a supplier cannot run.
func adviceFromHint(hint string) string { return withoutSentences(hint, namesOurCommand) }

func namesOurCommand(text string) bool {
	return strings.Contains(text, "dasecheck ") || strings.Contains(text, "DASECHECK_")
}

func withoutSentences(text string, unwanted func(sentence string) bool) string {
	return strings.TrimSpace(strings.Join(slices.DeleteFunc(strings.SplitAfter(text, ". "), unwanted), ""))
}

func namesFlag(text string) bool { return namesOurCommand(text) || strings.Contains(text, " --") }

// WithoutFlags cuts from a reason that dasecheck gives the aside or the closing clause that names a
// flag, as in "the limit was reached (--max-entries)". It leaves quoted names alone.
//
// Deprecated: Use [Reason.ForSupplier], [Blocker.Message] or [Unchecked.PlainMessage], which
// need no cutting and leave a user's own words alone.
func WithoutFlags(reason string) string {
	quoted, clause := false, -1
	for i := 0; i < len(reason); i++ {
		rest := reason[i:]
		switch {
		case quoted && rest[0] == '\\':
			i++
		case rest[0] == '"':
			quoted = !quoted
		case quoted:
		case strings.HasPrefix(rest, " (--") || strings.HasPrefix(rest, " (see --"):
			_, after, _ := strings.Cut(rest, ")")
			return reason[:i] + WithoutFlags(after)
		case strings.HasPrefix(rest, "). "): // a rule's own hint may follow its id
			return strings.TrimSpace(reason[:i] + "). " + withoutSentences(rest[len("). "):], namesFlag))
		case strings.HasPrefix(rest, ": ") || strings.HasPrefix(rest, "; "):
			clause = i
		case clause >= 0 && (strings.HasPrefix(rest, " --") || strings.HasPrefix(rest, " DASECHECK_")):
			return reason[:clause]
		}
	}
	return reason
}
