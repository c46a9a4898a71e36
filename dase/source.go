package dase

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
)

// cursor reads little-endian fields in wire order.
type cursor []byte

func (c *cursor) next(n int) []byte {
	field := (*c)[:n]
	*c = (*c)[n:]
	return field
}

func (c *cursor) u16() uint16 { return binary.LittleEndian.Uint16(c.next(2)) }
func (c *cursor) u32() uint32 { return binary.LittleEndian.Uint32(c.next(4)) }
func (c *cursor) u64() uint64 { return binary.LittleEndian.Uint64(c.next(8)) }

const (
	minRead = 512
	maxRead = 64 << 10
	// lookBack is read before a requested offset, for the entry trailer there.
	lookBack = 32
)

// source caches a few windows on the file. A window grows while reading runs on
// from it, so that both scans and scattered reads are cheap.
//
// It keeps the first error, after which the file appears to be empty.
type source struct {
	ctx     context.Context
	r       io.ReaderAt
	size    int64
	err     error
	windows [4]window // the most recently used first

	// Only recovery has a budget. See recover_budget.go.
	spent, budget int64
}

type window struct {
	offset int64
	octets []byte
}

func (w *window) end() int64 { return w.offset + int64(len(w.octets)) }

// from returns the octets from pos on: at least n, unless the file ends first.
// They are valid until the next call.
func (s *source) from(pos int64, n int) []byte {
	s.spend(lookCost)
	if pos < 0 || pos >= s.size || s.err != nil {
		return nil
	}
	end := min(pos+int64(n), s.size)
	if w := &s.windows[0]; w.offset <= pos && end <= w.end() {
		return w.octets[pos-w.offset:]
	}
	chosen, length := len(s.windows)-1, minRead
	for i, w := range s.windows {
		if w.offset <= pos && end <= w.end() {
			chosen, length = i, 0
			break
		}
		if w.offset <= pos && pos <= w.end()+minRead && length == minRead && w.octets != nil {
			chosen, length = i, min(4*len(w.octets), maxRead)
		}
	}
	w := s.windows[chosen]
	if length > 0 {
		w.offset = max(pos-lookBack, 0)
		length = int(min(max(end-w.offset, int64(length)), s.size-w.offset))
		if cap(w.octets) < length {
			w.octets = make([]byte, length)
		}
		w.octets = w.octets[:length]
		if s.err = s.ctx.Err(); s.err == nil {
			s.err = readFull(s.r, w.octets, w.offset)
		}
		s.spend(length)
		if s.err != nil {
			return nil
		}
	}
	copy(s.windows[1:], s.windows[:chosen])
	s.windows[0] = w
	return w.octets[pos-w.offset:]
}

func readFull(r io.ReaderAt, p []byte, offset int64) error {
	n, err := r.ReadAt(p, offset)
	switch {
	case n == len(p):
		return nil
	case err == nil || err == io.EOF:
		return io.ErrUnexpectedEOF
	}
	return err
}

// peek returns the n octets at pos, or as many as the file has.
func (s *source) peek(pos int64, n int) []byte {
	b := s.from(pos, n)
	return b[:min(n, len(b))]
}

func (s *source) text(pos int64, n int) string {
	if n == 0 {
		return ""
	}
	b := s.peek(pos, n)
	s.spend(copyCost * len(b))
	return string(b)
}

// textLike is text, but returns likely if the octets are the same. Most of a
// header repeats its directory entry, and this spares the copy.
func (s *source) textLike(likely string, pos int64, n int) string {
	if n == len(likely) && (n == 0 || s.holds(pos, likely)) {
		return likely
	}
	return s.text(pos, n)
}

// fields returns a cursor on the n octets at pos, or nil if there are fewer.
func (s *source) fields(pos int64, n int) cursor {
	if b := s.peek(pos, n); len(b) == n {
		return b
	}
	return nil
}

func (s *source) holds(pos int64, text string) bool {
	s.spend(len(text))
	return string(s.peek(pos, len(text))) == text
}

// marker returns the four octets at pos as a marker, or zero.
func (s *source) marker(pos int64) uint32 {
	if b := s.from(pos, 4); len(b) >= 4 {
		return binary.LittleEndian.Uint32(b)
	}
	return 0
}

// nextPK returns the first offset in [pos, end) at which the "PK" of a marker
// stands, or else end.
func (s *source) nextPK(pos, end int64) int64 {
	for pos < end {
		b := s.from(pos, 2)
		if len(b) < 2 {
			break
		}
		b = b[:min(int64(len(b)), end-pos+1)]
		if i := bytes.Index(b, []byte("PK")); i >= 0 {
			s.spend(i)
			return pos + int64(i)
		}
		s.spend(len(b))
		pos += int64(len(b)) - 1
	}
	return end
}

// scan passes the span to visit in pieces, for as long as visit returns true.
func (s *source) scan(span Span, visit func([]byte) bool) {
	for pos := span.Offset; pos < span.End(); {
		b := s.from(pos, 1)
		b = b[:min(int64(len(b)), span.End()-pos)]
		if len(b) == 0 || !visit(b) {
			return
		}
		s.spend(len(b))
		pos += int64(len(b))
	}
}
