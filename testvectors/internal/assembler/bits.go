package assembler

// bitWriter writes the least significant bit first.
type bitWriter struct {
	data []byte
	free int // bits that the last octet still has room for
}

// put writes the low bits of value.
func (w *bitWriter) put(value, width int) {
	for width > 0 {
		if w.free == 0 {
			w.data, w.free = append(w.data, 0), 8
		}
		n := min(width, w.free)
		w.data[len(w.data)-1] |= byte(value&(1<<n-1)) << (8 - w.free)
		value, width, w.free = value>>n, width-n, w.free-n
	}
}

// filledWith fills the last octet with the low bits of padding, and returns the data.
func (w *bitWriter) filledWith(padding int) []byte {
	w.put(padding, w.free)
	return w.data
}

// putSymbol writes a symbol's code.
func (w *bitWriter) putSymbol(c code, symbol int) { w.put(c.values[symbol], c.lengths[symbol]) }
