package reports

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
