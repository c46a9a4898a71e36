package reports

import (
	"cmp"
	"slices"
)

// drawnGroups is how many suppliers have a row. The others share one.
const drawnGroups = 200

// trendsView is the chart and the table of a page of trends.
type trendsView struct {
	*Trends
	Heading string
	Rows    []groupRow
	Chart   *dayChart
}

type groupRow struct {
	Name   string
	Totals Outcomes
	Causes []causeList
	Bar    []block
}

func newTrendsView(t *Trends) *trendsView {
	v := &trendsView{Trends: t, Heading: Inert(t.GroupBy), Chart: newDayChart(t)}
	if t.GroupBy == GroupByFolder {
		v.Heading = "supplier"
	}
	mostRejected := slices.SortedStableFunc(slices.Values(t.Groups), func(x, y TrendGroup) int {
		return cmp.Compare(y.Totals.Rejected, x.Totals.Rejected)
	})
	drawn := min(len(mostRejected), drawnGroups)
	for _, g := range byShareRejected(mostRejected[:drawn]) {
		v.addRow(t.groupName(g.Name), g.Totals, g.causeLists())
	}
	var others Outcomes
	for _, g := range mostRejected[drawn:] {
		others.add(g.Totals)
	}
	if others.Deliveries > 0 {
		v.addRow("("+number(len(t.Groups)-drawn)+" others)", others, nil)
	}
	return v
}

func (v *trendsView) addRow(name string, totals Outcomes, causes []causeList) {
	row, left := groupRow{Name: name, Totals: totals, Causes: causes}, 0.0
	for _, share := range totals.shares() {
		width := 100 * float64(share.count) / float64(totals.Deliveries)
		row.Bar = append(row.Bar, block{Class: share.class, X: left, Width: width})
		left += width
	}
	v.Rows = append(v.Rows, row)
}

// lead makes the page open on the share rejected, and on whom to talk to first.
func (v *trendsView) lead(o *outcome, mendable int) {
	o.Headline = v.Totals.headline()
	start := v.StartWith
	if start == nil {
		if v.Totals.Mended > 0 {
			o.Next = "Nothing has to change. No delivery was rejected, though some had to be mended."
		}
		return
	}
	o.Next, o.Then = v.startPhrase(), nil
	if start.Advice != "" {
		o.Then = []string{start.Advice}
	}
	if mendable > 0 {
		o.Then = append(o.Then, "dasecheck can mend "+number(mendable)+" of the rejected archives by itself.")
	}
}
