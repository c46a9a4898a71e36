package framing

import (
	"context"
	"errors"
	"io"
	"math"
	"sync"

	"github.com/dasecheck/dasecheck/dase/codec"
)

var inflaters = sync.Pool{New: func() any { return new(codec.Decoder) }}

// errEnough stops the inflating of data that can tell us nothing more.
var errEnough = errors.New("no more rows are wanted")

// readImageData reads a run of IDAT chunks, whose data together is one zlib stream
// (section 10). It starts with the first of them in hand, and ends with the chunk after them.
func (p *pngFile) readImageData() *Fault {
	inData := p.inflateRows()
	for p.broken == nil && p.chunk.name.is("IDAT") {
		p.endChunk()
		p.nextChunk()
	}
	if p.broken != nil {
		return p.broken // a cut or altered chunk is the cause of whatever its data lacks
	}
	return inData
}

// Read gives the data of the IDAT chunks from the one in hand.
func (p *pngFile) Read(buffer []byte) (int, error) {
	for p.broken == nil && p.chunk.name.is("IDAT") {
		if octets := p.data(len(buffer)); len(octets) > 0 {
			return copy(buffer, octets), nil
		}
		p.endChunk()
		p.nextChunk()
	}
	return 0, io.EOF
}

// inflateRows does not check zlib's own checksum. Browsers do not, and the CRCs cover the same data.
func (p *pngFile) inflateRows() *Fault {
	start := p.chunk.offset
	var head [2]byte
	if _, err := io.ReadFull(p, head[:]); err != nil || !isZlibHeader(head) {
		return fault(start, "its image data does not start as a zlib stream")
	}
	rows := newPNGRows(&p.header, p.in.budget)
	inflater := inflaters.Get().(*codec.Decoder)
	defer inflaters.Put(inflater)
	// The budget bounds the work, and whoever gives us the file stops giving when it is cancelled.
	_, err := inflater.Decode(context.Background(), rows, p, codec.Stream{Method: codec.Deflate, Limit: math.MaxInt64})
	bad, _ := errors.AsType[*codec.Fault](err)
	switch {
	case rows.overBudget:
		p.in.unread = p.in.budget.Exceeded()
		return nil
	case bad != nil && bad.Reason == codec.EndsEarly:
		return fault(p.chunk.offset, "its image data stops in the middle of its zlib stream")
	case rows.badFilter != 0:
		return fault(start, "row %d of its image data has the filter type %d, which PNG does not have",
			rows.begun, rows.badFilter)
	case rows.whole() == rows.due:
		return nil
	case bad != nil:
		return fault(start, "its image data does not inflate beyond %d of its %d rows: %s", rows.whole(), rows.due, bad.Detail)
	}
	return fault(p.chunk.offset, "its image data ends after %d of its %d rows", rows.whole(), rows.due)
}

// isZlibHeader asks for deflate, a window of at most 32 KiB and no dictionary: RFC 1950 section 2.2.
func isZlibHeader(head [2]byte) bool {
	return head[0]&0x0f == 8 && head[0]>>4 <= 7 && head[1]&0x20 == 0 && be.Uint16(head[:])%31 == 0
}

// pngRows counts the rows in the inflated data. Each is a filter type and then pixels.
type pngRows struct {
	// passes are those with rows yet to begin. An interlaced image has up to seven, and any other has one.
	passes     []pngPass
	due, begun int64
	// left is what the row in hand still lacks, and spare is what came after the last row.
	left, spare int64
	badFilter   byte
	budget      *Budget
	overBudget  bool
}

type pngPass struct{ rows, rowLength int64 }

// grid gives the first pixel of a pass, and the steps between its pixels.
type grid struct{ x, y, across, down int64 }

// adam7 is the interlacing of section 8.2.
var adam7 = [...]grid{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}

func newPNGRows(h *pngHeader, budget *Budget) *pngRows {
	grids := adam7[:]
	if h.interlace == 0 {
		grids = []grid{{0, 0, 1, 1}}
	}
	r := &pngRows{budget: budget}
	for _, g := range grids {
		width, height := (h.width-g.x+g.across-1)/g.across, (h.height-g.y+g.down-1)/g.down
		if width > 0 && height > 0 {
			r.passes = append(r.passes, pngPass{height, 1 + (width*h.samples()*int64(h.depth)+7)/8})
			r.due += height
		}
	}
	return r
}

func (r *pngRows) whole() int64 { return r.begun - min(r.left, 1) }

func (r *pngRows) Write(inflated []byte) (int, error) {
	const lastFilterType = 4
	// The inflater may run on a little past a cut before it reports one, so a few spare octets prove nothing.
	const mostSpare = 64 << 10
	if r.overBudget = !r.budget.spend(len(inflated)); r.overBudget {
		return 0, errEnough
	}
	at, end := r.left, int64(len(inflated))
	for at < end && len(r.passes) > 0 {
		r.begun++
		if inflated[at] > lastFilterType {
			r.badFilter = inflated[at]
			return 0, errEnough
		}
		pass := &r.passes[0]
		at += pass.rowLength
		if pass.rows--; pass.rows == 0 {
			r.passes = r.passes[1:]
		}
	}
	r.left = max(at-end, 0)
	if r.spare += max(end-at, 0); r.spare > mostSpare {
		return 0, errEnough
	}
	return len(inflated), nil
}
