package reports

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"time"
)

// Selection says which archives of some stored reports were left out, and why.
type Selection struct {
	// Since and Until are the first and the last day that were taken, in UTC. Either may be empty.
	Since string `json:"since"`
	Until string `json:"until"`
	// Outside counts the archives of other days, and Undated those with no time to go by.
	Outside int `json:"outside"`
	Undated int `json:"undated"`
	// Repeated counts the deliveries that had been read before.
	Repeated int `json:"repeated"`
}

// Selector chooses the archives of stored reports that belong in a new one: those of
// some days, and each delivery of a watch folder once. It is not safe for concurrent use.
type Selector struct {
	selection Selection
	seen      map[[16]byte]struct{}
}

// NewSelector returns a Selector for the days from since to until, both included. A zero time sets no limit.
func NewSelector(since, until time.Time) *Selector {
	s := &Selector{seen: map[[16]byte]struct{}{}}
	if !since.IsZero() {
		s.selection.Since = since.Format(time.DateOnly)
	}
	if !until.IsZero() {
		s.selection.Until = until.Format(time.DateOnly)
	}
	return s
}

// Takes reports whether the archive belongs in the report. The record of a stopped run always does.
func (s *Selector) Takes(a *Archive) bool {
	period, day := &s.selection, a.day()
	switch {
	case a.Stopped:
		return true
	case day == "" && period.Since+period.Until != "":
		period.Undated++
	case day < period.Since || (period.Until != "" && day > period.Until):
		period.Outside++
	case a.Delivery != nil && s.isRepeat(a):
		period.Repeated++
	default:
		return true
	}
	return false
}

// isRepeat goes by all that tells deliveries apart, since a ledger gives them no number.
func (s *Selector) isRepeat(a *Archive) bool {
	d := a.Delivery
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %s %s %s %q",
		d.Time, d.Name, d.Path, d.Outcome, d.SHA256, a.SHA256, a.Labels))
	key := [16]byte(sum[:])
	_, seen := s.seen[key]
	s.seen[key] = struct{}{}
	return seen
}

// Selection returns what [Report.Selection] is to say, which is nil if there is nothing to say.
func (s *Selector) Selection() *Selection {
	if s.selection == (Selection{}) {
		return nil
	}
	return new(s.selection)
}

// Notices say in words what was left out. The Selection may be nil.
func (s *Selection) Notices() []string {
	if s == nil {
		return nil
	}
	var list []string
	if period := s.period(); period != "" {
		words := "only the days " + period + " count"
		if s.Outside > 0 {
			words += ", which leaves out " + deliveriesPhrase(s.Outside)
		}
		list = append(list, words)
	}
	if s.Undated > 0 {
		list = append(list, plural(s.Undated, "archive has no time, and is", "archives have no time, and are")+" left out")
	}
	if s.Repeated > 0 {
		list = append(list, plural(s.Repeated, "delivery was read twice, and counts", "deliveries were read twice, and count")+
			" once")
	}
	return list
}

func (s *Selection) period() string {
	switch {
	case s.Since != "" && s.Until != "":
		return Inert("from " + s.Since + " to " + s.Until)
	case s.Since != "":
		return Inert("from " + s.Since + " onwards")
	case s.Until != "":
		return Inert("up to " + s.Until)
	}
	return ""
}

// plus returns what a merge has left out. Its period is the later selection's, where that has one.
func (s *Selection) plus(later *Selection) *Selection {
	if s == nil || later == nil {
		return cmp.Or(s, later)
	}
	return &Selection{
		Since: cmp.Or(later.Since, s.Since), Until: cmp.Or(later.Until, s.Until),
		Outside: s.Outside + later.Outside, Undated: s.Undated + later.Undated, Repeated: s.Repeated + later.Repeated,
	}
}

// minus returns what has been left out since an earlier state of the same merge, which may be nil.
func (s *Selection) minus(earlier *Selection) *Selection {
	if earlier == nil {
		return s
	}
	return &Selection{s.Since, s.Until, s.Outside - earlier.Outside, s.Undated - earlier.Undated, s.Repeated - earlier.Repeated}
}
