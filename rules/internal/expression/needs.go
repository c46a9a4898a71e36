package expression

import (
	"slices"

	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
)

// Fields returns the fields that the expressions name, in order.
func Fields(on *facts.Subject, sources ...string) (list []*facts.Field) {
	for _, source := range sources {
		x, _ := parseExpression(source, on) // nil, with no fields, if there is none
		list = append(list, x.fields()...)
	}
	return list
}

// Needs returns what must be gathered from the files for a rule, whose wording is w.
func Needs(r Source, w *Wording) (needs inside.Needs) {
	if r.Subject.ID == facts.OnLink {
		needs = inside.NeedLinks
	}
	for _, f := range slices.Concat(w.Fields, Fields(r.Subject, r.When)) {
		needs |= f.Needs
	}
	return needs
}
