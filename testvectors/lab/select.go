package lab

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors"
)

// Select returns the vectors that match any of the terms, or all if there are none.
// A term is a clause with its subclauses, a method, a level, "smoke", or a vector's
// name, in which *, ? and [a-z] match as in [path.Match].
// A generated vector also matches the methods, the clauses and the names of all that it needs.
func Select(vectors []testvectors.Vector, terms []string) ([]testvectors.Vector, error) {
	if err := checkTerms(vectors, terms); err != nil {
		return nil, err
	}
	selected := slices.DeleteFunc(slices.Clone(vectors), func(v testvectors.Vector) bool {
		return len(terms) > 0 && !matchesAny(&v, terms)
	})
	if len(selected) == 0 && len(terms) > 0 {
		return nil, fmt.Errorf("no generated archive matches %s", strings.Join(terms, ", "))
	}
	return selected, nil
}

// SelectExcept is [Select], without the vectors that match any of the terms in skip.
func SelectExcept(vectors []testvectors.Vector, only, skip []string) ([]testvectors.Vector, error) {
	if err := checkTerms(vectors, skip); err != nil {
		return nil, err
	}
	selected, err := Select(vectors, only)
	if err != nil {
		return nil, err
	}
	selected = slices.DeleteFunc(selected, func(v testvectors.Vector) bool { return matchesAny(&v, skip) })
	if len(selected) == 0 && len(skip) > 0 {
		return nil, fmt.Errorf("no vector is left after skipping %s", strings.Join(skip, ", "))
	}
	return selected, nil
}

// checkTerms refuses a term that matches nothing, since it is most likely mistyped.
func checkTerms(vectors []testvectors.Vector, terms []string) error {
	for _, term := range terms {
		if _, err := path.Match(term, ""); err != nil {
			return fmt.Errorf("%q is no pattern: look for a [ without its ]", term)
		}
		// Which archives come up is chance, so a sound term must do for any seed and number.
		isGenerated := len(vectors) > 0 && vectors[0].IsGenerated()
		switch {
		case isGenerated && isGeneralTerm(normalTerm(term)):
		case slices.ContainsFunc(vectors, func(v testvectors.Vector) bool { return matches(&v, term) }):
		case isGenerated:
			return fmt.Errorf("no generated archive matches %q: give a clause such as 4.4.2, a method such as shrink, "+
				"a need such as segments, a level such as shall, or a name", term)
		default:
			return fmt.Errorf("no vector matches %q: give a clause such as 4.4.2, a method such as shrink, "+
				"a level such as shall, smoke, a vector's name, or a pattern such as '*-trailer'", term)
		}
	}
	return nil
}

func matchesAny(v *testvectors.Vector, terms []string) bool {
	return slices.ContainsFunc(terms, func(term string) bool { return matches(v, term) })
}

func normalTerm(term string) string { return strings.ToLower(strings.TrimSpace(term)) }

func isWithin(clause, term string) bool {
	return strings.HasPrefix(strings.ToLower(clause)+".", term+".")
}

func matches(v *testvectors.Vector, term string) bool {
	term = normalTerm(term)
	if v.IsGenerated() && slices.ContainsFunc(v.Needs, func(need string) bool { return matchesNeed(need, term) }) {
		return true
	}
	if v.IsGenerated() && v.Name == v.Clause+"-"+term {
		return true // its clause cannot be told from its seed and number
	}
	isClause := isWithin(v.Clause, term)
	isName, _ := path.Match(strings.TrimSuffix(term, ".zip"), strings.ToLower(v.Name)) // a bad pattern matches nothing
	isMethod := v.Method != "" && (term == v.Method || term == methodFamily(v.Method))
	return isClause || isName || isMethod || term == string(v.Level) || term == "smoke" && v.Smoke
}

// methodFamily takes reduce's four factors as one method.
func methodFamily(method string) string { return strings.TrimRight(method, "1234") }
