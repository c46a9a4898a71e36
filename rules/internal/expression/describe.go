package expression

import (
	"reflect"
	"slices"
)

// Builtins returns the functions of the expr language that rules may call.
func Builtins() []string { return slices.Clone(allowedBuiltins) }

// Term describes a function.
type Term struct{ Name, Type, Doc string }

// Functions describes the functions that this package adds to the language.
func Functions() (list []Term) {
	for _, f := range functions() {
		list = append(list, Term{f.name + "(" + f.parameters + ")", TypeName(reflect.TypeOf(f.plain).Out(0)), f.doc})
	}
	return list
}

// GoFunction returns the Go function behind a function of the language, or nil.
func GoFunction(name string) any {
	if f := findFunction(name); f != nil {
		return f.plain
	}
	return nil
}
