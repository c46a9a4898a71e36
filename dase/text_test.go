package dase_test

import (
	"strings"
	"testing"
	"unicode"

	"github.com/dasecheck/dasecheck/dase"
)

func TestFoldAgreesWithEqualFold(t *testing.T) {
	for r := range rune(0x20000) { // no letter above this has two cases
		letter, folded := string(r), dase.Fold(string(r))
		if !strings.EqualFold(letter, folded) {
			t.Errorf("%U folds to another letter, %q", r, folded)
		}
		if other := unicode.SimpleFold(r); dase.Fold(string(other)) != folded {
			t.Errorf("%U and %U are one letter, and fold apart", r, other)
		}
	}
	for name, want := range map[string]string{"Maße": "maße", "ÉTÉ-Σς": "été-σσ", "A\xc9": "a\xc9"} {
		if got := dase.Fold(name); got != want {
			t.Errorf("%q folds to %q, want %q", name, got, want)
		}
	}
}
