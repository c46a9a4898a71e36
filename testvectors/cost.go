package testvectors

import "strings"

// The should provisions, which are all in section 4.4.2.
const (
	widening    = 32
	noPadding   = 33
	steadyWidth = 34
	clearing    = 35
)

// costs says, for each of the standard's should provisions, what a receiver
// loses by not following it.
var costs = map[int]string{
	widening: "A shrink decoder that does not widen its codes cannot read real files: " +
		"encoders widen within the first few kilobytes.",
	noPadding: "A shrink decoder that looks for padding after a change of width " +
		"garbles everything after it.",
	steadyWidth: "A shrink decoder that widens by itself garbles real files: " +
		"encoders widen only when they first send a wider code.",
	clearing: "A shrink decoder that gets the partial clear wrong garbles real files that fill " +
		"its table, as a few tens of kilobytes do.",
}

// Cost says what a receiver loses by missing a should provision. It is empty
// for any other provision.
func Cost(provision int) string { return costs[provision] }

func costOf(provisions []int) string {
	var sentences []string
	for _, number := range provisions {
		if cost := Cost(number); cost != "" {
			sentences = append(sentences, cost)
		}
	}
	return strings.Join(sentences, " ")
}
