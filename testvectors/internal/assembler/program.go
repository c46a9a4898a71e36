package assembler

import (
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// statement is one step of a program. A loop has the steps up to its end as its body.
type statement struct {
	name, rest string
	args       []string
	body       []statement
}

const deepestLoop = 8

func (a *assembly) parse(program string) []statement {
	open := []statement{{}} // the program, and the loops that have not ended
	for text := range strings.SplitSeq(program, ";") {
		name, rest, _ := strings.Cut(strings.TrimLeft(text, " \t\n"), " ")
		s := statement{name: strings.TrimSpace(name), rest: rest, args: strings.Fields(rest)}
		switch {
		case s.name == "":
			continue
		case s.name == "for" && len(open) > deepestLoop:
			a.fail("loops nest more than %d deep", deepestLoop)
			return nil
		case s.name == "for":
			open = append(open, s)
			continue
		case s.name == "end" && len(open) == 1:
			a.fail("an end has no for")
			return nil
		case s.name == "end":
			s, open = open[len(open)-1], open[:len(open)-1]
		}
		within := &open[len(open)-1]
		within.body = append(within.body, s)
	}
	if len(open) > 1 {
		a.fail("a for has no end")
	}
	return open[0].body
}

func (a *assembly) runAll(statements []statement) {
	for _, s := range statements {
		if !a.spend(stepCost + len(s.rest)) {
			return
		}
		a.run(s)
		if a.err != nil && s.body == nil && !errors.Is(a.err, ErrBudget) {
			a.err = fmt.Errorf("%.60q: %w", strings.TrimSpace(s.name+" "+s.rest), a.err)
		}
	}
}

func (a *assembly) run(s statement) {
	if a.coder.statement(s.name, s.args) {
		return
	}
	switch s.name {
	case "for":
		a.loop(s)
	case "text":
		a.addLiterals([]byte(s.rest)...)
	case "hex":
		octets, err := hex.DecodeString(strings.Join(s.args, ""))
		if err != nil {
			a.fail("it needs pairs of hexadecimal digits")
		}
		a.addLiterals(octets...)
	case "octets":
		var octets []byte
		a.forEach(s.args, 255, func(n int) { octets = append(octets, byte(n)) })
		a.addLiterals(octets...)
	case "noise":
		a.addNoise(a.only(s.args, math.MaxInt32))
	case "prose":
		a.addProse(a.only(s.args, math.MaxInt32))
	case "mix":
		a.addMix(a.only(s.args, math.MaxInt32))
	case "upto":
		a.addMix(a.lacking(s.args))
	case "pad":
		a.padding = a.only(s.args, 255)
	case "stretch":
		a.stretch(s.args)
	case "crc":
		a.forceCRC(s.args)
	case "match":
		if a.takes(s.args, 2) {
			a.addMatch(a.number(s.args[0], math.MaxInt32), a.number(s.args[1], math.MaxInt32))
		}
	case "length":
		a.forEach(s.args, math.MaxInt16, a.useLengthSymbol)
	case "distance":
		a.forEach(s.args, math.MaxInt16, a.useDistanceSymbol)
	default:
		a.fail("the entry's method has no such statement")
	}
}

func (a *assembly) loop(s statement) {
	if len(s.args) < 2 || len(s.args[0]) != 1 || s.args[0] < "a" || s.args[0] > "z" {
		a.fail("a loop starts with a letter and its values, as in: for n 1..8")
		return
	}
	a.forEach(s.args[1:], math.MaxInt32, func(n int) {
		a.variables[s.args[0]] = n
		a.runAll(s.body)
	})
}

// lacking returns how many octets the content lacks of the size in args.
func (a *assembly) lacking(args []string) int {
	n := a.only(args, math.MaxInt32) - len(a.content)
	if n < 0 {
		a.fail("the content already has %d octets", len(a.content))
	}
	return max(n, 0)
}

// takes reports whether there are exactly n arguments.
func (a *assembly) takes(args []string, n int) bool {
	if len(args) != n {
		a.fail("it takes %d values, not %d", n, len(args))
	}
	return a.err == nil
}

// only returns the one argument, a number up to most.
func (a *assembly) only(args []string, most int) int {
	if !a.takes(args, 1) {
		return 0
	}
	return a.number(args[0], most)
}

// rawBits reads the arguments of the statement "bits".
func (a *assembly) rawBits(args []string) (value, width int) {
	if !a.takes(args, 2) {
		return 0, 0
	}
	width = a.number(args[1], 30)
	return a.number(args[0], 1<<width-1), width
}

// forEach calls do with each number in args, where 3..5 stands for 3, 4 and 5.
func (a *assembly) forEach(args []string, most int, do func(n int)) {
	if len(args) == 0 {
		a.fail("it needs a number, or a range such as 3..5")
	}
	for _, arg := range args {
		from, to, isRange := strings.Cut(arg, "..")
		if !isRange {
			to = from
		}
		first, last := a.number(from, most), a.number(to, most)
		if first > last {
			a.fail("the range %s runs backwards", arg)
		}
		for n := first; n <= last && a.spend(stepCost); n++ {
			do(n)
		}
	}
}

// number works out a sum of products, such as 2*n+1, from 0 up to most.
func (a *assembly) number(text string, most int) int {
	var sum int64
	for term := range strings.SplitSeq(strings.ReplaceAll(text, "-", "+-"), "+") {
		product := int64(1)
		if rest, negative := strings.CutPrefix(term, "-"); negative {
			product, term = -1, rest
		}
		for factor := range strings.SplitSeq(term, "*") {
			product *= int64(a.value(factor, text))
			if product > math.MaxInt32 || product < -math.MaxInt32 {
				a.fail("%s is too great", text)
				return 0
			}
		}
		sum += product
	}
	if sum < 0 || sum > int64(most) {
		a.fail("%d is not from 0 to %d", sum, most)
	}
	if a.err != nil {
		return 0
	}
	return int(sum)
}

// value reads one numeral or name of the expression in text.
func (a *assembly) value(word, text string) int {
	if n, known := a.variables[word]; known {
		return n
	}
	switch word {
	case "shortest":
		n, _, _ := a.coder.reach()
		return n
	case "longest":
		_, n, _ := a.coder.reach()
		return n
	case "farthest":
		_, _, n := a.coder.reach()
		return n
	case "back":
		return a.back()
	}
	n, err := parseNumeral(word, 31)
	if err != nil {
		a.fail("%q is not a number up to %d", text, math.MaxInt32)
	}
	return int(n)
}

// parseNumeral reads decimal, or hexadecimal after 0x. A leading 0 does not mean octal.
func parseNumeral(word string, width int) (uint64, error) {
	if digits, isHex := strings.CutPrefix(word, "0x"); isHex {
		return strconv.ParseUint(digits, 16, width)
	}
	return strconv.ParseUint(word, 10, width)
}
