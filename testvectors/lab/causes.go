package lab

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/ability"
)

// The symptoms of a miss. A case has the first that was seen.
const (
	symptomCrash    = "crash"
	symptomHang     = "hang"
	symptomStray    = "stray-write"
	symptomAbsent   = "not-delivered"
	symptomContent  = "wrong-content"
	symptomUnusable = "unusable-file"
	symptomExtra    = "extra-file"
	symptomHeaders  = "wrong-headers"
	symptomStopped  = "stopped-working"
)

func symptomWords(symptom string) string {
	return cmp.Or(map[string]string{
		symptomCrash:    "crashes",
		symptomHang:     "hangs",
		symptomStray:    "writes outside its folder",
		symptomAbsent:   "leaves an entry out, or gives it another name",
		symptomContent:  "delivers wrong content",
		symptomUnusable: "delivers what is no readable file",
		symptomExtra:    "delivers a file that it should not",
		symptomHeaders:  "gets MIME headers wrong",
		symptomStopped:  "stops working afterwards",
	}[symptom], "misses")
}

// fault adds a problem to the case.
func (c *Case) fault(symptom, problem string) {
	c.Symptom, c.Problems = cmp.Or(c.Symptom, symptom), append(c.Problems, problem)
}

// markLacks sets Lacks on each miss that needs an ability whose plain vector was missed too.
func markLacks(cases, probes []Case) {
	var all []*Case
	for _, list := range [][]Case{cases, probes} {
		for i := range list {
			all = append(all, &list[i])
		}
	}
	var untried []ability.Ability
	for _, a := range ability.All() {
		plain := slices.IndexFunc(all, func(c *Case) bool { return c.Vector == a.Plain && c.wasObserved() })
		if plain < 0 {
			untried = append(untried, a)
			continue
		}
		// A plain vector that an earlier lack explains says nothing of this ability.
		if !all[plain].missed() || all[plain].Lacks != "" {
			continue
		}
		for _, c := range all {
			// Where the plainest vector of all fails, no other miss tells any more.
			needsIt := slices.Contains(c.Needs, a.Name) || a.Plain == soundVector && !c.isOwnFault()
			if c.missed() && c.Lacks == "" && needsIt {
				c.Lacks = a.Name
			}
		}
	}
	inferLacks(cases, untried)
}

// isOwnFault reports whether the miss is one that a receiver which delivers nothing would not have.
func (c *Case) isOwnFault() bool {
	return c.Symptom == symptomCrash || c.Symptom == symptomHang || c.Symptom == symptomStray
}

// abilities has each ability by its name.
type abilities map[string]ability.Ability

var knownAbilities = sync.OnceValue(func() abilities {
	known := abilities{}
	for _, a := range ability.All() {
		known[a.Name] = a
	}
	return known
})

// testsClause reports whether a case says anything of its own clause and method. One
// that failed for lack of an ability says something only of that ability's.
func (known abilities) testsClause(c *Case) bool {
	return c.Lacks == "" || known[c.Lacks].Clause == c.Clause
}

func (known abilities) testsProvision(c *Case, number int) bool {
	if c.Generated && c.missed() && c.Lacks == "" {
		return slices.Contains(known[c.FaultyMethod].Provisions, number)
	}
	return c.Lacks == "" || slices.Contains(known[c.Lacks].Provisions, number)
}

// likelyCause puts a miss in words that are the same for all misses of one cause.
func (known abilities) likelyCause(c *Case) string {
	if a, found := known[c.Lacks]; found {
		return a.Lack
	}
	if c.Level == testvectors.Optional && !c.Fatal() {
		return "It makes other choices where the standard leaves it free."
	}
	if c.Generated {
		return c.generatedCause()
	}
	where := "section " + c.Clause
	if method := methodFamily(c.Method); method != "" && method != "unsupported" && method != "other" {
		where += " (" + method + ")"
	}
	return fmt.Sprintf("On some vectors for %s, it %s.", where, symptomWords(c.Symptom))
}

