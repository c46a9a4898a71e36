package reports

import (
	"fmt"
	"strings"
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

// policy says how the user's policy decided, or "" if it played no part.
func (a *Archive) policy() string {
	if a.Verdict == Unreadable || (a.Profile == nil && a.Accepted == (a.Verdict == Conformant)) {
		return ""
	}
	under := "--fail-on " + string(a.FailOn)
	if a.Profile != nil && a.FailOn == Error {
		under = "profile " + a.Profile.Name
	} else if a.Profile != nil {
		under = "profile " + a.Profile.Name + " and " + under
	}
	switch {
	case a.Accepted:
		return Inert("accepted under " + under)
	case len(a.RejectedBy) == 0:
		return Inert("not accepted under " + under + ": " + a.whatIsUnchecked())
	}
	return Inert("not accepted under " + under + ": " + strings.Join(a.RejectedBy, ", "))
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

// phrase is such as "since app-1.zip: 2 new, 1 unchanged, 3 gone".
func (c *Comparison) phrase() string {
	if c.Path == "" {
		return "not in the baseline, so every finding is new"
	}
	counts := fmt.Sprintf("%d new, %d unchanged, %d gone", c.New, c.Unchanged, len(c.Gone))
	if c.Unknown > 0 {
		counts += fmt.Sprintf(", %d that could not be compared", c.Unknown)
	}
	return "since " + Inert(c.Path) + " in the baseline: " + counts
}

// briefNotice says what a brief report lacks.
const briefNotice = "brief report: the entries, and the rules that passed or did not apply, are left out"

// notices point out what concerns the run as a whole.
func (r *Report) notices() []string {
	list := r.Profile.notices()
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
