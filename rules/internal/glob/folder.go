package glob

import (
	"regexp/syntax"
	"slices"
	"strings"
)

// InFolder returns patterns that match just what the pattern does, with [Exact], among the files
// that lie directly in a folder and have an ending. It leaves out each choice in braces that can
// match no such file, so that the result names no other folder. It may return none.
//
// The ending matters because a bare "rival" would otherwise be kept for a file of that name.
func InFolder(pattern, folder string) []string {
	p := Compile(pattern, Exact)
	prefix := p.spell(folder + "/")
	if name, ok := strings.CutPrefix(p.verbatim, prefix); ok && strings.Contains(name, ".") && !strings.Contains(name, "/") {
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

// matchesSomeName reports whether the regular expression matches the prefix followed by any name
// with a dot in it. It runs the expression's automaton over the prefix, and then visits every
// state that the characters before and after the dot can lead to.
func matchesSomeName(expression, prefix string) bool {
	parsed, err := syntax.Parse(`(?s).*(?:`+expression+`).*`, syntax.Perl)
	if err != nil {
		return false // it is vast, and then it matches nothing in use either
	}
	program, _ := syntax.Compile(parsed.Simplify()) // it never fails
	a := automaton{program}
	states := a.follow([]uint32{uint32(program.Start)}, syntax.EmptyBeginText)
	take := func(r rune) {
		states = a.step(a.follow(states, 0), func(i *syntax.Inst) bool { return i.MatchRune(r) })
	}
	for _, r := range prefix {
		take(r)
	}
	states = a.spread(states)
	take('.')
	return slices.ContainsFunc(a.follow(a.spread(states), syntax.EmptyEndText), func(state uint32) bool {
		return program.Inst[state].Op == syntax.InstMatch
	})
}

type automaton struct{ *syntax.Prog }

// follow returns the states that are reached with no character, at a place where the anchors hold.
func (a automaton) follow(pending []uint32, anchors syntax.EmptyOp) (reached []uint32) {
	pending = slices.Clone(pending)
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

// spread returns the states, with all that any run of a name's characters can lead to.
func (a automaton) spread(states []uint32) (reached []uint32) {
	for seen := map[uint32]bool{}; len(states) > 0; {
		start := len(reached)
		for _, state := range states {
			if !seen[state] {
				seen[state], reached = true, append(reached, state)
			}
		}
		states = a.step(a.follow(reached[start:], 0), takesPartOfName)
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
