package minimiser

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// statements divides a program. It keeps the spaces after a statement, which count in a text.
func statements(program string) (list []string) {
	for statement := range strings.SplitSeq(program, ";") {
		if statement = strings.TrimLeft(statement, " \t\n"); statement != "" {
			list = append(list, statement)
		}
	}
	return list
}

// cutProgram drops statements, and then cuts down each one that is left. It goes
// from last to first, since a match must come nearer before the text behind it can go.
func (s *search) cutProgram(i int) {
	keep := func(list []string) bool {
		// An empty program would stand for the default one.
		return len(list) > 0 && s.tryEntry(i, func(e *recipe.Entry) { e.Program = strings.Join(list, "; ") })
	}
	now := func() []string { return statements(s.entries()[i].Program) }
	thin(s, now(), keep)
	for at := len(now()) - 1; at >= 0 && s.err == nil; at-- {
		if without, isLoop := withoutLoop(now(), at); isLoop && keep(without) {
			continue
		}
		s.cutStatement(now()[at], func(statement string) bool { return keep(slices.Replace(now(), at, at+1, statement)) })
	}
}

// withoutLoop leaves just the body of a loop that starts at a statement. To drop
// its for and its end one at a time would not make a program.
func withoutLoop(list []string, at int) (without []string, isLoop bool) {
	depth := 0
	for end := at; end < len(list); end++ {
		switch name, _, _ := strings.Cut(list[end], " "); strings.TrimSpace(name) {
		case "for":
			depth++
		case "end":
			depth--
		}
		if depth <= 0 {
			if end == at {
				break
			}
			return slices.Concat(list[:at], list[at+1:end], list[end+1:]), true
		}
	}
	return nil, false
}

func (s *search) cutStatement(statement string, keep func(string) bool) {
	name, rest, _ := strings.Cut(statement, " ")
	words := strings.Fields(rest)
	switch name {
	case "text":
		s.shorten(rest, func(shorter string) bool { return keep("text " + shorter) })
	case "hex":
		octets, _ := hex.DecodeString(strings.Join(words, "")) // the program was built, so they are sound
		s.shorten(string(octets), func(shorter string) bool { return keep(fmt.Sprintf("hex %x", shorter)) })
	default:
		s.cutWords(name, words, keep)
	}
}

// cutWords drops a statement's values and options, narrows its ranges, and lowers its amounts.
func (s *search) cutWords(name string, words []string, keep func(string) bool) {
	keepWords := func(edited []string) bool {
		isKept := keep(strings.Join(append([]string{name}, edited...), " "))
		if isKept {
			words = edited
		}
		return isKept
	}
	thin(s, words, keepWords)
	// In these, a lower number is another code or option, and nothing less.
	isLabel := slices.Contains([]string{"code", "octets", "bits", "crc", "tree", "fixed", "dynamic", "stored"}, name)
	for at := range slices.Backward(words) {
		keepWord := func(word string) bool { return keepWords(slices.Replace(slices.Clone(words), at, at+1, word)) }
		from, to, isRange := strings.Cut(words[at], "..")
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		switch {
		case isRange && firstErr == nil && lastErr == nil:
			s.narrow(first, last, keepWord)
		case isRange || isLabel:
		case firstErr != nil: // such as 599+n, which keeps a loop and the text before it from going
			keepWord(strconv.Itoa(leastValue(name, at)))
		default:
			s.lower(first, leastValue(name, at), func(n int) bool { return keepWord(strconv.Itoa(n)) })
		}
	}
}

// leastValue spares the search the values that no method takes.
func leastValue(statement string, word int) int {
	const shortestMatch = 3
	if statement == "match" && word == 0 {
		return shortestMatch
	}
	return 1
}

func (s *search) narrow(first, last int, keep func(string) bool) {
	keepRange := func(from, to int) bool {
		word := fmt.Sprintf("%d..%d", from, to)
		if from == to {
			word = strconv.Itoa(from)
		}
		isKept := keep(word)
		if isKept {
			first, last = from, to
		}
		return isKept
	}
	s.lower(last-first, 0, func(span int) bool { return keepRange(first, first+span) })
	s.lower(last-first, 0, func(span int) bool { return keepRange(last-span, last) })
}