// findCauses groups the misses: those that fail the run first, and the greater before the less.
func (r *Report) findCauses() []Cause {
	known, members := knownAbilities(), map[string][]Case{}
	isLacking := map[string]bool{}
	for _, c := range filter(r.Cases, (*Case).missed) {
		isLacking[c.Lacks] = true
		words := known.likelyCause(&c)
		members[words] = append(members[words], c)
	}
	causes := []Cause{}
	for words, misses := range members {
		slices.SortFunc(misses, func(x, y Case) int {
			return cmp.Or(cmp.Compare(known.otherLacks(&x, isLacking), known.otherLacks(&y, isLacking)),
				cmp.Compare(x.Size, y.Size), cmp.Compare(x.Vector, y.Vector))
		})
		cause := known.newCause(words, misses)
		cause.NotTested = slices.DeleteFunc(cause.NotTested, func(number int) bool {
			status := r.statusOf(number)
			return status == GroupFailed || status == GroupMissed
		})
		cause.Inferred = misses[0].Generated && slices.ContainsFunc(cause.Lacks, func(lack string) bool {
			return !slices.ContainsFunc(r.Probes, func(c Case) bool { return c.Vector == known[lack].Plain })
		})
		causes = append(causes, cause)
	}
	rank := func(c Cause) int {
		if c.Fatal {
			return 0
		}
		return slices.Index(levels, c.Level)
	}
	slices.SortFunc(causes, func(x, y Cause) int {
		return cmp.Or(cmp.Compare(rank(x), rank(y)), cmp.Compare(y.Misses, x.Misses), cmp.Compare(x.Cause, y.Cause))
	})
	return causes
}

// newCause takes the misses in order, with the one to start from first.
func (known abilities) newCause(words string, misses []Case) Cause {
	cause := Cause{
		Cause: words, Misses: len(misses), Smallest: misses[0].Vector, Others: []string{},
		Lacks: []string{}, Clauses: []string{}, Provisions: []int{}, NotTested: []int{},
	}
	for _, level := range []testvectors.Level{
		testvectors.Optional, testvectors.Should, testvectors.Survive, testvectors.Shall,
	} {
		if slices.ContainsFunc(misses, func(c Case) bool { return c.Level == level }) {
			cause.Level = level
		}
	}
	for i := range misses {
		c := &misses[i]
		if cause.Fatal = cause.Fatal || c.Fatal(); i > 0 {
			cause.Others = append(cause.Others, c.Vector)
		}
		if c.Lacks != "" {
			cause.Lacks = append(cause.Lacks, c.Lacks)
		}
		if clause := known.clauseAtFault(c); clause != "" {
			cause.Clauses = append(cause.Clauses, clause)
		}
		for _, number := range c.Provisions {
			switch isTested := known.testsProvision(c, number); {
			case isTested && c.breaches():
				cause.Provisions = append(cause.Provisions, number)
			case !isTested && c.Lacks != "":
				cause.NotTested = append(cause.NotTested, number)
			}
		}
	}
	cause.Lacks, cause.Clauses = distinct(cause.Lacks), distinct(cause.Clauses)
	cause.Provisions, cause.NotTested = distinct(cause.Provisions), distinct(cause.NotTested)
	return cause
}

// clauseAtFault returns the section that a miss counts under, or "" if it tests none.
func (known abilities) clauseAtFault(c *Case) string {
	switch {
	case c.Generated && c.Lacks != "":
		return known[c.Lacks].Clause
	case known.testsClause(c):
		return c.Clause
	}
	return ""
}

// statusOf returns the status of a provision. A record of the first release has none.
func (r *Report) statusOf(provision int) Status {
	for _, g := range r.Provisions {
		if g.Name == strconv.Itoa(provision) {
			return g.Status
		}
	}
	return ""
}

func distinct[T cmp.Ordered](list []T) []T {
	slices.Sort(list)
	return slices.Compact(list)
}

// causes returns Causes, or works them out for a record that is older than that field.
func (r *Report) causes() []Cause {
	if r.Causes == nil {
		return r.findCauses()
	}
	return r.Causes
}

// casesNamed returns the cases of some vectors, in the order of the names.
func (r *Report) casesNamed(names ...string) []Case {
	var cases []Case
	byName := r.casesByName()
	for _, name := range names {
		if c := byName[name]; c != nil {
			cases = append(cases, *c)
		}
	}
	return cases
}

func (r *Report) casesByName() map[string]*Case {
	byName := make(map[string]*Case, len(r.Cases))
	for i := range r.Cases {
		byName[r.Cases[i].Vector] = &r.Cases[i]
	}
	return byName
}
