package glob

import (
	"regexp/syntax"
	"strings"
)

// InFolder returns patterns that, for the files directly in a folder, match just what the pattern
// does, with [Exact]. It leaves out each choice in braces that can match no such file, so that the
// result names no other folder. It returns none if the pattern can match no such file.
func InFolder(pattern, folder string) []string {
	p := Compile(pattern, Exact)
	prefix := p.spell(folder + "/")
	if name, ok := strings.CutPrefix(p.verbatim, prefix); ok && name != "" && !strings.Contains(name, "/") {
		return []string{pattern}
	}
	var kept []string
	for i := range p.choices {
		if choice := p.choices[i].pattern; matchesSomeName(translated(choice, Exact).source.String(), prefix) {
			kept = append(kept, choice)
		}
	}
	// The choices of a pattern in octets are in code page 437, and would not read back as they were meant.
	if len(kept) > 0 && (len(kept) == len(p.choices) || p.octets) {
		return []string{pattern}
	}
	return kept
}

// matchesSomeName reports whether the regular expression matches the prefix followed by any file's
// name. It runs the expression's automaton over the prefix, and then visits every state that
// the characters of a name can lead to.
func matchesSomeName(expression, prefix string) bool {
	parsed, err := syntax.Parse(`(?s).*(?:`+expression+`).*`, syntax.Perl)
	if err != nil {
		return false // it is vast, and then it matches nothing in use either
	}
	program, _ := syntax.Compile(parsed.Simplify()) // it never fails
	a := automaton{program}
	states := a.follow([]uint32{uint32(program.Start)}, syntax.EmptyBeginText) //nolint:gosec // a small index
	for _, r := range prefix {
		states = a.follow(a.step(states, func(i *syntax.Inst) bool { return i.MatchRune(r) }), 0)
	}
	seen := map[uint32]bool{}
	for len(states) > 0 {
		var fresh []uint32
		for _, state := range a.step(states, takesPartOfName) {
			if !seen[state] {
				seen[state], fresh = true, append(fresh, state)
			}
		}
		for _, state := range a.follow(fresh, syntax.EmptyEndText) {
			if program.Inst[state].Op == syntax.InstMatch {
				return true
			}
		}
		states = a.follow(fresh, 0)
	}
	return false
}

type automaton struct{ *syntax.Prog }

// follow returns the states that are reached with no character, at a place where the anchors hold.
func (a automaton) follow(pending []uint32, anchors syntax.EmptyOp) (reached []uint32) {
	pending = append([]uint32(nil), pending...)
	for seen := map[uint32]bool{}; len(pending) > 0; pending = pending[1:] {
		state := pending[0]
		if seen[state] {
			continue
		}
		seen[state] = true
		switch i := &a.Inst[state]; i.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			pending = append(pending, i.Out, i.Arg)
		case syntax.InstNop, syntax.InstCapture:
			pending = append(pending, i.Out)
		case syntax.InstEmptyWidth:
			if i.Arg&^uint32(anchors) == 0 {
				pending = append(pending, i.Out)
			}
		default:
			reached = append(reached, state)
		}
	}
	return reached
}

// step returns the states that follow those which take a character.
func (a automaton) step(states []uint32, taking func(*syntax.Inst) bool) (next []uint32) {
	for _, state := range states {
		if i := &a.Inst[state]; taking(i) {
			next = append(next, i.Out)
		}
	}
	return next
}

// takesPartOfName reports whether a state takes some character that does not separate folders.
// Its runes are one character, or the ends of ranges.
func takesPartOfName(i *syntax.Inst) bool {
	for _, r := range i.Rune {
		if r != '/' && r != '\\' {
			return true
		}
	}
	return false
}
