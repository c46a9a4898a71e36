package mend

import (
	"time"

	"github.com/dasecheck/dasecheck/dase"
)

// moment is a record's time and date fields.
type moment struct{ clock, date uint16 }

func momentOf(p *dase.Properties) moment { return moment{p.LastModTime, p.LastModDate} }

func (m moment) String() string { return dase.FormatDate(m.date) + " " + dase.FormatTime(m.clock) }

// mendModified prefers the directory's time, which is the one that tools show.
func (p *planner) mendModified(header, listing *dase.Properties) (clock, date uint16) {
	choose := func(inDirectory, inHeader uint16, nearest func(uint16) uint16) uint16 {
		if nearest(inDirectory) != inDirectory && nearest(inHeader) == inHeader {
			return inHeader
		}
		return nearest(inDirectory)
	}
	inHeader, inDirectory := p.undoExchange(header), p.undoExchange(listing)
	mended := moment{
		choose(inDirectory.clock, inHeader.clock, nearestTime),
		choose(inDirectory.date, inHeader.date, nearestDate),
	}
	for _, old := range []moment{momentOf(header), momentOf(listing)} {
		if old != mended {
			p.change("changed the time from %s to %s", old, mended)
			break
		}
	}
	return mended.clock, mended.date
}

// undoExchange puts a time and a date that are in each other's place back.
func (p *planner) undoExchange(record *dase.Properties) moment {
	if record.LooksExchanged() && p.exchangeExplainsTimes() {
		return moment{clock: record.LastModDate, date: record.LastModTime}
	}
	return momentOf(record)
}

func nearestTime(t uint16) uint16 { return min(t>>11, 23)<<11 | min(t>>5&63, 59)<<5 | min(t&31, 29) }

func nearestDate(d uint16) uint16 {
	month := min(max(d>>5&15, 1), 12)
	days := time.Date(1980+int(d>>9), time.Month(month)+1, 0, 0, 0, 0, 0, time.UTC).Day()
	return d&0xfe00 | month<<5 | min(max(d&31, 1), uint16(days))
}
