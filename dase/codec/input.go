package codec

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
)

const (
	inputSize = 1 << 16
	// inputMargin is the most that one turn of a decoding loop loads.
	inputMargin = 32
	inputChunk  = inputSize - 2*inputMargin
)

// input reads bits, least significant first.
//
// Past the end of the data it supplies zeros, so that decoding loops need no
// test for the end on each read. They ask overrun afterwards instead.
type input struct {
	bits  uint64 // the next count bits; those above them are a preview
	count uint
	pos   int // next octet of buf to load
	safe  int // a turn may start while pos <= safe
	end   int // buf[:end] is data
	base  int64
	eof   bool
	err   error
	ctx   context.Context
	src   io.Reader
	buf   [inputSize + 8]byte
}

func (in *input) reset(ctx context.Context, src io.Reader) {
	in.bits, in.count, in.pos, in.safe, in.end, in.base = 0, 0, 0, -1, 0, 0
	in.eof, in.err, in.ctx, in.src = false, nil, ctx, src
}

// fill makes pos <= safe hold, or reports that the data is overrun.
func (in *input) fill() bool {
	if in.eof {
		return in.pos <= in.safe
	}
	in.end = copy(in.buf[:], in.buf[in.pos:in.end])
	in.base += int64(in.pos)
	in.pos = 0
	for in.end < inputMargin && !in.eof {
		n, err := in.src.Read(in.buf[in.end:inputChunk])
		in.end += n
		if err == nil {
			err = in.ctx.Err()
		}
		if err != nil {
			in.eof = true
			if !errors.Is(err, io.EOF) {
				in.err = err
			}
		}
	}
	in.safe = in.end - inputMargin
	if in.eof {
		clear(in.buf[in.end : in.end+2*inputMargin])
		in.safe = in.end + 8
	}
	return true
}

// load returns the eight octets at pos. The mask spares a bounds check.
func (in *input) load(pos int) uint64 {
	return binary.LittleEndian.Uint64(in.buf[pos&(inputSize-1):][:8])
}

// topUp brings the bit buffer to at least 56 bits. It needs pos <= safe.
func (in *input) topUp() {
	in.bits |= in.load(in.pos) << (in.count & 63)
	in.pos += int(63-in.count) >> 3
	in.count |= 56
}

// refill makes 56 bits available, or reports that the data is overrun.
func (in *input) refill() bool {
	if in.pos > in.safe && !in.fill() {
		return false
	}
	in.topUp()
	return true
}

// take returns n bits that refill has made available.
func (in *input) take(n uint) uint {
	v := in.bits & (1<<(n&63) - 1)
	in.bits >>= n & 63
	in.count -= n
	return uint(v)
}

// read returns the next n bits, or zeros once the data is overrun.
func (in *input) read(n uint) uint {
	if in.count < n && !in.refill() {
		return 0
	}
	return in.take(n)
}

// readOctets fills p from an octet boundary.
func (in *input) readOctets(p []byte) error {
	for ; len(p) > 0 && in.count > 0; p = p[1:] {
		p[0] = byte(in.take(8))
	}
	for len(p) > 0 {
		in.bits = 0 // drop the preview of the octets that are copied here
		if in.pos >= in.end {
			if in.eof {
				return in.endsEarly()
			}
			in.fill()
		}
		n := copy(p, in.buf[in.pos:in.end])
		in.pos += n
		p = p[n:]
	}
	if in.overrun() {
		return in.endsEarly()
	}
	return nil
}

// bitsLeft counts the unread bits in the buffer. It is negative once zeros
// from past the end of the data have been read.
func (in *input) bitsLeft() int { return (in.end-in.pos)*8 + int(in.count) }

func (in *input) overrun() bool { return in.bitsLeft() < 0 }

func (in *input) bitOffset() int64 {
	return (in.base+int64(in.end))*8 - int64(max(in.bitsLeft(), 0))
}

func (in *input) endsEarly() *Fault {
	length := in.base + int64(in.end)
	if length == 0 {
		return &Fault{Reason: NoData, Detail: "the data has no octets at all"}
	}
	return &Fault{Reason: EndsEarly, Detail: "the data ends before the content is complete", Bit: length * 8}
}

// fault describes bad data, unless it is only the zeros past the end that are bad.
func (in *input) fault(reason Reason, detail string) *Fault {
	if in.overrun() {
		return in.endsEarly()
	}
	return &Fault{Reason: reason, Detail: detail, Bit: in.bitOffset()}
}
