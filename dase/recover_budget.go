package dase

import "errors"

// Recovery searches, and a search that is repeated for each entry takes time by the
// square of the file's size. The shapes that are known to do so are dealt with where
// they arise. For the others, all of recovery shares one budget of work.

// The unit of work is an octet that is read or scanned.
const (
	// lookCost is for asking for octets at all, however few.
	lookCost = 16
	// copyCost is for an octet that is copied. It is high, so as to bound memory too.
	copyCost = 16

	// The budget is workPerOctet for each octet of the file, and baseWork.
	workPerOctet = 192
	baseWork     = 64 << 20
)

// errOverBudget ends recovery as an I/O error would, but is not passed on.
var errOverBudget = errors.New("recovery has used up its budget")

func workBudget(size int64) int64 { return min(size, maxDeclared/workPerOctet)*workPerOctet + baseWork }

// spend counts work against the budget, if the source has one.
func (s *source) spend(work int) {
	s.spent += int64(work)
	if s.budget > 0 && s.spent > s.budget && s.err == nil {
		s.err = errOverBudget
	}
}

// abandoned returns an archive with no structures. Those found so far are left out,
// since the search that was cut short might have shown them to be something else.
func (p *recovery) abandoned() *Archive {
	a := p.newArchive()
	a.RecoveryLimitReached = true
	a.Gaps = []Gap{{Span{Length: p.size}, KindUnknown}}
	return a
}
