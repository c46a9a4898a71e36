package codec

import (
	"context"
	"hash/crc32"
	"io"
)

const (
	windowSize = 1 << 18
	// history is the longest distance of any method (Deflate64's).
	history = 1 << 16
	// windowFull leaves room for the longest string of any method: a Deflate64
	// match of 65538 octets, and what a block copy writes past its end.
	windowFull = windowSize - 65538 - 64
)

// window collects content, and passes it on to the CRC and the writer in bulk.
// Once it has slid, pos is at least history, so a distance above pos always
// means "before the start of the content".
type window struct {
	pos     int
	start   int // buf[start:pos] is not yet flushed
	flushed int64
	limit   int64
	crc     uint32
	ctx     context.Context
	dst     io.Writer
	buf     [windowSize + 32]byte
}

func (w *window) reset(ctx context.Context, dst io.Writer, limit int64) {
	w.pos, w.start, w.flushed, w.crc = 0, 0, 0, 0
	w.ctx, w.dst, w.limit = ctx, dst, limit
}

func (w *window) total() int64 { return w.flushed + int64(w.pos-w.start) }

func (w *window) flush() error {
	if w.total() > w.limit {
		return ErrLimit
	}
	p := w.buf[w.start:w.pos]
	w.start = w.pos
	w.flushed += int64(len(p))
	w.crc = crc32.Update(w.crc, crc32.IEEETable, p)
	if w.dst != nil && len(p) > 0 {
		if _, err := w.dst.Write(p); err != nil {
			return err
		}
	}
	return w.ctx.Err()
}

// makeRoom makes pos < windowFull hold.
func (w *window) makeRoom() error {
	if w.pos < windowFull {
		return nil
	}
	if err := w.flush(); err != nil {
		return err
	}
	copy(w.buf[:], w.buf[w.pos-history:w.pos])
	w.pos, w.start = history, history
	return nil
}

func (w *window) put(c byte) {
	w.buf[w.pos&(windowSize-1)] = c
	w.pos++
}

// block returns the 16 octets at pos. The mask spares a bounds check.
func (w *window) block(pos int) *[16]byte {
	return (*[16]byte)(w.buf[pos&(windowSize-1):])
}

// match appends length octets from distance octets back. Sections 4.4.3 and
// 4.4.4 have zeros stand before the start of the content.
func (w *window) match(distance, length int) {
	to, end := w.pos, w.pos+length
	w.pos = end
	if distance > to {
		zeros := min(distance-to, length)
		clear(w.buf[to : to+zeros])
		to += zeros
	}
	from := to - distance
	if distance >= 16 {
		for ; to < end; to, from = to+16, from+16 {
			*w.block(to) = *w.block(from)
		}
		return
	}
	// The source overlaps the result, so the pattern doubles with each copy.
	for to < end {
		to += copy(w.buf[to:end], w.buf[from:to])
	}
}
