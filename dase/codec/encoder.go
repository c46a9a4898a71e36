package codec

import (
	"bufio"
	"compress/flate"
	"io"
)

// Encoder compresses one stream at a time in bounded memory, and keeps its
// buffers for the next. The zero value is ready for use.
type Encoder struct {
	out      output
	deflater *flate.Writer
	matcher  *matcher
	shrinker *shrinker
}

// Encode compresses src to dst by a standard method. For Implode, flags select
// the mode. The same content always gives the same data.
func (e *Encoder) Encode(dst io.Writer, src io.Reader, method Method, flags uint16) error {
	var err error
	e.out.reset(dst)
	switch method {
	case Store:
		_, err = e.out.w.ReadFrom(src)
	case Shrink:
		err = e.shrink(src)
	case Reduce1, Reduce2, Reduce3, Reduce4:
		err = e.reduce(src, uint(method-Reduce1)+1)
	case Implode:
		err = e.implode(src, newImplodeMode(flags, false))
	case Deflate:
		err = e.deflate(src)
	default:
		err = ErrMethod
	}
	if err != nil {
		return err
	}
	return e.out.close()
}

func (e *Encoder) deflate(src io.Reader) error {
	if e.deflater == nil {
		w, err := flate.NewWriter(nil, flate.DefaultCompression)
		if err != nil {
			return err
		}
		e.deflater = w
	}
	e.deflater.Reset(e.out.w)
	if _, err := io.Copy(e.deflater, src); err != nil {
		return err
	}
	return e.deflater.Close()
}

// output writes bits, least significant first. It keeps the first error.
type output struct {
	w     *bufio.Writer
	bits  uint64
	count uint
	err   error
}

func (o *output) reset(dst io.Writer) {
	if o.w == nil {
		o.w = bufio.NewWriterSize(nil, 1<<16)
	}
	o.w.Reset(dst)
	o.bits, o.count, o.err = 0, 0, nil
}

func (o *output) put(value int, width uint) {
	o.bits |= uint64(value) & (1<<width - 1) << o.count
	for o.count += width; o.count >= 8; o.count -= 8 {
		o.err = o.w.WriteByte(byte(o.bits)) // a bufio.Writer repeats its first error
		o.bits >>= 8
	}
}

func (o *output) close() error {
	o.put(0, -o.count%8)
	return o.w.Flush()
}
