package reports

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
)

// longestLedgerLine is the most octets in a ledger's line, with its end. Many readers of
// logs split or drop a longer one.
const longestLedgerLine = 64_000

// ledgerCuts are tried in turn until a line fits.
var ledgerCuts = []ledgerCut{
	{items: 100, perRule: 100, text: 2000},
	{items: 50, perRule: 20, text: 1000},
	{items: 20, perRule: 10, text: 500},
	{items: 10, perRule: 5, text: 300},
	{items: 5, perRule: 2, text: 300},
	{items: 2, perRule: 1, text: 200},
	{items: 1, perRule: 1, text: 100, rules: 20},
	{items: 1, perRule: 1, text: 60, rules: 3},
}

// ledgerCut is how much of each list a ledger's line keeps.
type ledgerCut struct {
	items int
	// perRule is how many findings are kept of each rule and action.
	perRule int
	// text is the most characters in a pathname or a message.
	text int
	// rules is how many rules keep a finding and a definition, or 0 for all.
	rules int
}

// writeLedgerLine cuts the long lists of a delivery until its line fits. The counts stay true.
func writeLedgerLine(out *bufio.Writer, line *Report, a *Archive) error {
	encoded, err := encodeLine(line, a)
	for _, cut := range ledgerCuts {
		if err != nil || len(encoded) <= longestLedgerLine {
			break
		}
		encoded, err = encodeLine(cut.head(line), cut.archive(a))
	}
	_, _ = out.Write(encoded) // out keeps its first error
	return err
}

func encodeLine(line *Report, a *Archive) ([]byte, error) {
	var encoded bytes.Buffer
	out := bufio.NewWriter(&encoded)
	if err := writeLine(out, line, a); err != nil {
		return nil, err
	}
	err := out.Flush()
	return encoded.Bytes(), err
}

func (c ledgerCut) head(line *Report) *Report {
	short := *line
	if c.rules > 0 {
		short.Ruleset.Rules = firstOf(line.Ruleset.Rules, c.rules, new(int))
	}
	return &short
}

// archive returns a copy, and does not change the lists that a shares with others.
func (c ledgerCut) archive(whole *Archive) *Archive {
	a, d := new(*whole), new(*whole.Delivery)
	a.Delivery = d
	d.Changes = firstOf(d.Changes, c.items, &d.Cut.Changes)
	for i := range d.Changes {
		change := &d.Changes[i]
		c.shortenName(&change.Pathname, &change.PathnameHex)
		c.shorten(&change.Text, &change.Name, &change.Value)
	}
	a.Blockers = c.blockers(a.Blockers)
	a.Unchecked = firstOf(a.Unchecked, max(c.items, 20), &d.Cut.Unchecked)
	for i := range a.Unchecked {
		u := &a.Unchecked[i]
		c.shorten(&u.Message, &u.PlainMessage, &u.Hint, &u.Advice)
	}
	// With only some of the segments, a finding would be placed in the wrong one.
	if len(a.Segments) > c.items {
		d.Cut.Segments, a.Segments = len(a.Segments), []Segment{}
	}
	if a.Profile != nil && len(a.Profile.Waivers) > max(c.items, 20) {
		a.Profile = new(*a.Profile)
		used := slices.DeleteFunc(slices.Clone(a.Profile.Waivers), func(w Waiver) bool { return w.Matches == 0 })
		d.Cut.Waivers += len(a.Profile.Waivers) - len(used)
		a.Profile.Waivers = firstOf(used, c.items, &d.Cut.Waivers)
	}
	var cut []Finding
	a.Findings, cut = c.findings(a.Findings)
	a.Unlisted = unlistedAfterCut(whole, cut)
	if a.Baseline != nil {
		a.Baseline = c.comparison(*a.Baseline)
	}
	return a
}

// blockers ends the list with one that counts the rest, those that were counted before among them.
func (c ledgerCut) blockers(all []Blocker) []Blocker {
	kept, rest := slices.Clone(all[:0]), 0
	for _, b := range all {
		if counted := b.withParts().Count; counted > 0 || len(kept) == c.items {
			rest += max(counted, 1)
			continue
		}
		c.shortenName(&b.Pathname, &b.PathnameHex)
		c.shorten(&b.Text, &b.Message, &b.Advice)
		kept = append(kept, b)
	}
	if rest > 0 {
		words := fmt.Sprintf("and %d more", rest)
		kept = append(kept, Blocker{Text: words, Message: words, Count: rest})
	}
	return kept
}

