package codec

import (
	"context"
	"errors"
	"fmt"
	"io"
)

// Stream describes the data that [Decoder.Decode] is to read.
type Stream struct {
	Method Method
	// Flags are the entry flags. Only Implode reads them.
	Flags uint16
	// Size is the uncompressed size, for the methods that have no end code.
	Size int64
	// Limit is the most octets to produce; [ErrLimit] follows if there are more.
	Limit int64
	// PKZIP101 takes Implode's minimum match length from the dictionary flag,
	// as PKZIP 1.01 and 1.02 did.
	PKZIP101 bool
	// ZeroBitIndex gives no bits to an index into a follower set of one member, as
	// the text of section 4.4.3 implies. PKZIP gives it one.
	ZeroBitIndex bool
}

// Result describes a decoded stream, or as much as came before an error.
type Result struct {
	Consumed int64  // octets of data used, counting a partly used last octet
	Produced int64  // octets of content
	CRC32    uint32 // of the content
	Oddities Oddity
	// GoesOn says that, under a method with no end code, the rest of src decodes
	// to further content. That content is not written or counted.
	GoesOn bool
}

// Decoder decodes one stream at a time and keeps its buffers for the next. The
// zero value is ready for use. It takes about half a megabyte.
type Decoder struct {
	in  input
	out window

	// Deflate uses the first two tables, the implosion methods all three.
	lengths, distances, literals table
	fixedFor                     *dialect // whose fixed codes the tables hold now
	oddities                     Oddity

	dictionary *dictionary
	followers  *followerSets
	reduced    reducedOctets
}

// Decode reads compressed data from src and writes the content to dst, which
// may be nil. Bad data gives a [*Fault]; errors of ctx, src and dst are passed
// on. It may read more from src than it consumes.
func (d *Decoder) Decode(ctx context.Context, dst io.Writer, src io.Reader, s Stream) (Result, error) {
	d.in.reset(ctx, src)
	d.out.reset(ctx, dst, s.Limit)
	d.oddities = 0

	err := d.run(s)
	if flushErr := d.out.flush(); flushErr != nil && !errors.Is(err, ErrLimit) {
		// Output made of the zeros that stand in for missing data breaks no limit.
		if err == nil || !errors.Is(flushErr, ErrLimit) {
			err = flushErr
		}
	}
	result := Result{
		Consumed: (d.in.bitOffset() + 7) / 8,
		Produced: d.out.flushed,
		CRC32:    d.out.crc,
		Oddities: d.oddities,
	}
	if err == nil && s.Method.NeedsSize() {
		result.GoesOn = d.goesOn(s)
	}
	if d.in.err != nil {
		err = d.in.err
	}
	return result, err
}

func (d *Decoder) run(s Stream) error {
	switch s.Method {
	case Store:
		return d.unstore()
	case Shrink:
		return d.unshrink(s.Size)
	case Reduce1, Reduce2, Reduce3, Reduce4:
		return d.expand(s)
	case Implode:
		return d.explode(s)
	case Deflate:
		return d.inflate(deflateDialect())
	case Deflate64:
		return d.inflate(deflate64Dialect())
	case DCLImplode:
		return d.explodeDCL()
	default:
		return ErrMethod
	}
}

// unstore reads straight into the window (section 4.4.1).
func (d *Decoder) unstore() error {
	for {
		n, err := d.in.src.Read(d.out.buf[:windowSize])
		d.in.base += int64(n)
		d.out.pos, d.out.start = n, 0
		if flushErr := d.out.flush(); flushErr != nil {
			return flushErr
		}
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// sized runs step, which decodes until the window position reaches stop, as
// often as it takes to produce size octets.
func (d *Decoder) sized(size int64, step func(stop int) error) error {
	for d.out.total() < size {
		if err := d.out.makeRoom(); err != nil {
			return err
		}
		if err := step(d.out.pos + int(min(size-d.out.total(), int64(windowFull-d.out.pos)))); err != nil {
			return err
		}
	}
	if d.in.overrun() {
		return d.in.endsEarly()
	}
	if extra := d.out.total() - size; extra > 0 {
		return d.in.fault(Overrun,
			fmt.Sprintf("the last string runs %d octets past the uncompressed size of %d", extra, size))
	}
	return nil
}
