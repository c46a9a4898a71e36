package recipe

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// damage does what happens to an archive after it is written.
func (b *builder) damage() [][]byte {
	b.splice()
	if b.Cut != "" {
		b.out = b.out[:b.offsetOf(b.Cut)]
	}
	switch b.Convert {
	case "to-utf8":
		b.out = []byte(string(bytes.Runes(b.out)))
	case "to-crlf":
		b.out = bytes.ReplaceAll(b.out, []byte("\n"), []byte("\r\n"))
	case "to-cr":
		b.out = []byte(strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace(string(b.out)))
	case "to-lf":
		b.out = bytes.ReplaceAll(b.out, []byte("\r\n"), []byte("\n"))
	}
	var segments [][]byte
	start := 0
	for _, text := range b.Split {
		end := b.offsetOf(text)
		if end < start {
			b.check(fmt.Errorf("split: %s comes before the place ahead of it in the list", text))
			return nil
		}
		segments, start = append(segments, b.out[start:end]), end
	}
	segments = append(segments, b.out[start:])
	for _, n := range b.Lost {
		if n >= len(segments)-1 {
			b.check(fmt.Errorf("lost: there is no segment %d before the last; they count from 0", n))
			return nil
		}
		segments[n] = nil
	}
	return segments
}

// offsetOf returns the offset that a place had when the archive was written.
func (b *builder) offsetOf(place string) int {
	offset, known := b.place(place)
	if !known || offset < 0 || offset > len(b.out) {
		b.check(fmt.Errorf("the file has no place %q", place))
		return len(b.out)
	}
	return offset
}

// splice works from the end of the file, so that no splice moves the place of another.
func (b *builder) splice() {
	splices := slices.Clone(b.Splices)
	slices.SortStableFunc(splices, func(x, y Splice) int { return b.offsetOf(x.At) - b.offsetOf(y.At) })
	for _, s := range slices.Backward(splices) {
		at, remove := b.offsetOf(s.At), s.Remove+len(s.Overwrite)
		if remove > len(b.out)-at {
			b.check(fmt.Errorf("the splice at %s runs past the end of the file", s.At))
			return
		}
		b.out = slices.Replace(b.out, at, at+remove, []byte(s.Overwrite+s.Insert)...)
	}
}
