package rules

import (
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// Term is a subject, field or function of the rule language.
type Term struct{ Name, Type, Doc string }

// FieldGroup is the fields that come with one structure.
type FieldGroup struct {
	Title    string
	Subjects []string // whose rules can use them
	Fields   []Term
}

// Language is everything that a rule can name.
type Language struct {
	Subjects  []Term
	Groups    []FieldGroup
	Functions []Term
	// Builtins are the functions of the expr language that rules may call.
	Builtins []string
}

// Describe returns the vocabulary of the rule language.
func Describe() Language {
	l := Language{Builtins: expression.Builtins()}
	for _, s := range facts.Subjects() {
		l.Subjects = append(l.Subjects, Term{Name: s.Name, Doc: s.Doc})
	}
	for _, g := range facts.Groups() {
		described := FieldGroup{Title: g.Title}
		for _, s := range facts.Subjects() {
			if s.Knows(g) {
				described.Subjects = append(described.Subjects, s.Name)
			}
		}
		for _, f := range g.Fields {
			described.Fields = append(described.Fields, Term{f.Name, expression.TypeName(f.Type()), f.Doc})
		}
		l.Groups = append(l.Groups, described)
	}
	for _, f := range expression.Functions() {
		l.Functions = append(l.Functions, Term(f))
	}
	return l
}
