package framing

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"strconv"
	"sync"
)

var be, le = binary.BigEndian, binary.LittleEndian

// input reads a file's fields in order. Past the end it gives zeros and sets cut, so
// that a reader can take a whole structure and then ask once whether it was there.
type input struct {
	r *bufio.Reader
	// at is the offset of the next octet.
	at  int64
	cut bool
	// unread names the limit that ended the reading, or is empty.
	unread string
	budget *Budget
	field  [64]byte
}

var inputs = sync.Pool{New: func() any { return &input{r: bufio.NewReaderSize(nil, 32<<10)} }}

func newInput(r io.Reader) *input {
	in := inputs.Get().(*input)
	in.r.Reset(r)
	return in
}

func (in *input) release() {
	in.r.Reset(nil)
	*in = input{r: in.r}
	inputs.Put(in)
}

// result leaves out a fault that may only come of stopping at a limit.
func (in *input) result(f *Fault) Result {
	if in.unread != "" {
		return Result{Unread: in.unread}
	}
	return Result{Fault: f}
}

// take returns the next n octets, at most 64. They are valid until the next call.
func (in *input) take(n int) []byte {
	field := in.field[:n]
	octets, _ := in.r.Peek(n) // all that there is, if that is less
	clear(field[copy(field, octets):])
	in.skip(int64(n))
	return field
}

func (in *input) u8() int {
	c, err := in.r.ReadByte()
	if err != nil {
		in.cut = true
		return 0
	}
	in.at++
	return int(c)
}

// u16 and u32 are big-endian.
func (in *input) u16() int   { return int(be.Uint16(in.take(2))) }
func (in *input) u32() int64 { return int64(be.Uint32(in.take(4))) }

// skip passes n octets, and reports whether the file has had all that was asked of it so far.
func (in *input) skip(n int64) bool {
	for n > 0 && !in.cut {
		skipped, err := in.r.Discard(int(min(n, 1<<30)))
		in.at += int64(skipped)
		n -= int64(skipped)
		in.cut = err != nil
	}
	return !in.cut
}

// skipTo is [input.skip] up to an offset, which may have been passed already.
func (in *input) skipTo(offset int64) bool { return in.skip(offset - in.at) }

// ahead returns some of the octets to come without taking them. It returns none only at the end.
func (in *input) ahead() []byte {
	_, _ = in.r.Peek(1) // it fills the buffer, unless the file has ended
	octets, _ := in.r.Peek(in.r.Buffered())
	return octets
}

func (in *input) atEnd() bool { return len(in.ahead()) == 0 }

func fault(offset int64, format string, values ...any) *Fault {
	return &Fault{Offset: offset, Reason: fmt.Sprintf(format, values...)}
}

// endsWithin is the fault of a file that has run out in the part that is named.
func (in *input) endsWithin(part string) *Fault { return fault(in.at, "it ends within %s", part) }

// endsShort is [input.endsWithin] for a part that is declared to end at an offset.
func (in *input) endsShort(part string, end int64) *Fault {
	return fault(in.at, "it ends within %s, which is declared to run to octet %d", part, end)
}

// tag is the four octets that name a chunk, a box or a table.
type tag [4]byte

func (t tag) is(name string) bool { return string(t[:]) == name }

// String quotes a tag, which in a damaged file can be any octets.
func (t tag) String() string { return strconv.QuoteToASCII(string(t[:])) }

func (t tag) isPrintable() bool {
	for _, c := range t {
		if c < ' ' || c > '~' {
			return false
		}
	}
	return true
}