// unlistedAfterCut adds the findings that were cut to those that the archive did not list before.
func unlistedAfterCut(whole *Archive, cut []Finding) []Unlisted {
	all, places := slices.Clone(whole.Unlisted), map[string]int{}
	for i := range all {
		places[all[i].Rule] = i
	}
	type file struct{ rule, pathname string }
	uncut := map[file]int{}
	for i := range whole.Findings {
		if f := &whole.Findings[i]; f.Action == ActionDecide && f.Pathname != nil {
			uncut[file{f.Rule, f.culprit()}]++
		}
	}
	for _, f := range cut {
		if f.Waived {
			continue
		}
		if _, known := places[f.Rule]; !known {
			places[f.Rule], all = len(all), append(all, Unlisted{Rule: f.Rule})
		}
		u, key := &all[places[f.Rule]], file{f.Rule, f.culprit()}
		switch {
		case f.Action == ActionDecide:
			u.Decide++
			if uncut[key]--; uncut[key] == 0 {
				u.Files++
			}
		case f.Dropped:
			u.Mend, u.Dropped = u.Mend+1, u.Dropped+1
		case f.Action == ActionMend:
			u.Mend++
		}
	}
	for i := range all {
		all[i].Pathnames = []string{} // the delivery's own report names them
	}
	return all
}

// findings keeps some of each action, so that what needs a person is never cut for what mending removes.
func (c ledgerCut) findings(all []Finding) (kept, cut []Finding) {
	type kind struct {
		rule            string
		action          Action
		waived, dropped bool
	}
	kept, listed := []Finding{}, map[kind]int{}
	for _, f := range all {
		k := kind{f.Rule, f.Action, f.Waived, f.Dropped}
		if listed[k] == c.perRule || (listed[k] == 0 && c.rules > 0 && len(listed) == c.rules) {
			cut = append(cut, f)
			continue
		}
		listed[k]++
		c.shorten(&f.Message, &f.Advice, &f.Hint, &f.Target, &f.Folder, &f.WaiverReason)
		f.Expected, f.Actual = c.shortCopy(f.Expected), c.shortCopy(f.Actual)
		if f.Pathname != nil {
			f.Pathname = new(*f.Pathname)
			c.shortenName(f.Pathname, &f.PathnameHex)
		}
		kept = append(kept, f)
	}
	return kept, cut
}

func (c ledgerCut) comparison(short Comparison) *Comparison {
	gone, cut := c.findings(short.Gone)
	short.GoneUnlisted += len(cut)
	short.Gone = firstOf(gone, c.items, &short.GoneUnlisted)

	// Some of each kind are kept, so that a thousand removed files do not hide the one that changed.
	files, listed := slices.Clone(short.Files[:0]), map[FileChangeKind]int{}
	for _, f := range short.Files {
		if listed[f.Change]++; listed[f.Change] > c.items {
			short.UnlistedFiles.count(f.Change)
			continue
		}
		c.shortenName(&f.Pathname, &f.PathnameHex)
		f.Old, f.New = c.fileState(f.Old), c.fileState(f.New)
		files = append(files, f)
	}
	short.Files = files
	return &short
}

func (c ledgerCut) fileState(whole *FileState) *FileState {
	if whole == nil {
		return nil
	}
	short := *whole
	short.MIME = firstOf(whole.MIME, max(c.items, 5), new(int))
	for i := range short.MIME {
		c.shorten(&short.MIME[i].Name, &short.MIME[i].Value)
	}
	return &short
}

// firstOf returns a copy of the first items of a list, and adds the number of the others to unlisted.
func firstOf[T any](list []T, most int, unlisted *int) []T {
	*unlisted += max(len(list)-most, 0)
	return slices.Clone(list[:min(len(list), most)])
}

func (c ledgerCut) shorten(texts ...*string) {
	for _, text := range texts {
		*text = abridge(*text, c.text)
	}
}

func (c ledgerCut) shortCopy(text *string) *string {
	if text == nil {
		return nil
	}
	return new(abridge(*text, c.text))
}

// shortenName drops the octets of a pathname that is no longer whole.
func (c ledgerCut) shortenName(name, hex *string) {
	if short := abridge(*name, c.text); short != *name {
		*name, *hex = short, ""
	}
}
