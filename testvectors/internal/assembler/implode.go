package assembler

import (
	"maps"
	"slices"
	"strings"
)

// imploder writes section 4.4.4.
type imploder struct {
	*assembly
	tokens
	lowBits       int // of a distance
	codedLiterals bool
	shortest      int
	trees         map[string]*implodeTree
}

// implodeTree is how one of the trees is to be made.
type implodeTree struct {
	shape
	values int
	// turn moves the default lengths round the alphabet, so that a decoder has to sort them.
	turn int
	// octets is the length of its description, or 0 for the least.
	octets int
}

// lastLengthSymbol is followed by an octet that adds to the length.
const lastLengthSymbol = 63

func newImploder(a *assembly, flags uint16) *imploder {
	m := &imploder{assembly: a, lowBits: 6, shortest: 2, codedLiterals: flags&4 != 0}
	if flags&2 != 0 {
		m.lowBits = 7
	}
	if m.codedLiterals {
		m.shortest = 3
	}
	usual := shape{depth: 10}
	m.trees = map[string]*implodeTree{
		"literals":  {shape: usual, values: 256, turn: 'a'},
		"lengths":   {shape: usual, values: 64, turn: 2},
		"distances": {shape: usual, values: 64, turn: 1},
	}
	a.spend(treeCost)
	return m
}

func (m *imploder) reach() (shortest, longest, farthest int) {
	return m.shortest, m.shortest + lastLengthSymbol + 255, 64 << m.lowBits
}

func (m *imploder) lengthSymbol(length int) int     { return min(length-m.shortest, lastLengthSymbol) }
func (m *imploder) distanceSymbol(distance int) int { return (distance - 1) >> m.lowBits }

func (m *imploder) statement(name string, args []string) bool {
	names := func() []string { return slices.Sorted(maps.Keys(m.trees)) }
	switch name {
	case "depth":
		for _, t := range m.trees {
			t.depth = m.only(args, longestCode)
		}
	case "minimum":
		m.shortest = max(m.only(args, 3), 2)
	case "tree":
		if tree, s := m.readTree(args, names(), longestCode); m.err == nil {
			m.trees[tree].shape = s
		}
	case "describe":
		if len(args) == 0 || m.trees[args[0]] == nil {
			m.fail("it takes a tree (%s) and a number of octets", strings.Join(names(), ", "))
			break
		}
		t := m.trees[args[0]]
		t.octets = m.only(args[1:], t.values)
	default:
		return false
	}
	return true
}

func (m *imploder) codeLengths(name string) []int {
	t := m.trees[name]
	switch t.kind {
	case "":
		rising := spread(t.values, t.depth)
		return slices.Concat(rising[t.values-t.turn:], rising[:t.values-t.turn])
	case "given":
		if len(t.given) == t.values && !slices.Contains(t.given, 0) {
			return t.given
		}
		m.fail("the tree of %s needs %d lengths, none of them 0", name, t.values)
	}
	return m.lengthsOf(t.shape, t.values)
}

// lengthRun is one octet of a tree's description.
type lengthRun struct{ count, length int }

// putTree writes a tree's description, and returns its code.
func (m *imploder) putTree(w *bitWriter, name string) code {
	lengths := m.codeLengths(name)
	var runs []lengthRun
	for _, length := range lengths {
		if last := len(runs) - 1; last >= 0 && runs[last].length == length && runs[last].count < 16 {
			runs[last].count++
		} else {
			runs = append(runs, lengthRun{1, length})
		}
	}
	octets := m.trees[name].octets
	if octets > 0 && octets < len(runs) {
		m.fail("the tree of %s needs at least %d octets", name, len(runs))
	}
	for len(runs) < octets {
		if i := m.between(0, len(runs)-1); runs[i].count > 1 {
			part := lengthRun{m.between(1, runs[i].count-1), runs[i].length}
			runs[i].count -= part.count
			runs = slices.Insert(runs, i, part)
		}
	}
	w.put(len(runs)-1, 8)
	for _, run := range runs {
		w.put(run.length-1, 4)
		w.put(run.count-1, 4)
	}
	return shannonFano(lengths)
}

func (m *imploder) finish() []byte {
	var (
		w        bitWriter
		literals code
	)
	if m.codedLiterals {
		literals = m.putTree(&w, "literals")
	}
	lengths, distances := m.putTree(&w, "lengths"), m.putTree(&w, "distances")
	for _, t := range m.list {
		for _, octet := range t.octets {
			if w.put(1, 1); m.codedLiterals {
				w.putSymbol(literals, int(octet))
			} else {
				w.put(int(octet), 8)
			}
		}
		if t.length == 0 {
			continue
		}
		symbol := m.lengthSymbol(t.length)
		if symbol < 0 {
			m.fail("a match is shorter than the minimum, which must come first")
			break
		}
		w.put(0, 1)
		w.put(t.distance-1, m.lowBits)
		w.putSymbol(distances, m.distanceSymbol(t.distance))
		if w.putSymbol(lengths, symbol); symbol == lastLengthSymbol {
			w.put(t.length-m.shortest-lastLengthSymbol, 8)
		}
	}
	return w.filledWith(m.padding)
}
