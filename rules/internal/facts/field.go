package facts

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
)

// Value is a [Getter] of any of the types of the rule language.
type Value interface {
	Type() reflect.Type
	// Boxed evaluates for the expr VM, which knows no static types.
	Boxed(*Scope) any
	// guarded evaluates only where present holds.
	guarded(present func(*Scope) bool) Value
	// Either evaluates this value or the other, of the same type, by a condition.
	Either(condition Getter[bool], other Value) Value
}

// Datum is the types of the rule language.
type Datum interface {
	int | string | bool | []int | []string
}

// Getter is a compiled expression, or a field.
type Getter[T Datum] func(*Scope) T

// Type returns T.
func (g Getter[T]) Type() reflect.Type { return reflect.TypeFor[T]() }

// Boxed implements [Value].
func (g Getter[T]) Boxed(s *Scope) any { return g(s) }

func (g Getter[T]) guarded(present func(*Scope) bool) Value {
	return Getter[T](func(s *Scope) (none T) {
		if present(s) {
			return g(s)
		}
		return none
	})
}

// Either implements [Value].
func (g Getter[T]) Either(condition Getter[bool], other Value) Value {
	otherwise, ok := other.(Getter[T])
	if !ok {
		return nil
	}
	return Getter[T](func(s *Scope) T {
		if condition(s) {
			return g(s)
		}
		return otherwise(s)
	})
}

// Field is a name that expressions can use.
type Field struct {
	Name, Doc string
	value     Value
	Format    func(int) string       // for a number that is not shown in decimal
	place     func(*Scope) dase.Span // for a fact; a table's field knows its own
	Group     *Group
	// Needs is what must be gathered from the files for the field to have a value.
	Needs inside.Needs
	// position is for a fact about one place in an entry's content.
	position func(*Scope) markup.Position
}

// Type returns the type of the field's values.
func (f *Field) Type() reflect.Type { return f.value.Type() }

func fact[T Datum](name, doc string, get func(*Scope) T) *Field {
	return &Field{Name: name, Doc: doc, value: Getter[T](get)}
}

func (f *Field) shown(format func(int) string) *Field   { f.Format = format; return f }
func (f *Field) at(place func(*Scope) dase.Span) *Field { f.place = place; return f }

func asCRC(v int) string    { return fmt.Sprintf("%08x", v) }
func asMarker(v int) string { return fmt.Sprintf("0x%08x", v) }
func asBits(v int) string   { return fmt.Sprintf("0x%04x", v) }
func asTime(v int) string   { return dase.FormatTime(uint16(v)) }
func asDate(v int) string   { return dase.FormatDate(uint16(v)) }

// Group is the fields that come with one structure.
type Group struct {
	Title string
	// present reports whether the structure is there, and records the lack if not.
	present func(*Scope) bool
	// structure returns the table of the standard that the group has fields of.
	structure func(*Scope) dase.Structure
	Fields    []*Field
}

// Locate returns the octets that a field stands for, if it has any.
func (f *Field) Locate(s *Scope) (dase.Span, bool) {
	switch {
	case f.Group.present != nil && !f.Group.present(s):
	case f.place != nil:
		return f.place(s), true
	case f.Group.structure != nil:
		for _, wire := range dase.Fields(f.Group.structure(s)) {
			if wire.Name == f.Name {
				return wire.Span, true
			}
		}
	}
	return dase.Span{}, false
}

// Label returns the standard's name for the octets that [Field.Locate] finds, or ""
// if they are only some part of the subject.
func (f *Field) Label() string {
	switch {
	case f.place == nil:
		return f.Name
	case strings.HasPrefix(f.Name, "gap"):
		return "gap"
	}
	return ""
}

// gapFacts returns the fields for the length and the kind of a gap.
func gapFacts(name, where string, find func(*Scope) dase.Gap) []*Field {
	gap := func(s *Scope) dase.Gap {
		if len(s.archive.Gaps) == 0 {
			return dase.Gap{}
		}
		g := find(s)
		// What is left over because the reading stopped, or the file did, is not stray.
		if g.Length > 0 {
			s.need(g.Kind != dase.KindContinuation && !s.stopped &&
				(s.archive.Trailer != nil || g.End() < s.archive.Size))
		}
		return g
	}
	place := func(s *Scope) dase.Span { return find(s).Span }
	return []*Field{
		fact(name, "Stray octets "+where+".", func(s *Scope) int { return int(gap(s).Length) }).at(place),
		fact(name+"Kind", "What they seem to be, as a kind; empty if there are none.",
			func(s *Scope) string { return string(gap(s).Kind) }).at(place),
	}
}
