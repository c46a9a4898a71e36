package conformance

import (
	"context"

	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// Objection is a reason not to let out an archive that we have made.
//
// Deprecated: A blocker is a [mend.Note], whose Reason has these parts.
type Objection struct {
	// Pathname is that of the entry concerned, or "" for the archive as a whole.
	Pathname, Text string
	// Rule is set if a rule is the reason. Advice is for anyone, and Hint may give a command.
	Rule, Advice, Hint string

	reason *reports.Reason
}

// Objections are all the reasons against one archive.
//
// Deprecated: Use a list of [mend.Note].
type Objections []Objection

func objections(blockers []mend.Note) (list Objections) {
	for _, b := range blockers {
		r := b.Parts()
		list = append(list, Objection{b.Pathname, b.Text, r.Rule, r.Advice, r.Hint, &r})
	}
	return list
}

// Notes returns the objections as fix and pack give them.
func (list Objections) Notes() (notes []mend.Note) {
	for _, o := range list {
		notes = append(notes, mend.Note{Pathname: o.Pathname, Text: o.Text, Reason: o.reason})
	}
	return notes
}

// Hints is [mend.Hints].
func (list Objections) Hints() []string { return mend.Hints(list.Notes()) }

// Objections says why the archive may not be the output of fix or pack.
//
// Deprecated: Use [Examination.Blockers].
func (x *Examination) Objections() Objections { return objections(x.Blockers()) }

// Conclude sets the report's blockers and each finding's action, and returns the blockers.
//
// Deprecated: Use [Examination.Settle].
func (x *Examination) Conclude(ctx context.Context, d *draft.Plan, mended *Examination) (Objections, error) {
	blockers, err := x.Settle(ctx, d, mended)
	return objections(blockers), err
}
