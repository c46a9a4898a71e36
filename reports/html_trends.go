package reports

import (
	"fmt"
	"slices"
)

const (
	// drawnGroups is how many suppliers have a row. The others share one.
	drawnGroups = 200
	// drawnDays is how far the chart goes back. Its table has every day.
	drawnDays = 366

	// The chart's plot lies between these heights, in pixels from its top.
	plotTop, plotBottom = 18.0, 138.0
)

// trendsView is the chart and the table of a page of trends.
type trendsView struct {
	*Trends
	// Lead says how deliveries arrive, and whether that is getting better.
	Lead    string
	Heading string
	Rows    []groupRow
	Chart   *dayChart
}

type groupRow struct {
	Name   string
	Totals Outcomes
	Causes []TrendCause
	Bar    []block
}

// dayChart draws deliveries by day and outcome. Across, it is measured in per cent of its
// width, so that it fits any screen and paper while its text keeps its size.
type dayChart struct {
	Blocks []block
	// Most is the number of deliveries at the top of the plot.
	Most        int
	First, Last string
	// Cut says that there are earlier days than the first that is drawn.
	Cut bool
}

// block is one rectangle of a chart.
type block struct {
	Class, Title        string
	X, Width, Y, Height float64
}

type outcomeShare struct {
	class string
	count int
}

// shares has the rejected first, so that they stand on the chart's base and can be compared.
func (o Outcomes) shares() []outcomeShare {
	all := []outcomeShare{{"bar-rejected", o.Rejected}, {"bar-mended", o.Mended}, {"bar-sound", o.Sound}}
	return slices.DeleteFunc(all, func(s outcomeShare) bool { return s.count == 0 })
}

func newTrendsView(t *Trends) *trendsView {
	v := &trendsView{Trends: t, Heading: Inert(t.GroupBy), Chart: newDayChart(t.Days)}
	if t.GroupBy == GroupByFolder {
		v.Heading = "supplier"
	}
	var others Outcomes
	for i := range t.Groups {
		if g := &t.Groups[i]; i < drawnGroups {
			v.addRow(t.groupName(g), g.Totals, g.Causes[:min(len(g.Causes), causesPerGroup)])
		} else {
			others.add(g.Totals)
		}
	}
	if others.Deliveries > 0 {
		v.addRow("("+number(len(t.Groups)-drawnGroups)+" others)", others, nil)
	}
	return v
}

func (v *trendsView) addRow(name string, totals Outcomes, causes []TrendCause) {
	row, right := groupRow{Name: name, Totals: totals, Causes: causes}, 100.0
	for _, share := range totals.shares() {
		width := 100 * float64(share.count) / float64(totals.Deliveries)
		right -= width
		row.Bar = append(row.Bar, block{Class: share.class, X: max(right, 0), Width: width})
	}
	v.Rows = append(v.Rows, row)
}

func newDayChart(days []TrendDay) *dayChart {
	if len(days) == 0 {
		return nil
	}
	last := days[len(days)-1]
	drawn := days[slices.IndexFunc(days, func(d TrendDay) bool { return d.daysUntil(last) < drawnDays }):]
	c := &dayChart{First: drawn[0].Day, Last: last.Day, Cut: len(drawn) < len(days)}
	for _, d := range drawn {
		c.Most = max(c.Most, d.Totals.Deliveries)
	}
	slot := 100 / float64(drawn[0].daysUntil(last)+1)
	width := min(slot*0.8, 12)
	for _, d := range drawn {
		x, y := slot*float64(drawn[0].daysUntil(d))+(slot-width)/2, plotBottom
		title := d.Day + ", " + d.Totals.phrase()
		for _, share := range d.Totals.shares() {
			height := (plotBottom - plotTop) * float64(share.count) / float64(c.Most)
			y -= height
			c.Blocks = append(c.Blocks, block{share.class, title, x, width, y, height})
		}
	}
	return c
}

// lead makes the page open on how deliveries arrive, and on whom to talk to first.
func (v *trendsView) lead(o *outcome, b *batchTotals) {
	totals := v.Totals
	deliveries := number(totals.Deliveries) + " deliveries"
	if totals.Deliveries == 1 {
		deliveries = "1 delivery"
	}
	o.Headline = number(totals.Rejected) + " of " + deliveries + " rejected"
	v.Lead = percent(totals.Sound, totals.Deliveries) + " were sound on arrival. " + v.direction()
	worst := &v.Groups[0]
	if len(worst.Causes) == 0 {
		return
	}
	o.Next = fmt.Sprintf("Start with %s, which has the most deliveries that were not sound: %s of its %s. "+
		"Its commonest cause, in %s: “%s”.", v.groupName(worst), number(worst.Totals.unsound()),
		number(worst.Totals.Deliveries), number(worst.Causes[0].Deliveries), worst.Causes[0].Title)
	o.Then = nil
	for _, c := range b.causes.commonest() {
		if c.title == worst.Causes[0].Title && c.standing != excused && o.Then == nil {
			o.Then = []string{c.advice}
		}
	}
	if b.mend.count > 0 {
		o.Then = append(o.Then, "dasecheck can mend "+number(b.mend.count)+" of the rejected archives by itself.")
	}
}
