package minimiser

import (
	"slices"
	"strings"
)

// thin drops as much of a list as it can, in ever smaller runs of items. It starts
// at the end, since later items often build on earlier ones. keep tries what would be left.
func thin[T any](s *search, items []T, keep func([]T) bool) {
	const shortList = 16 // which is worth going through item by item even in a coarse round
	shortest := max(len(items)/max(s.parts, shortList), 1)
	for run := len(items); run > 0 && s.err == nil; run = (run + 1) / 2 {
		for end := len(items); end > 0 && s.err == nil; end -= run {
			if rest := slices.Concat(items[:max(end-run, 0)], items[end:]); keep(rest) {
				items = rest
			}
		}
		if run = min(run, len(items)); run <= shortest {
			return
		}
	}
}

// lower brings a number down towards least, by halving the range in which the miss begins.
func (s *search) lower(number, least int, keep func(int) bool) {
	if number <= least || keep(least) {
		return
	}
	passes, fails := least, number
	for isFirst := true; fails-passes > max(fails/s.parts, 1) && s.err == nil; isFirst = false {
		middle := passes + (fails-passes)/2
		if keep(middle) {
			fails = middle
			continue
		}
		passes = middle
		// Many bugs need one exact value. A single run shows that, where halving would take a dozen.
		if isFirst && fails-passes > 1 {
			if !keep(fails - 1) {
				return
			}
			fails--
		}
	}
}

// shorten cuts a text down. Where only its length matters, it becomes one letter repeated.
func (s *search) shorten(text string, keep func(string) bool) {
	if text == "" {
		return
	}
	filler := func(n int) string { return strings.Repeat("x", n) }
	if text == filler(len(text)) || keep(filler(len(text))) {
		s.lower(len(text), 0, func(n int) bool { return keep(filler(n)) })
		return
	}
	thin(s, []byte(text), func(rest []byte) bool { return keep(string(rest)) })
}

// indexes returns 0 to n-1.
func indexes(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
