package reports

import (
	"fmt"
	"strings"
	"unicode"
)

// The phrases in this file are shared by the formats that people read. Text
// from an archive comes out of them inert.

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

func (v Verdict) phrase() string {
	switch v {
	case Conformant:
		return "CONFORMANT"
	case Nonconformant:
		return "NOT CONFORMANT"
	default:
		return strings.ToUpper(Inert(string(v)))
	}
}

// tally is such as "1 error, 2 warnings; 12 of 12 entries verified".
func (a *Archive) tally() string {
	c, source := a.Counts, ""
	if a.Verdict != Nonconformant {
		source = "policy " // the standard found none
	}
	var parts []string
	add := func(n int, one, many string) {
		if n > 0 {
			parts = append(parts, plural(n, one, many))
		}
	}
	add(c.Errors, source+"error", source+"errors")
	add(c.Warnings, "warning", "warnings")
	add(c.Infos, "note", "notes")
	add(c.Waived, "waived", "waived")
	verified := fmt.Sprintf("%d of %s verified", c.Verified, plural(c.Entries, "entry", "entries"))
	if len(parts) == 0 {
		return verified
	}
	return strings.Join(parts, ", ") + "; " + verified
}

func (s Summary) phrase() string {
	parts := []string{fmt.Sprintf("%d conformant", s.Conformant)}
	add := func(n int, words string) {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, words))
		}
	}
	add(s.Nonconformant, "not conformant")
	add(s.Inconclusive, "inconclusive")
	add(s.Unreadable, "unreadable")
	return fmt.Sprintf("%s: %s; %d accepted",
		plural(s.Archives, "archive", "archives"), strings.Join(parts, ", "), s.Accepted)
}

// policy says how the user's policy decided, or "" if it played no part. It names
// the threshold by its flag only if asked to.
func (g *agenda) policy(byFlag bool) string {
	if g.Verdict == Unreadable || (g.Profile == nil && g.Accepted == (g.Verdict == Conformant)) {
		return ""
	}
	under := "the threshold “" + string(g.FailOn) + "”"
	if byFlag {
		under = "--fail-on " + string(g.FailOn)
	}
	if g.Profile != nil && g.FailOn == Error {
		under = "profile " + g.Profile.Name
	} else if g.Profile != nil {
		under = "profile " + g.Profile.Name + " and " + under
	}
	switch {
	case g.Accepted:
		return Inert("accepted under " + under)
	case len(g.RejectedBy) == 0:
		return Inert("not accepted under " + under + ": " + g.whatIsUnchecked())
	}
	return Inert("not accepted under " + under + ": " + strings.Join(g.rejectingRules(), ", "))
}

// whatIsUnchecked names the rules that kept a conformant archive from being
// accepted by going unchecked. They can only be the profile's.
func (a *Archive) whatIsUnchecked() string {
	var ids []string
	for _, r := range a.Rules {
		if r.Status == NotChecked {
			ids = append(ids, r.ID)
		}
	}
	if a.Verdict != Conformant || len(ids) == 0 {
		return "something could not be checked"
	}
	return strings.Join(ids, ", ") + " could not be checked"
}

// remarks are the lines that follow an archive's verdict in every format.
func (a *Archive) remarks() []string {
	var lines []string
	if a.Delivery != nil {
		lines = append(lines, a.Delivery.phrase())
	}
	if words := a.Links.phrase(); words != "" {
		lines = append(lines, words)
	}
	return append(lines, a.changeLines()...)
}

// phrase is empty unless some links were not followed.
func (l *Links) phrase() string {
	switch {
	case l == nil || l.NotFollowed == 0:
		return ""
	case l.NotFollowed == 1:
		return "1 of " + plural(l.Found, "link", "links") + " has a scheme or a host, and was not followed"
	}
	return fmt.Sprintf("%d of %d links have a scheme or a host, and were not followed", l.NotFollowed, l.Found)
}

// phrase is the message, after the pathname if there is one.
func (b *Blocker) phrase() string {
	if b.Pathname == "" {
		return Inert(b.Message)
	}
	return Inert(abridge(b.Pathname, 200) + ": " + b.Message)
}

// briefNotice says what a brief report lacks.
const briefNotice = "brief report: the entries, and the rules that passed or did not apply, are left out"

// notices point out what concerns the run as a whole.
func (r *Report) notices() []string {
	list := append(r.Profile.notices(), r.Trends.notices()...)
	const named = 10
	for _, s := range r.Skipped[:min(len(r.Skipped), named)] {
		list = append(list, Inert("skipped "+s.Path+": "+s.Reason))
	}
	if more := len(r.Skipped) - named; more > 0 {
		list = append(list, "skipped "+plural(more, "more file", "more files"))
	}
	return list
}

// authority is such as "§4.2.1", or "profile" for a rule that cites no clause.
func authority(clause string) string {
	if clause == "" {
		return "profile"
	}
	return "§" + Inert(clause)
}

// place is such as "img/  at 0x04d2".
func (a *Archive) place(f *Finding) string {
	segment, offset := a.locate(f.Offset)
	at := fmt.Sprintf("at 0x%04x", offset)
	if segment != nil {
		at += " in " + Inert(segment.Name)
	}
	if f.Pathname == nil || *f.Pathname == "" {
		return at
	}
	return Inert(abridge(*f.Pathname, 200)) + "  " + at
}

// waiver is the reason for a waived finding, with its expiry.
func (f *Finding) waiver() string {
	if f.WaiverExpires == "" {
		return Inert(f.WaiverReason)
	}
	return Inert(f.WaiverReason + " (until " + f.WaiverExpires + ")")
}

// notices point out the waivers that have expired or match nothing.
func (p *Profile) notices() []string {
	if p == nil {
		return nil
	}
	var list []string
	for _, w := range p.Waivers {
		name := "the waiver for " + w.Rule
		if w.Targets != "" {
			name += " to " + w.Targets
		}
		if w.Entries != "" {
			name += " on " + w.Entries
		}
		if w.Archives != "" {
			name += " in " + w.Archives
		}
		switch w.Status {
		case Expired:
			matches := plural(w.Matches, "finding", "findings")
			list = append(list, Inert(name+" expired on "+w.Expires+" (it matches "+matches+")"))
		case Unused:
			list = append(list, Inert(name+" is unused: it matches no finding"))
		case Applied:
		}
	}
	return list
}

// capital starts a message with a capital letter, unless its first word is a name, such as
// ehPathname or index.xml, that has to keep its case.
func capital(message string) string {
	message = Inert(message)
	word, _, _ := strings.Cut(message, " ")
	if word == "" || strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return message
	}
	return string(unicode.ToUpper(rune(word[0]))) + message[1:]
}

// sentence makes a message into a sentence.
func sentence(message string) string { return strings.TrimSuffix(capital(message), ".") + "." }
