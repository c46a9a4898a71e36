// Package ability lists what vectors need of a receiver, each with the plainest
// vector that shows whether a receiver has it.
package ability

import "fmt"

// Ability is one of the names in a vector's needs.
type Ability struct {
	Name string
	// Plain names the vector that needs this and as little else as can be.
	Plain string
	// Lack says what is wrong with a receiver that misses the plain vector.
	// Abilities with one Lack are one cause.
	Lack string
	// Clause and Provisions are the parts of the standard that are about the ability itself.
	Clause     string
	Provisions []int
	// IsBasic says that it is to decode a method, or to ignore one.
	IsBasic bool
}

// All returns the abilities. Each comes after those that its plain vector needs.
func All() []Ability {
	type decoder struct{ name, method, clause string }
	decoders := []decoder{{"store", "store", "4.4.1"}, {"deflate", "deflate", "4.4.5"}, {"shrink", "shrink", "4.4.2"}}
	for factor := 1; factor <= 4; factor++ {
		decoders = append(decoders, decoder{fmt.Sprint("reduce", factor), "reduce", "4.4.3"})
	}
	for _, mode := range []string{"4k-2", "8k-2", "4k-3", "8k-3"} {
		decoders = append(decoders, decoder{"implode-" + mode, "implode", "4.4.4"})
	}
	provisions := map[string][]int{"deflate": {26}, "shrink": {32, 33, 34, 35}}

	var all []Ability
	for _, d := range decoders {
		lack := "It does not decode " + d.method + "."
		if d.method == "store" {
			lack = "It does not deliver a stored entry, so check the command and the device first."
		}
		plain := d.clause + "-" + d.name + "-plain"
		all = append(all, Ability{d.name, plain, lack, d.clause, provisions[d.method], true})
	}
	const ignoring = "It does not ignore an entry whose method is 7, 9, 10 or unknown."
	for _, method := range []string{"7", "9", "10"} {
		all = append(all, Ability{"ignore-" + method, "4.4-ignore-method-" + method, ignoring, "4.4", []int{25}, true})
	}
	all = append(all, Ability{"ignore-other", "4.4.6-unassigned", ignoring, "4.4.6", nil, true})
	for _, d := range decoders {
		all = append(all, Ability{
			d.name + "-trailer", d.clause + "-" + d.name + "-trailer",
			"It does not read an entry by " + d.method + " that has an entry trailer.", d.clause, []int{9, 11}, false,
		})
	}
	return append(all, []Ability{{
		Name: "widening", Plain: "4.4.2-width-10", Clause: "4.4.2", Provisions: []int{32, 33},
		Lack: "It does not widen shrink's code when told to.",
	}, {
		Name: "clearing", Plain: "4.4.2-clear-when-full", Clause: "4.4.2", Provisions: []int{35},
		Lack: "It gets shrink's partial clear wrong.",
	}, {
		Name: "full-table", Plain: "4.4.2-code-8191", Clause: "4.4.2",
		Lack: "It stops when shrink's table is full.",
	}, {
		Name: "overlap", Plain: "4.4.3-reduce4-overlap", Clause: "4.4.3",
		Lack: "It fails on a reduce copy that overlaps itself.",
	}, {
		Name: "set-of-one", Plain: "4.4.3-followers-1", Clause: "4.4.3",
		Lack: "It does not read a reduce follower set of one as PKZIP writes it.",
	}, {
		Name: "signature", Plain: "4.3.2-signature-short", Clause: "4.3.2", Provisions: []int{18, 19, 20, 21},
		Lack: "It does not read a directory that has a digital signature.",
	}, {
		Name: "segments", Plain: "4.1-segments-between-entries", Clause: "4.1",
		Lack: "It does not read an archive in segments.",
	}, {
		Name: "encryption", Plain: "A.1-encrypted-stored", Clause: "A.1",
		Lack: "It neither decrypts nor ignores an encrypted entry.",
	}}...)
}
