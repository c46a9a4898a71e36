package expression

import (
	"cmp"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// An operand of && or || may have no value, since a field is absent or unknown
// or a step failed. The order of the operands must not matter, so the logic has
// three values: one operand that is false decides an &&, and one that is true
// decides an ||, whatever the other is.

// decidingValue returns the value of an operand that decides a logical operator.
func decidingValue(operator string) (value, isLogical bool) {
	switch operator {
	case "&&", "and":
		return false, true
	case "||", "or":
		return true, true
	}
	return false, false
}

// trouble is why some part of an expression has no value.
type trouble struct {
	lack facts.Lack
	err  error
}

// takeTrouble returns the scope's trouble, and clears it.
func takeTrouble(s *facts.Scope) trouble {
	t := trouble{s.Lack, s.Err}
	s.Lack, s.Err = 0, nil
	return t
}

func (t trouble) none() bool { return t.lack == 0 && t.err == nil }

func (t trouble) addTo(s *facts.Scope) { s.Lack, s.Err = s.Lack|t.lack, cmp.Or(t.err, s.Err) }

// with returns the trouble of an operator that neither operand decided. An operand
// that failed or is unknown might have decided it, so it outweighs an absent one:
// the rule is then not checked, where an absent value would let it pass over.
func (t trouble) with(other trouble) trouble {
	if other.weight() > t.weight() {
		return other
	}
	return t
}

func (t trouble) weight() int {
	switch {
	case t.lack&facts.Absent != 0:
		return 1
	case t.lack != 0:
		return 2
	case t.err != nil: // with a lack, it would only have come of the missing value
		return 3
	}
	return 0
}

// junction returns a && b if deciding is false, and a || b if it is true.
func junction(a, b facts.Getter[bool], deciding bool) facts.Getter[bool] {
	return func(s *facts.Scope) bool {
		before := takeTrouble(s)
		value := a(s)
		left := takeTrouble(s)
		if value != deciding || !left.none() {
			value = conclude(s, left, b(s), deciding)
		}
		before.addTo(s)
		return value
	}
}

// conclude returns the value of an operator that its left operand did not decide.
// The scope has the trouble of the right operand, and is left with the operator's.
func conclude(s *facts.Scope, left trouble, value, deciding bool) bool {
	if right := takeTrouble(s); value != deciding || !right.none() {
		left.with(right).addTo(s)
	}
	return value
}
