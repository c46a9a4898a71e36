package dase

import "slices"

// Section 4.2.1 gives the subfields of a time and a date, and their ranges.

func timeInRange(t uint16) bool { return t>>11 <= 23 && t>>5&63 <= 59 && t&31 <= 29 }

func dateInRange(d uint16) bool {
	month, day := d>>5&15, d&31
	return month >= 1 && month <= 12 && day >= 1
}

func (p *Properties) modifiedInRange() bool {
	return timeInRange(p.LastModTime) && dateInRange(p.LastModDate)
}

// LooksExchanged reports whether the time and date are out of range as they stand, and
// in range if each is taken for the other. See also [Archive.ExchangeExplainsTimes].
func (p *Properties) LooksExchanged() bool {
	if p.modifiedInRange() || !timeInRange(p.LastModDate) || !dateInRange(p.LastModTime) {
		return false
	}
	// Writers that round the seconds up to 60 are far commoner.
	const seconds = 31
	roundedUp := p.LastModTime&seconds == 30 && timeInRange(p.LastModTime&^seconds) && dateInRange(p.LastModDate)
	return !roundedUp
}

// ExchangeExplainsTimes reports whether every time or date that is out of range looks
// exchanged. If some do not, the writer has another bug and the rest look so by chance.
func (a *Archive) ExchangeExplainsTimes() bool {
	unexplained := func(p *Properties) bool { return !p.modifiedInRange() && !p.LooksExchanged() }
	return !slices.ContainsFunc(a.Entries, func(e *Entry) bool {
		return unexplained(&e.Header.Properties) || (e.Listing != nil && unexplained(&e.Listing.Properties))
	})
}
