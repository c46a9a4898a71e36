package reports

import (
	"fmt"
	"math"
	"slices"
)

const (
	daysInWeek = 7
	// fewestCompared is the fewest deliveries in a period from which a share is worth comparing.
	fewestCompared = 20
	// criticalZ is the two-sided 95% point of the normal distribution.
	criticalZ = 1.959964
)

// findDirection sets the periods, the direction and the sentence from the days.
func (t *Trends) findDirection() {
	t.Direction = DirectionUnknown
	if len(t.Days) < 2 {
		t.Sentence = "No direction can be given, since all deliveries with a time came on one day."
		if len(t.Days) == 0 {
			t.Sentence = "No direction can be given, since no delivery has a time."
		}
		return
	}
	t.Earlier, t.Later = periodsOf(t.Days)
	earlier, later := t.Earlier.Totals, t.Later.Totals
	z := zScore(earlier, later)
	verdict, link, caveat := "Steady", "against", " Chance could explain a difference of that size."
	switch {
	case min(earlier.Deliveries, later.Deliveries) < fewestCompared:
		verdict = "Too few deliveries to tell"
		caveat = fmt.Sprintf(" A direction needs %d on each side.", fewestCompared)
	case z > criticalZ:
		t.Direction, verdict, link, caveat = DirectionWorse, "Getting worse", "up from", ""
	case z < -criticalZ:
		t.Direction, verdict, link, caveat = DirectionBetter, "Getting better", "down from", ""
	case z == 0:
		t.Direction, caveat = DirectionSteady, ""
	default:
		t.Direction = DirectionSteady
	}
	t.Sentence = fmt.Sprintf("%s: %s were rejected %s, %s %s %s.%s",
		verdict, later.shareAndCount(), t.Later.phrase(), link, earlier.shareAndCount(), t.Earlier.phrase(), caveat)
}

// periodsOf returns the last week and the week before. If that has too few deliveries, as
// when one late delivery is all there is of it, it returns the two halves of the days.
func periodsOf(days []TrendDay) (earlier, later *TrendPeriod) {
	last := days[len(days)-1]
	firstWithin := func(age int) int {
		return slices.IndexFunc(days, func(d TrendDay) bool { return d.daysUntil(last) < age })
	}
	start, split := firstWithin(2*daysInWeek), firstWithin(daysInWeek)
	if start == split || periodOf(days[start:split]).Totals.Deliveries < fewestCompared {
		start, split = 0, len(days)/2
	}
	return periodOf(days[start:split]), periodOf(days[split:])
}

func periodOf(days []TrendDay) *TrendPeriod {
	p := &TrendPeriod{From: days[0].Day, To: days[len(days)-1].Day}
	for _, d := range days {
		p.Totals.add(d.Totals)
	}
	return p
}

func (p *TrendPeriod) phrase() string {
	if p.From == p.To {
		return "on " + p.From
	}
	return "from " + p.From + " to " + p.To
}

// zScore is the pooled test of two proportions. It is positive if the later share rejected is greater.
func zScore(earlier, later Outcomes) float64 {
	difference := later.shareRejected() - earlier.shareRejected()
	if difference == 0 {
		return 0 // if all or none were rejected, there is no variance to divide by
	}
	both := earlier
	both.add(later)
	pooled := both.shareRejected()
	variance := pooled * (1 - pooled) * (1/float64(earlier.Deliveries) + 1/float64(later.Deliveries))
	return difference / math.Sqrt(variance)
}
