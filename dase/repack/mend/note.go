package mend

import (
	"cmp"
	"fmt"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

// Note is a change, a notice, or a blocker.
type Note struct {
	// Pathname is that of the entry concerned, or "" for the archive as a whole.
	Pathname string
	// Text is the note in words for a terminal.
	Text string
	// Kind is the same for notes that differ only in their names and numbers. It may be empty.
	Kind string
	// Reason has the parts of Text. It is nil if Text is only a message.
	Reason *reports.Reason

	// Effect is what a change does to the files that a receiver gets. The output
	// may differ from the input in those ways only.
	Effect Effect
	// Entry is the entry of the input that Effect applies to.
	Entry *dase.Entry
	// Name and Value are as Effect says.
	Name, Value string
}

// Effect is what a change does to the pathnames and MIME headers of an archive.
// It is empty for a change that only touches how they are stored.
type Effect string

// The effects.
const (
	Dropped   Effect = "dropped"    // the entry is left out
	Renamed   Effect = "renamed"    // its pathname becomes Name
	HeaderSet Effect = "header-set" // its MIME header Name gets Value
)

// KindRest is the Kind of a note that closes a long list, and whose Reason counts the rest.
const KindRest = "rest"

// Notef returns a note whose Kind is the format.
func Notef(format string, args ...any) Note {
	return Note{Kind: format, Text: fmt.Sprintf(format, args...)}
}

// NoteOf returns the note that gives a reason.
func NoteOf(pathname string, r reports.Reason) Note {
	return Note{Pathname: pathname, Text: r.ForTerminal(), Kind: cmp.Or(r.Kind, r.Rule), Reason: &r}
}

// Parts returns the note's Reason, or one whose message is its Text.
func (n Note) Parts() reports.Reason {
	if n.Reason != nil {
		return *n.Reason
	}
	return reports.Reason{Kind: n.Kind, Message: n.Text}
}

// ForSupplier returns the notes in words for someone who can give no flag. It leaves out
// those that are only about one.
func ForSupplier(notes []Note) (plain []Note) {
	for _, n := range notes {
		if n.Text = n.Parts().ForSupplier(); n.Text != "" {
			plain = append(plain, n)
		}
	}
	return plain
}

// Hints returns, once each, the hints that the texts of the blockers do not have already.
func Hints(blockers []Note) (hints []string) {
	seen, allMinor := map[string]bool{"": true}, len(blockers) > 0
	for _, b := range blockers {
		r := b.Parts()
		if inText := r.Severity != "" && r.Advice == ""; !inText && !seen[r.Hint] {
			hints, seen[r.Hint] = append(hints, r.Hint), true
		}
		onlyCounts := r.Kind == KindRest
		allMinor = allMinor && (onlyCounts || r.Severity != "" && r.Severity != string(reports.Error))
	}
	if allMinor {
		hints = append(hints, "None of these is an error, so --fail-on error lets them pass.")
	}
	return hints
}

func (n Note) String() string {
	if n.Pathname == "" {
		return n.Text
	}
	return dase.Readable(n.Pathname) + ": " + n.Text
}
