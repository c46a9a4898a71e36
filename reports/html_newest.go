package reports

import (
	"cmp"
	"math"
	"slices"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

const (
	// trendRows is how many deliveries have a row on a page of trends, which may cover a year.
	trendRows = 300
	// mendedRows is how many of those the mended keep, however many were rejected.
	mendedRows = 100
	// heldItems is the most findings, entries and the like in an archive that waits in memory.
	heldItems = 32
	// shelvedBetweenClearings is several times trendRows, so that clearing copies little.
	shelvedBetweenClearings = 4 * trendRows
)

// The classes of delivery, of which the last gives up its rows first.
const (
	classRejected = iota // or changed since a baseline
	classMended
	classSound
	classes
)

// newestRows keeps the deliveries that are to have a row, in whatever order they come.
type newestRows struct {
	classes [classes][]*heldRow // oldest first
	shelf   shelf[Archive]
	shelved int // since the shelf was last cleared
}

// heldRow is a delivery that waits for its row.
type heldRow struct {
	time   int64
	number int
	keys   filterKeys
	// line is what stands for it if it loses its row, or is empty if it is then only counted.
	line string
	// archive is nil if it is on the shelf.
	archive *Archive
	place   shelfPlace
}

// add returns the delivery that has to give up its row, if any does. That may be the new one.
func (n *newestRows) add(g *agenda, number int, keys filterKeys, newSpool func() *spool.Spool) (*heldRow, error) {
	held, class := &heldRow{time: math.MinInt64, number: number, keys: keys, archive: g.Archive}, classSound
	if when, ok := g.arrival(); ok {
		held.time = when.Unix()
	} else if g.Stopped {
		held.time = math.MaxInt64
	}
	if place := g.rank(); place <= rankChanged {
		class, held.line = classRejected, g.line()
	} else if place == rankMended {
		class = classMended
	}
	at, _ := slices.BinarySearchFunc(n.classes[class], held, func(x, y *heldRow) int {
		return cmp.Or(cmp.Compare(x.time, y.time), cmp.Compare(x.number, y.number))
	})
	n.classes[class] = slices.Insert(n.classes[class], at, held)

	dropped := n.dropOldest()
	if dropped == held || g.items() <= heldItems {
		return dropped, nil
	}
	if n.shelf.Spool == nil || n.shelved == shelvedBetweenClearings {
		if err := n.clearShelf(newSpool()); err != nil {
			return dropped, err
		}
	}
	place, err := n.shelf.put(held.archive)
	held.archive, held.place = nil, place
	n.shelved++
	return dropped, err
}

// clearShelf moves the archives that still have a row to an empty spool. Otherwise a
// ledger in the order of time would be copied whole to the temporary folder.
func (n *newestRows) clearShelf(empty *spool.Spool) (err error) {
	fresh := shelf[Archive]{empty}
	for _, held := range slices.Concat(n.classes[:]...) {
		if held.archive == nil && err == nil {
			held.place, err = n.shelf.copyTo(fresh, held.place)
		}
	}
	if n.shelf.Spool != nil {
		n.shelf.Discard()
	}
	n.shelf, n.shelved = fresh, 0
	return err
}

// dropOldest returns nil while there is room.
func (n *newestRows) dropOldest() *heldRow {
	rejected, mended, sound := len(n.classes[classRejected]), len(n.classes[classMended]), len(n.classes[classSound])
	class := classRejected
	switch {
	case rejected+mended+sound <= trendRows:
		return nil
	case sound > 0:
		class = classSound
	case mended > mendedRows:
		class = classMended
	}
	oldest := n.classes[class][0]
	n.classes[class] = slices.Delete(n.classes[class], 0, 1)
	return oldest
}

func (n *newestRows) archiveOf(held *heldRow) (*Archive, error) {
	if held.archive != nil {
		return held.archive, nil
	}
	return n.shelf.get(held.place)
}

// items counts what the archive has in the lists that can be long.
func (a *Archive) items() int {
	n := len(a.Findings) + len(a.Entries) + len(a.Blockers) + len(a.Segments) + len(a.Layout)
	if a.Delivery != nil {
		n += len(a.Delivery.Changes)
	}
	if a.Baseline != nil {
		n += len(a.Baseline.Files) + len(a.Baseline.Gone)
	}
	return n
}
