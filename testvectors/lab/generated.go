package lab

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/ability"
)

// A vector of the suite tests one thing, and a generated one many at once. This file
// has what follows from that for choosing vectors and for finding causes.

// entryTrailerClause is the section that defines the entry trailer.
const entryTrailerClause = "4.2.3"

// leastEvidence is how many misses it takes to infer a lack, where no plain vector shows it.
const leastEvidence = 3

// matchesNeed reports whether a term of --only or --skip names a need, its method or its section.
func matchesNeed(need, term string) bool {
	method, _, _ := strings.Cut(need, "-")
	switch {
	case need == "ignore-other":
		method = "other"
	case method == "ignore":
		method = "unsupported"
	case strings.HasSuffix(need, "-trailer") && isWithin(entryTrailerClause, term):
		return true
	}
	isMethod := slices.Contains(methods, method) && (term == method || term == methodFamily(method))
	return term == need || isMethod || isWithin(knownAbilities()[need].Clause, term)
}

// isGeneralTerm reports whether a term is a level, a section, a method or a need.
func isGeneralTerm(term string) bool {
	return slices.Contains(levels, testvectors.Level(term)) || clauseTitle(strings.ToUpper(term)) != "" ||
		slices.ContainsFunc(ability.All(), func(a ability.Ability) bool { return matchesNeed(a.Name, term) })
}

// plainVectorsFor returns the plain vector for each need of the generated vectors that were missed.
func plainVectorsFor(cases []Case) []testvectors.Vector {
	known, isWanted := knownAbilities(), map[string]bool{}
	for _, c := range filter(cases, func(c *Case) bool { return c.Generated && c.missed() }) {
		isWanted[soundVector] = true
		for _, need := range c.Needs {
			isWanted[known[need].Plain] = true
		}
	}
	if len(isWanted) == 0 {
		return nil
	}
	return slices.DeleteFunc(testvectors.List(), func(v testvectors.Vector) bool { return !isWanted[v.Name] })
}

// inferLacks stands in for plain vectors that have no result, as in results collected by hand.
// An ability is taken to be lacking if no generated vector that needs it was passed. The lack that
// explains the most goes first, since a rare need may only ever have come up beside a common one.
func inferLacks(cases []Case, untried []ability.Ability) {
	suspects := map[string]string{} // the lack, by need
	for _, a := range untried {
		suspects[a.Name] = a.Lack
	}
	for _, c := range filter(cases, func(c *Case) bool { return c.Outcome == Passed }) {
		for _, need := range c.Needs {
			delete(suspects, need)
		}
	}
	needBehind := func(c *Case, lack string) string {
		i := slices.IndexFunc(c.Needs, func(need string) bool { return suspects[need] == lack })
		if i < 0 || !c.Generated || !c.missed() || c.Lacks != "" {
			return ""
		}
		return c.Needs[i]
	}
	for {
		likeliest, most := "", leastEvidence-1
		for _, a := range untried {
			if n := count(cases, func(c *Case) bool { return needBehind(c, a.Lack) != "" }); n > most {
				likeliest, most = a.Lack, n
			}
		}
		if likeliest == "" {
			return
		}
		for i := range cases {
			if need := needBehind(&cases[i], likeliest); need != "" {
				cases[i].Lacks = need
			}
		}
	}
}

// blameMethod notes the entry at which a generated vector went wrong.
func (c *Case) blameMethod(e *testvectors.Entry) {
	if c.Generated {
		c.FaultyMethod = codec.Method(e.Method).String()
	}
}

// shareDecoder reports whether the entries are all compressed, and by one method.
func shareDecoder(entries []*testvectors.Entry) bool {
	return len(entries) > 0 && !slices.ContainsFunc(entries, func(e *testvectors.Entry) bool {
		return e.Method != entries[0].Method || codec.Method(e.Method) == codec.Store
	})
}

// generatedCause goes by what went wrong, since a generated vector's own section is only one of many that it uses.
func (c *Case) generatedCause() string {
	if c.FaultyMethod != "" {
		return fmt.Sprintf("On some generated entries by %s, it delivers wrong content or none.", methodFamily(c.FaultyMethod))
	}
	return fmt.Sprintf("On some generated archives, it %s.", symptomWords(c.Symptom))
}

// otherLacks counts what else a generated miss needs that the receiver lacks. Such a
// miss would go on failing when its own cause is mended, so it is a poor one to start from.
func (known abilities) otherLacks(c *Case, isLacking map[string]bool) (n int) {
	for _, need := range c.Needs {
		if c.Generated && isLacking[need] && known[need].Lack != known[c.Lacks].Lack {
			n++
		}
	}
	return n
}
