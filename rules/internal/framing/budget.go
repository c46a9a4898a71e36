package framing

import (
	"fmt"
	"sync/atomic"
)

// Budget bounds the rows that the PNG images of one archive inflate to. Without it, a small
// archive could cost a great deal, since its ZIP compression multiplies that of PNG.
// Files that are read at the same time may share it.
type Budget struct {
	limit int64
	spent atomic.Int64
}

// NewBudget allows what an archive of that size could hold with one layer of compression,
// and enough besides for a run of blank frames.
func NewBudget(archiveSize int64) *Budget {
	const allowance, deflateRatio = 1 << 30, 1032
	return &Budget{limit: allowance + deflateRatio*archiveSize}
}

// spend reports whether the budget covers so many octets more.
func (b *Budget) spend(octets int) bool { return b.spent.Add(int64(octets)) <= b.limit }

// Exceeded names the limit once it has been passed, and is empty until then.
func (b *Budget) Exceeded() string {
	if b.spent.Load() <= b.limit {
		return ""
	}
	return fmt.Sprintf("the archive's PNG images inflate to more than the limit of %d octets in all", b.limit)
}
