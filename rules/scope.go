package rules

import (
	"fmt"
	"reflect"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
)

// scope is the structure that a rule is being applied to, and those around it.
type scope struct {
	*survey
	entry   *dase.Entry
	data    *content.Result
	listing *dase.DirectoryEntry

	extensions    dase.ExtensionField
	inDirectory   bool // extensions is deExtension
	extension     dase.Extension
	mime          dase.MIMEExtension
	siblings      mimeIndex
	resolvesZip64 bool

	// What went wrong in the evaluation under way.
	lack  lack
	err   error
	steps int // left to the expr VM

	numbers [2][3]int // backs the lists of declared values
}

// lack says that an expression read a field that has no value.
type lack uint8

const (
	absent  lack = 1 << iota // its structure is optional, and not there
	unknown                  // it could not be established
)

// need records an unknown fact unless known holds, and returns known.
func (s *scope) need(known bool) bool {
	if !known {
		s.lack |= unknown
	}
	return known
}

// value is a [getter] of any of the types of the rule language.
type value interface {
	goType() reflect.Type
	// boxed evaluates for the expr VM, which knows no static types.
	boxed(*scope) any
	// guarded evaluates only where present holds.
	guarded(present func(*scope) bool) value
	// either evaluates this value or the other, of the same type, by a condition.
	either(condition getter[bool], other value) value
}

type datum interface {
	int | string | bool | []int | []string
}

// getter is a compiled expression, or a field.
type getter[T datum] func(*scope) T

func (g getter[T]) goType() reflect.Type { return reflect.TypeFor[T]() }
func (g getter[T]) boxed(s *scope) any   { return g(s) }

func (g getter[T]) guarded(present func(*scope) bool) value {
	return getter[T](func(s *scope) (none T) {
		if present(s) {
			return g(s)
		}
		return none
	})
}

func (g getter[T]) either(condition getter[bool], other value) value {
	otherwise, ok := other.(getter[T])
	if !ok {
		return nil
	}
	return getter[T](func(s *scope) T {
		if condition(s) {
			return g(s)
		}
		return otherwise(s)
	})
}

// field is a name that expressions can use.
type field struct {
	name, doc string
	value     value
	format    func(int) string       // for a number that is not shown in decimal
	place     func(*scope) dase.Span // for a fact; a table's field knows its own
	group     *group
}

func fact[T datum](name, doc string, get func(*scope) T) *field {
	return &field{name: name, doc: doc, value: getter[T](get)}
}

func (f *field) shown(format func(int) string) *field   { f.format = format; return f }
func (f *field) at(place func(*scope) dase.Span) *field { f.place = place; return f }

func asCRC(v int) string    { return fmt.Sprintf("%08x", v) }
func asMarker(v int) string { return fmt.Sprintf("0x%08x", v) }
func asBits(v int) string   { return fmt.Sprintf("0x%04x", v) }
func asTime(v int) string   { return dase.FormatTime(uint16(v)) }
func asDate(v int) string   { return dase.FormatDate(uint16(v)) }

// group is the fields that come with one structure.
type group struct {
	title string
	// present reports whether the structure is there, and records the lack if not.
	present func(*scope) bool
	// structure returns the table of the standard that the group has fields of.
	structure func(*scope) dase.Structure
	fields    []*field
}

// locate returns the octets that a field stands for, if it has any.
func (f *field) locate(s *scope) (dase.Span, bool) {
	switch {
	case f.group.present != nil && !f.group.present(s):
	case f.place != nil:
		return f.place(s), true
	case f.group.structure != nil:
		for _, wire := range dase.Fields(f.group.structure(s)) {
			if wire.Name == f.name {
				return wire.Span, true
			}
		}
	}
	return dase.Span{}, false
}

// gapFacts returns the fields for the length and the kind of a gap.
func gapFacts(name, where string, find func(*scope) dase.Gap) []*field {
	gap := func(s *scope) dase.Gap {
		if len(s.archive.Gaps) == 0 {
			return dase.Gap{}
		}
		g := find(s)
		// What is left over because the reading stopped, or the file did, is not stray.
		if g.Length > 0 {
			s.need(g.Kind != dase.KindContinuation && !s.archive.EntryLimitReached &&
				(s.archive.Trailer != nil || g.End() < s.archive.Size))
		}
		return g
	}
	place := func(s *scope) dase.Span { return find(s).Span }
	return []*field{
		fact(name, "Stray octets "+where+".", func(s *scope) int { return int(gap(s).Length) }).at(place),
		fact(name+"Kind", "What they seem to be, as a kind; empty if there are none.",
			func(s *scope) string { return string(gap(s).Kind) }).at(place),
	}
}
