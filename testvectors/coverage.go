package testvectors

import (
	"slices"

	"github.com/dasecheck/dasecheck/rules"
)

// Coverage is what checks one of the standard's shall and should provisions.
type Coverage struct {
	Number  int    `json:"number"`
	Clause  string `json:"clause"`
	Level   string `json:"level"`
	Summary string `json:"summary"`
	// Inherent says that it holds for any file, as a file is whole octets.
	Inherent bool `json:"inherent"`
	// Receiver says that it binds a decoder. Vectors then names those that test it.
	Receiver bool     `json:"receiver"`
	Rules    []string `json:"rules"`
	Vectors  []string `json:"vectors"`
}

// Cover maps every provision to the rules and the vectors that check it.
func Cover(vectors []Vector) []Coverage {
	var table []Coverage
	for _, p := range rules.Provisions() {
		c := Coverage{
			p.Number, p.Clause, p.Level, p.Summary, p.Inherent, p.Receiver,
			rules.Builtin().Checking(p.Number), []string{},
		}
		for i := range vectors {
			if v := &vectors[i]; p.Receiver && v.Level != Survive && slices.Contains(v.Provisions, p.Number) {
				c.Vectors = append(c.Vectors, v.Name)
			}
		}
		table = append(table, c)
	}
	return table
}
