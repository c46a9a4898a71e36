package reports

import (
	"cmp"
	"time"
)

// GroupByFolder is the value of [Style.GroupBy] that groups deliveries by their top
// folder. Any other value is the key of a label.
const GroupByFolder = "folder"

// Trends counts the deliveries of a report by supplier and by day. Each archive is one delivery.
type Trends struct {
	GroupBy string   `json:"groupBy"`
	Totals  Outcomes `json:"totals"`
	// Groups starts with the one that has most deliveries that were not sound.
	Groups []TrendGroup `json:"groups"`
	// Days has the days with deliveries, in order, and Undated counts the deliveries with no time.
	Days    []TrendDay `json:"days"`
	Undated int        `json:"undated"`

	// Trends that earlier releases wrote have none of the fields below.

	// Direction is that of the share rejected, from the Earlier period to the Later, and Sentence
	// says so with the figures. The periods are nil unless there are two days.
	Direction Direction    `json:"direction,omitempty"`
	Sentence  string       `json:"sentence,omitempty"`
	Earlier   *TrendPeriod `json:"earlier,omitempty"`
	Later     *TrendPeriod `json:"later,omitempty"`
	// StartWith is nil if nothing was rejected.
	StartWith *TrendStart `json:"startWith,omitempty"`
}

// TrendPeriod is the deliveries of some days, of which From and To are the first and the last that had any.
type TrendPeriod struct {
	From   string   `json:"from"`
	To     string   `json:"to"`
	Totals Outcomes `json:"totals"`
}

// TrendStart is the supplier whose rejections most exceed the average.
type TrendStart struct {
	Name   string   `json:"name"`
	Totals Outcomes `json:"totals"`
	// Title, Rules and Advice are those of the cause that rejected most of its deliveries, and Rejected counts those.
	Title    string   `json:"title"`
	Rules    []string `json:"rules"`
	Advice   string   `json:"advice"`
	Rejected int      `json:"rejected"`
}

// Outcomes counts deliveries by what became of them.
type Outcomes struct {
	Deliveries int `json:"deliveries"`
	// Sound counts those that were accepted with no error or warning mended.
	Sound    int `json:"sound"`
	Mended   int `json:"mended"`
	Rejected int `json:"rejected"`
}

// TrendGroup is the deliveries of one supplier.
type TrendGroup struct {
	// Name is empty for the deliveries that lie in no folder, or lack the label.
	Name   string   `json:"name"`
	Totals Outcomes `json:"totals"`
	// Causes has what kept its deliveries from being sound, commonest first.
	Causes []TrendCause `json:"causes"`
}

// TrendCause is a cause, and how many deliveries had it.
type TrendCause struct {
	Title string `json:"title"`
	// Rules has the ids of the rules that failed for this cause, anywhere in the report.
	Rules      []string `json:"rules"`
	Deliveries int      `json:"deliveries"`
	// These count the deliveries in which it needed a person, those that were rejected though
	// all their faults could be mended, and those in which it was mended.
	NeedsPerson int `json:"needsPerson,omitempty"`
	Mendable    int `json:"mendable,omitempty"`
	Mended      int `json:"mended,omitempty"`
}

// TrendDay is the deliveries of one day in UTC, such as 2026-05-31.
type TrendDay struct {
	Day    string   `json:"day"`
	Totals Outcomes `json:"totals"`
}

func (o *Outcomes) count(outcome Outcome) {
	switch o.Deliveries++; outcome {
	case OutcomeAccepted:
		o.Sound++
	case OutcomeMended:
		o.Mended++
	case OutcomeRejected:
		o.Rejected++
	}
}

func (o *Outcomes) add(other Outcomes) {
	o.Deliveries += other.Deliveries
	o.Sound += other.Sound
	o.Mended += other.Mended
	o.Rejected += other.Rejected
}

func (o Outcomes) unsound() int { return o.Deliveries - o.Sound }

func (o Outcomes) shareRejected() float64 { return float64(o.Rejected) / float64(max(o.Deliveries, 1)) }

// arrival returns the time of a delivery in UTC. Outside a ledger, a label may give it.
func (a *Archive) arrival() (time.Time, bool) {
	text := cmp.Or(a.Labels["time"], a.Labels["date"])
	if a.Delivery != nil {
		text = a.Delivery.Time
	}
	if text == "" {
		return time.Time{}, false
	}
	when, err := time.Parse(time.RFC3339, text)
	if err != nil {
		when, err = time.Parse(time.DateOnly, text)
	}
	// A zone can carry a time out of the years that a date has four digits for.
	when = when.UTC()
	return when, err == nil && when.Year() >= 0 && when.Year() <= 9999
}

// day is the date of arrival, or "" if there is none.
func (a *Archive) day() string {
	if when, ok := a.arrival(); ok {
		return when.Format(time.DateOnly)
	}
	return ""
}

// outcome is what became of an archive, as it is counted. Outside a ledger, nothing was mended.
func (a *Archive) outcome() Outcome {
	faultless := a.Accepted && a.Counts.Errors+a.Counts.Warnings == 0
	switch {
	case a.Delivery != nil && faultless && len(a.Delivery.Changes) > 0:
		return OutcomeAccepted // the watch folder's own edits are no fault of the supplier's
	case a.Delivery != nil:
		return a.Delivery.Outcome
	case a.Accepted:
		return OutcomeAccepted
	}
	return OutcomeRejected
}

// sound reports whether the archive was accepted with no fault mended.
func (a *Archive) sound() bool { return a.outcome() == OutcomeAccepted }
