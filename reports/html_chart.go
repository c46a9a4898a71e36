package reports

import (
	"math"
	"slices"
)

const (
	// drawnDays is how far the chart goes back. Its table has every day.
	drawnDays = 366
	// Up to fewDays, each day's share is written above its bar on any screen. Up to labelledDays, on a wide one.
	fewDays, labelledDays = 10, 24

	// thinDay is the fewest deliveries in a day whose share is drawn in full colour.
	thinDay = 5

	// The two plots lie between these heights, in pixels from the chart's top. The template draws their lines.
	shareTop, shareBottom   = 36.0, 136.0
	volumeTop, volumeBottom = 166.0, 226.0
)

// dayChart draws each day's share rejected above its deliveries by outcome. Across, it is measured
// in per cent of its width, so that it fits any screen and paper while its text keeps its size.
type dayChart struct {
	Shares, Volumes []block
	// Labels has the shares in figures, and Periods the two that the direction compares.
	Labels, Periods []block
	// TopShare, in per cent, and Most deliveries are at the tops of the plots.
	TopShare, Most int
	First, Last    string
	// Cut says that there are earlier days than the first that is drawn.
	Cut bool
	// HasThinDays says that some day has too few deliveries for its share to mean much.
	HasThinDays bool
}

// block is one rectangle, line or label of a chart.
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

func newDayChart(t *Trends) *dayChart {
	if len(t.Days) == 0 {
		return nil
	}
	last := t.Days[len(t.Days)-1]
	drawn := t.Days[slices.IndexFunc(t.Days, func(d TrendDay) bool { return d.daysUntil(last) < drawnDays }):]
	c := &dayChart{First: drawn[0].Day, Last: last.Day, Cut: len(drawn) < len(t.Days), TopShare: 10}
	for _, d := range drawn {
		c.Most = max(c.Most, d.Totals.Deliveries)
		c.TopShare = max(c.TopShare, 10*int(math.Ceil(10*d.Totals.shareRejected())))
	}
	days := drawn[0].daysUntil(last) + 1
	slot := 100 / float64(days)
	left := func(day string) float64 { return slot * float64(max(drawn[0].daysUntil(TrendDay{Day: day}), 0)) }
	for _, d := range drawn {
		width := min(slot*0.8, 12)
		c.addDay(d, block{X: left(d.Day) + (slot-width)/2, Width: width}, days)
	}
	if t.Direction != DirectionUnknown && t.Earlier.From >= c.First {
		for _, p := range []*TrendPeriod{t.Earlier, t.Later} {
			c.Periods = append(c.Periods, block{
				Title: p.Totals.shareAndCount() + " " + p.phrase(),
				X:     left(p.From), Width: left(p.To) + slot - left(p.From), Y: shareBottom - c.heightOf(p.Totals),
			})
		}
	}
	return c
}

func (c *dayChart) heightOf(totals Outcomes) float64 {
	return (shareBottom - shareTop) * 100 * totals.shareRejected() / float64(c.TopShare)
}

// addDay takes a column that has only its place across.
func (c *dayChart) addDay(d TrendDay, column block, days int) {
	column.Title = d.Day + ", " + d.Totals.phrase()

	// A share of nothing gets a sliver, which tells it from a day without deliveries.
	share := column
	share.Class, share.Height = "bar-share", max(c.heightOf(d.Totals), 1)
	if share.Y = shareBottom - share.Height; d.Totals.Deliveries < thinDay {
		share.Class, c.HasThinDays = "bar-thin", true
	}
	c.Shares = append(c.Shares, share)

	label := block{Title: percent(d.Totals.Rejected, d.Totals.Deliveries), X: share.X + share.Width/2, Y: share.Y - 4}
	if days > fewDays {
		label.Class = "if-wide"
	}
	if days <= labelledDays {
		c.Labels = append(c.Labels, label)
	}

	column.Y = volumeBottom
	for _, part := range d.Totals.shares() {
		column.Class, column.Height = part.class, (volumeBottom-volumeTop)*float64(part.count)/float64(c.Most)
		column.Y -= column.Height
		c.Volumes = append(c.Volumes, column)
	}
}

// End is where a line of the chart ends.
func (b block) End() float64 { return b.X + b.Width }
