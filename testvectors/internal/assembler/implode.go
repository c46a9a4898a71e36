package assembler

import "slices"

// imploder writes section 4.4.4. Its statements are:
//
//	depth N    make the longest code of each tree N bits
//	minimum N  write lengths from this minimum, whatever the mode says
type imploder struct {
	*assembly
	tokens
	wide, codedLiterals bool
	depth, minimum      int
}

func (m *imploder) lowBits() int {
	if m.wide {
		return 7
	}
	return 6
}

func (m *imploder) reach() (shortest, longest, farthest int) {
	if shortest = 2; m.minimum > 0 {
		shortest = m.minimum
	} else if m.codedLiterals {
		shortest = 3
	}
	return shortest, shortest + 63 + 255, 64 << m.lowBits()
}

func (m *imploder) statement(name string, args []string) bool {
	switch name {
	case "depth":
		m.depth = m.number(args, 0)
	case "minimum":
		m.minimum = m.number(args, 0)
	default:
		return false
	}
	return true
}

// putTree writes a tree of n values. Its lengths are turned round the alphabet,
// so that a decoder has to sort them.
func (m *imploder) putTree(w *bitWriter, n, turn int) code {
	rising := spread(n, m.depth)
	lengths := slices.Concat(rising[n-turn:], rising[:n-turn])
	var runs []int
	for i, length := range lengths {
		if last := len(runs) - 1; i > 0 && length == lengths[i-1] && runs[last] < 0xf0 {
			runs[last] += 0x10
		} else {
			runs = append(runs, length-1)
		}
	}
	w.put(len(runs)-1, 8)
	for _, run := range runs {
		w.put(run, 8)
	}
	return shannonFano(lengths)
}

func (m *imploder) finish() []byte {
	var (
		w        bitWriter
		literals code
	)
	if m.codedLiterals {
		literals = m.putTree(&w, 256, 'a')
	}
	lengths, distances := m.putTree(&w, 64, 2), m.putTree(&w, 64, 1)
	shortest, _, _ := m.reach()
	for _, t := range m.list {
		switch {
		case t.length > 0:
			w.put((t.distance-1)<<1, 1+m.lowBits())
			w.putSymbol(distances, (t.distance-1)>>m.lowBits())
			if w.putSymbol(lengths, min(t.length-shortest, 63)); t.length-shortest >= 63 {
				w.put(t.length-shortest-63, 8)
			}
		case m.codedLiterals:
			w.put(1, 1)
			w.putSymbol(literals, t.value)
		default:
			w.put(t.value<<1|1, 9)
		}
	}
	return w.data
}
