// Package facts is what a rule can know of an archive: the subjects that rules
// are applied to, and the named fields of each. It passes no judgement.
//
// To add a field, add a call of fact to the group of its structure. A field that
// cannot always be established calls need, and its rule is then not checked.
package facts

import (
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// Scope is the structure that a rule is being applied to, and those around it.
type Scope struct {
	*Survey
	entry   *dase.Entry
	data    *content.Result
	listing *dase.DirectoryEntry

	extensions    dase.ExtensionField
	inDirectory   bool // extensions is deExtension
	extension     dase.Extension
	mime          dase.MIMEExtension
	siblings      mimeSiblings
	overrun       int // of the field in hand, or -1 until a rule asks
	resolvesZip64 bool

	headersOf  *dase.Entry
	headers    []dase.MIMEExtension
	typeHeader int // the index of the first Content-Type among them, or -1
	typeOf     *dase.Entry
	typed      media.Type

	link linkInHand

	// What went wrong in the evaluation under way.
	Lack  Lack
	Err   error
	Steps int // left to the expr VM
	// Cause names the limit or the damage, if it was either, that left a fact about content unknown.
	Cause       string
	damageCause string // the last cause that was no limit

	numbers [2][3]int // backs the lists of declared values
}

// Lack says that an expression read a field that has no value.
type Lack uint8

// The reasons for a lack.
const (
	Absent  Lack = 1 << iota // its structure is optional, and not there
	Unknown                  // it could not be established
)

// needWhole is [Scope.needFor] where the cause is a fault in a file, and no limit.
func (s *Scope) needWhole(cause string) {
	if s.Cause == "" {
		s.damageCause = cause
	}
	s.needFor(cause)
}

// Damaged reports whether Cause is a fault in a file, and no limit.
func (s *Scope) Damaged() bool { return s.Cause != "" && s.Cause == s.damageCause }

// need records an unknown fact unless known holds, and returns known.
func (s *Scope) need(known bool) bool {
	if !known {
		s.Lack |= Unknown
	}
	return known
}
