package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// batchTotals counts the archives of a batch by cause. It does not grow with the batch.
type batchTotals struct {
	causes []*causeTotal
	byKey  map[causeKey]*causeTotal
	// mendable counts the rejected archives that the fix command mends, and folder is
	// the start that their paths share.
	mendable int
	folder   string
	// profiled says that some archive was checked under a profile.
	profiled bool
	// stops counts the records of runs that did not finish, and stop describes the last.
	stops int
	stop  outcome
}

// causeTotal is one cause over a batch.
type causeTotal struct {
	ID, Title, Class string
	// Example says that the title is the message for one archive, and that others differ.
	Example           bool
	Advice            string
	Archives, Fixable int
	standing          standing
}

// batchView is the top of a batch's page.
type batchView struct {
	Outcome           outcome
	Blocking, Remarks []*causeTotal
}

// count adds an archive, and returns the ids of its causes.
func (b *batchTotals) count(s *sheet) string {
	b.profiled = b.profiled || s.Profile != nil
	var ids []string
	add := func(key causeKey, one causeTotal) {
		t := b.total(key, one)
		if !slices.Contains(ids, t.ID) {
			ids = append(ids, t.ID)
			t.Archives++
			t.Fixable += one.Fixable
			t.Example = t.Example || t.Title != one.Title
		}
	}
	for _, c := range s.Cards {
		one := causeTotal{Title: c.Title, Class: c.Class()}
		if advice := c.Advice(); len(advice) > 0 {
			one.Advice = advice[0]
		}
		if c.Fixable() {
			one.Fixable = 1
		}
		add(c.key, one)
	}
	for _, u := range s.Unchecked {
		add(causeKey{name: "not checked: " + u.Reason},
			causeTotal{
				Title: "Not checked: " + Inert(abridge(u.Message, 300)), Class: "not-checked", Advice: Inert(u.Hint),
			})
	}
	if s.Stopped {
		b.stops++
		b.stop = s.Outcome
	} else if s.Verdict == Unreadable {
		add(causeKey{name: "not read"}, causeTotal{Title: "The file could not be read", Class: string(Error)})
	}
	if s.Outcome.Command != "" && !s.Accepted {
		b.countMendable(s.octetsOfPath())
	}
	return strings.Join(ids, " ")
}

// total returns the total for a cause, which the first archive to have it describes.
func (b *batchTotals) total(key causeKey, first causeTotal) *causeTotal {
	if b.byKey == nil {
		b.byKey = map[causeKey]*causeTotal{}
	}
	if b.byKey[key] == nil {
		first.ID, first.standing, first.Fixable = fmt.Sprint("c", len(b.causes)+1), key.standing, 0
		b.byKey[key] = &first
		b.causes = append(b.causes, &first)
	}
	return b.byKey[key]
}

func (b *batchTotals) countMendable(path string) {
	folderOf := func(path string) string { return path[:strings.LastIndexAny(path, `/\`)+1] }
	if b.mendable++; b.mendable == 1 {
		b.folder = folderOf(path)
	}
	for !strings.HasPrefix(path, b.folder) {
		b.folder = folderOf(b.folder[:len(b.folder)-1])
	}
}

func (b *batchTotals) view(head *Report) *batchView {
	v := &batchView{Outcome: b.outcome(head)}
	causes := slices.Clone(b.causes)
	slices.SortStableFunc(causes, func(x, y *causeTotal) int { return cmp.Compare(y.Archives, x.Archives) })
	for _, c := range causes {
		if c.standing == blocking {
			v.Blocking = append(v.Blocking, c)
		} else {
			v.Remarks = append(v.Remarks, c)
		}
	}
	return v
}

func (b *batchTotals) outcome(head *Report) outcome {
	all := head.Summary.Archives
	rejected := all - head.Summary.Accepted
	o := outcome{Tone: "rejected"}
	if head.Profile != nil {
		o.Reason = "They were checked against the standard and the profile “" + Inert(head.Profile.Name) + "”."
	}
	switch {
	case b.stops > 0:
		o = b.stop
		o.Next += fmt.Sprintf(" Of the archives that were checked, %d of %d are accepted.",
			head.Summary.Accepted, all-b.stops)
		return o
	case all == 0:
		return outcome{
			Tone: "undecided", Headline: "No archive was checked", Next: "Give the check at least one archive.",
		}
	case rejected == 0:
		o.Tone, o.Headline = "accepted", fmt.Sprintf("All %s archives accepted", thousands(int64(all)))
		o.Next = "Nothing has to change."
		return o
	}
	o.Headline = fmt.Sprintf("%s of %s archives not accepted", thousands(int64(rejected)), thousands(int64(all)))
	switch b.mendable {
	case 0:
		o.Next = "dasecheck cannot mend these by itself. Start with the commonest cause below."
		return o
	case rejected:
		o.Next = "dasecheck can mend every archive that was not accepted. It writes new archives, and leaves these as they are."
	default:
		o.Next = fmt.Sprintf("dasecheck can mend %d of them. For the other %d, start with the commonest cause below.",
			b.mendable, rejected-b.mendable)
	}
	// One command does for all only if they share a folder and a profile.
	if folder := strings.TrimRight(b.folder, `/\`); folder != "" && (head.Profile != nil || !b.profiled) {
		flag, note := head.Profile.flag()
		o.Command, o.Note = "dasecheck fix "+pathArgument(folder)+" --output-dir fixed"+flag, note
	} else {
		o.Next += " Open an archive below to mend it."
	}
	return o
}
