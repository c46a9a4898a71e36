package reports

import (
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports/internal/wording"
)

// Reason is why something is blocked or unchecked, in parts: its Kind, Rule, Severity, Message,
// Advice, Hint and Count, and the Flag that would lift it. Its methods ForTerminal and
// ForSupplier make it into a sentence.
type Reason = wording.Reason

// WhyUnverified says why an entry is not verified, in the words of every command. maxDecoded
// is the limit on decoded octets, or 0 if it is not known.
func WhyUnverified(e *dase.Entry, r *content.Result, maxDecoded int64) Reason {
	return wording.Unverified(e, r, maxDecoded)
}

// NewUnchecked words a reason whose Kind is one of the names of [Unchecked.Reason].
func NewUnchecked(r Reason) Unchecked {
	about := wording.AboutUnchecked(r.Kind)
	return Unchecked{
		Reason: r.Kind, Count: r.Count, Message: r.ForTerminal(), PlainMessage: r.ForSupplier(),
		Hint: about.Hint, Advice: about.Advice,
	}
}

// MendThreshold is the default threshold of fix and pack. A profile is taken to ask for an
// archive with no warning.
func MendThreshold(underProfile bool) Severity {
	if underProfile {
		return Warning
	}
	return Error
}
