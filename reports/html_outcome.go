package reports

import (
	"fmt"
	"slices"
	"strings"
)

// outcome is what a page says first: whether the archive is accepted, why, and what to do.
type outcome struct {
	// Tone is the colour: accepted, rejected or undecided.
	Tone                   string
	Headline, Reason, Next string
	// Command is set if the fix command takes the next step. Note says what it needs.
	Command, Note string
	// Unchecked is set if the next step is the hint for that reason.
	Unchecked string
}

func (s sheet) outcome() outcome {
	o := outcome{Tone: "rejected", Headline: "Not accepted", Reason: s.reason()}
	switch {
	case s.Stopped:
		o.Headline = "The check did not finish"
	case s.Accepted:
		o.Tone, o.Headline = "accepted", "Accepted"
	case len(s.RejectedBy) == 0 && len(s.Unchecked) > 0:
		o.Tone, o.Next = "undecided", Inert(s.Unchecked[0].Hint)+" Then check the archive again."
		o.Unchecked = Inert(s.Unchecked[0].Reason)
		return o
	}
	var mends bool
	if o.Next, mends = s.nextStep(); mends {
		o.Command, o.Note = s.fixCommand()
	}
	return o
}

// VerdictWords is the verdict, which stands beside the headline.
func (s sheet) VerdictWords() string { return strings.ToLower(s.Verdict.phrase()) }

// reason ties the verdict to the acceptance, since the two can differ.
func (s sheet) reason() string {
	policy := "the policy"
	if s.Profile != nil {
		policy = "the profile “" + Inert(s.Profile.Name) + "”"
	}
	switch {
	case s.Stopped:
		return "Nothing can be said of the archives that it did not reach. The cause: " + Inert(s.Error)
	case s.Verdict == Unreadable:
		return "The file could not be read: " + Inert(s.Error) + "."
	case s.Accepted && s.Verdict != Conformant:
		return "The archive is " + s.VerdictWords() + ", but " + policy + " lets it pass."
	case s.Accepted && s.Profile != nil:
		return "The archive follows the standard, and meets " + policy + "."
	case s.Accepted:
		return "The archive follows the standard, and the content of every file was verified."
	case s.Verdict == Nonconformant:
		return "The archive does not follow the standard."
	case len(s.RejectedBy) == 0:
		return "Nothing was found that rejects the archive, but not everything could be checked."
	case s.Verdict == Inconclusive:
		return "The archive has problems, and not everything could be checked."
	case s.Profile != nil && s.Counts.Errors > 0:
		return "The archive follows the standard, but does not meet " + policy + "."
	}
	return "The archive follows the standard, but this check was set to reject it for a warning or a note."
}

// nextStep says what to do, and whether the fix command does it.
func (s sheet) nextStep() (text string, mends bool) {
	problems := s.Blocking()
	manual := len(slices.DeleteFunc(slices.Clone(problems), card.Fixable))
	switch {
	case s.Stopped:
		return "Put that right, and run the check again.", false
	case s.Verdict == Unreadable:
		return "See that the file exists and that you may open it, then check it again.", false
	case s.Accepted && s.fixReach() == mendsAll:
		return "Nothing has to change. If you wish, dasecheck can write a copy without the warnings below.", true
	case s.Accepted && slices.ContainsFunc(s.Cards, card.warns):
		return "Nothing has to change. The warnings below are worth a look.", false
	case s.Accepted:
		return "Nothing has to change. The archive is ready to hand on.", false
	case s.fixReach() == mendsAll:
		return "dasecheck can mend " + allOf(len(problems)) + " for you. It writes a new archive, " +
			"and leaves this one as it is.", true
	case len(s.Unchecked) > 0:
		return "dasecheck cannot mend this as it stands, since part of it could not be checked. " +
			"Follow the advice below, then check the archive again.", false
	case manual > 0 && manual < len(problems):
		return fmt.Sprintf("dasecheck cannot mend all of this. Put right the %s marked “needs you”, "+
			"then check the archive again. It can mend the rest.", plural(manual, "problem", "problems")), false
	case manual == 1 && len(problems[0].Advice()) == 1:
		return "dasecheck cannot mend this. " + problems[0].Advice()[0], false
	}
	return "dasecheck cannot mend this. Follow the advice below, then check the archive again.", false
}

func (c card) warns() bool { return c.Class() == string(Warning) }

func allOf(problems int) string {
	switch problems {
	case 1:
		return "this"
	case 2:
		return "both problems"
	}
	return fmt.Sprintf("all %d problems", problems)
}
