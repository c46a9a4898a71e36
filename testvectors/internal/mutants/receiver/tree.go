package receiver

// tree decodes a canonical prefix code with a table of two levels, as zlib does.
// It has exactly the room that the most demanding code needs.
type tree struct {
	slots []slot
	first int // bits that index the first level
	// invert is 1 for Shannon-Fano codes, which are canonical ones with every bit inverted.
	invert int
}

// slot is a symbol and the length of its code. If more is set, it leads to a part of
// the second level instead, which starts at symbol and is indexed by that many more bits.
type slot struct{ symbol, length, more int }

func newTree(slots, first, invert int) tree { return tree{make([]slot, slots), first, invert} }

// assign returns each symbol's code, with the bit that is read first as the lowest.
func (t *tree) assign(lengths []int) []int {
	counts, next := make([]int, 17), make([]int, 17)
	for _, length := range lengths {
		counts[length]++
	}
	for length := 2; length < len(next); length++ {
		next[length] = (next[length-1] + counts[length-1]) << 1
	}
	codes := make([]int, len(lengths))
	for symbol, length := range lengths {
		for bit := range length {
			codes[symbol] = codes[symbol]<<1 | next[length]>>bit&1 ^ t.invert
		}
		next[length]++
	}
	return codes
}

func (t *tree) build(lengths []int) {
	codes, top := t.assign(lengths), t.slots[:1<<t.first]
	clear(top)
	for symbol, length := range lengths {
		link := &top[codes[symbol]%len(top)]
		link.more = max(link.more, length-t.first)
	}
	used := len(top)
	for i := range top {
		if top[i].more != 0 {
			top[i].symbol = used
			used += 1 << top[i].more
		}
	}
	require(used <= len(t.slots), "room in the table")
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		level, code, step := top, codes[symbol], 1<<length
		if length > t.first {
			link := top[code%len(top)]
			level, code, step = t.slots[link.symbol:][:1<<link.more], code>>t.first, step>>t.first
		}
		for ; code < len(level); code += step {
			level[code] = slot{symbol: symbol, length: length}
		}
	}
}

func (t *tree) read(in *input) int {
	for {
		found := t.slots[in.buffer%(1<<t.first)]
		if found.more != 0 {
			found = t.slots[found.symbol+in.buffer>>t.first%(1<<found.more)]
		}
		if found.length <= in.held {
			in.bits(found.length)
			return found.symbol
		}
		in.take()
	}
}
