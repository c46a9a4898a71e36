package writer

import (
	"bytes"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/dasecheck/dasecheck/dase/repack/internal/optimal"
)

const (
	// PieceSize is the most content that is compressed at once. Pieces are cut by this
	// alone, which is why the number of workers does not show in the output.
	PieceSize = 1 << 20
	// deflateLevel is the lowest at which the library's output is as small as that of zip.
	deflateLevel = 8
)

// Deflater has one worker's encoders.
type Deflater struct {
	// Thorough spends many times as long on making the data a few percent smaller.
	Thorough bool

	out      bytes.Buffer
	quick    *flate.Writer
	thorough *optimal.Encoder
}

// Piece compresses data[start:]. What comes before is the end of the previous piece, for
// matches to refer to. Unless the piece is the last, it ends at an octet boundary with no
// final block, so that the next piece carries the stream on.
func (d *Deflater) Piece(data []byte, start int, last bool) ([]byte, error) {
	if err := d.deflateQuickly(data, start, last); err != nil {
		return nil, err
	}
	if d.Thorough {
		if d.thorough == nil {
			d.thorough = new(optimal.Encoder)
		}
		// The quick result costs little beside this, and makes sure that nothing grows.
		if smaller := d.thorough.Append(nil, data, start, last); len(smaller) <= d.out.Len() {
			return smaller, nil
		}
	}
	return bytes.Clone(d.out.Bytes()), nil
}

func (d *Deflater) deflateQuickly(data []byte, start int, last bool) (err error) {
	if d.quick == nil {
		if d.quick, err = flate.NewWriter(nil, deflateLevel); err != nil {
			return err
		}
	}
	d.out.Reset()
	d.quick.ResetDict(&d.out, data[:start])
	if _, err := d.quick.Write(data[start:]); err != nil {
		return err
	}
	if last {
		return d.quick.Close()
	}
	return d.quick.Flush()
}

// Stream compresses to dst, piece by piece, whatever content writes.
func (d *Deflater) Stream(dst io.Writer, content func(io.Writer) error) error {
	s := stream{deflater: d, dst: dst}
	if err := content(&s); err != nil {
		return err
	}
	return s.flush(true)
}

type stream struct {
	deflater *Deflater
	dst      io.Writer
	data     []byte
	start    int
}

// Write holds a full piece back until more comes, since only then is it known not to be the last.
func (s *stream) Write(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		room := PieceSize - (len(s.data) - s.start)
		if room == 0 {
			err = s.flush(false)
			continue
		}
		taken := min(room, len(p)-n)
		s.data, n = append(s.data, p[n:n+taken]...), n+taken
	}
	return n, err
}

func (s *stream) flush(last bool) error {
	compressed, err := s.deflater.Piece(s.data, s.start, last)
	if err != nil {
		return err
	}
	s.start = copy(s.data, s.data[max(len(s.data)-optimal.Window, 0):])
	s.data = s.data[:s.start]
	_, err = s.dst.Write(compressed)
	return err
}
