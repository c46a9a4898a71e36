package glob

import (
	"math/rand/v2"
	"regexp"
	"testing"
)

func TestLookingForTheLiteralLosesNoMatch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(pieces ...string) (text string) {
		for range 1 + random.IntN(4) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	matches := 0
	for range 3000 {
		pattern, mode := draw("a", "B", "É", ".", "./", "/", "*", "**", "?", ",", "}"), Mode(random.IntN(3))
		c, expression := newChoice(pattern, mode), regexp.MustCompile(translated(pattern, mode).source.String())
		for range 20 {
			name := (&Pattern{mode: mode}).spell(draw("a", "b", "B", "é", "É", ".", "/", ",", "}"))
			want := expression.MatchString(name)
			if got := c.match(name); got != want {
				t.Fatalf("%q in mode %d on %q: got %t", pattern, mode, name, got)
			} else if got {
				matches++
			}
		}
	}
	if matches < 1000 {
		t.Errorf("only %d names matched", matches)
	}
}
