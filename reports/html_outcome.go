package reports

import (
	"fmt"
	"slices"
	"strings"
)

// The tones of a page, which are its classes in the style sheet.
const (
	toneAccepted  = "accepted"
	toneMended    = "mended"
	toneUndecided = "undecided"
	toneRejected  = "rejected"
)

const (
	stoppedReason = "Nothing can be said of the archives that it did not reach. The cause: "
	stoppedAdvice = "Put that right, and run the check again."
)

// outcome is what a page says first: whether the archive is accepted, why, and what to do.
type outcome struct {
	Tone                   string
	Headline, Reason, Next string
	// Then has the paragraphs that follow the next step.
	Then []string
	// Unchecked is set if the next step is the advice for that reason.
	Unchecked string
	// Mends says that mending works now.
	Mends bool
	// Offer introduces the Commands that mend a batch.
	Offer    string
	Commands []string
}

func (s sheet) outcome() outcome {
	o := outcome{Reason: s.reason(), Mends: s.offersMend}
	o.Tone, o.Headline = s.standingWords()
	needs := s.needs()
	switch {
	case s.Stopped:
		o.Headline, o.Next = "The check did not finish", stoppedAdvice
	case s.sound():
		o.Next = s.nextWhenAccepted()
	case o.Tone == toneMended:
		o.Next = "Nothing has to change. The problems below are those of the archive as it arrived."
	case len(needs) > 0:
		first := needs[0]
		o.Next, o.Unchecked, o.Then = first.advice, first.unchecked, []string{s.afterFirstStep(len(needs) - 1)}
		if first.unchecked == "" && s.Verdict != Unreadable {
			o.Next = first.step()
		}
	case s.offersMend:
		o.Next = "dasecheck can mend " + allOf(len(s.Mendable())) + " for you. It writes a new archive, " +
			"and leaves this one as it is."
	case !s.mendWorks():
		o.Next = "The watch folder could not make the changes that it is set to make. Its log says why."
	default:
		o.Next = "The archive can be mended. Have that done, and deliver the mended copy."
	}
	return o
}

// standingWords returns the tone and the headline for an archive.
func (a *Archive) standingWords() (tone, headline string) {
	switch {
	case a.Stopped:
		return toneRejected, "Stopped"
	case a.acceptedByWaiver():
		return toneAccepted, "Accepted by waiver"
	case a.sound():
		return toneAccepted, "Accepted"
	case a.outcome() == OutcomeMended:
		return toneMended, "Mended"
	case a.undecided():
		return toneUndecided, "Not accepted"
	}
	return toneRejected, "Not accepted"
}

// needs returns the causes that need a person.
func (s sheet) needs() []cause {
	if end := slices.IndexFunc(s.causes, func(c cause) bool { return c.standing != needsPerson }); end >= 0 {
		return s.causes[:end]
	}
	return s.causes
}

func (s sheet) afterFirstStep(others int) string {
	then := "Then check the archive again."
	if others > 0 && !s.unopened() { // the other problems may go once it opens
		then = "Then see to the " + plural(others, "other problem", "other problems") +
			" marked “needs you”, and check the archive again."
	}
	if s.waitsToMend() {
		then += " " + restCanBeMended + "."
	}
	return then
}

func (s sheet) nextWhenAccepted() string {
	isRemoved := func(f FileChange) bool { return f.Change == FileRemoved }
	switch {
	case s.Baseline != nil && slices.ContainsFunc(s.Baseline.Files, isRemoved):
		return "Check that the files listed below as removed were meant to go. Nothing else has to change."
	case s.offersMend:
		return "Nothing has to change. If you wish, dasecheck can write a copy without the warnings " +
			"that are marked “can be mended”."
	case s.supplier && s.Profile == nil:
		return "Only the standard was checked. No broadcaster's profile was applied, and one may ask for more."
	case slices.ContainsFunc(s.Cards, card.warns):
		return "Nothing has to change. The warnings below are worth a look."
	}
	return "Nothing has to change. The archive is ready to hand on."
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
		return stoppedReason + Inert(s.Error)
	case s.Verdict == Unreadable:
		return "The file could not be read: " + Inert(s.Error) + "."
	case s.Accepted && s.Verdict != Conformant:
		return "The archive is " + s.VerdictWords() + ", but " + policy + " lets it pass."
	case s.acceptedByWaiver():
		return "The archive follows the standard, and " + policy + " waives the rest."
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

func allOf(problems int) string {
	switch problems {
	case 1:
		return "this"
	case 2:
		return "both problems"
	}
	return fmt.Sprintf("all %d problems", problems)
}
