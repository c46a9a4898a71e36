package content

import (
	"bytes"
	"errors"
	"io"

	"github.com/dasecheck/dasecheck/dase/codec"
)

// dataReader reads a span of the archive, from memory where it can.
type dataReader struct {
	file     io.ReaderAt
	held     []byte
	heldAt   int64
	pos, end int64
	cipher   *codec.Cipher
	progress func(octets int64)
	// restoreFeeds reads each carriage return as a line feed.
	restoreFeeds bool
	// delivered counts the octets that Read has given.
	delivered int64
}

func (d *dataReader) Read(p []byte) (int, error) {
	p = p[:min(int64(len(p)), d.end-d.pos)]
	if at := d.pos - d.heldAt; at >= 0 && at+int64(len(p)) <= int64(len(d.held)) {
		copy(p, d.held[at:])
	} else if err := d.fetch(p, d.pos); err != nil {
		return 0, err
	}
	if d.cipher != nil {
		d.cipher.Decrypt(p)
	}
	if d.restoreFeeds {
		copy(p, bytes.ReplaceAll(p, []byte("\r"), []byte("\n")))
	}
	d.delivered += int64(len(p))
	if d.pos += int64(len(p)); d.pos == d.end {
		return len(p), io.EOF
	}
	return len(p), nil
}

var errShrunk = errors.New("the file became shorter while it was being read")

func (d *dataReader) fetch(p []byte, offset int64) error {
	if len(p) == 0 {
		return nil
	}
	if n, err := d.file.ReadAt(p, offset); n < len(p) {
		if err == nil || errors.Is(err, io.EOF) {
			return errShrunk
		}
		return err
	}
	if d.progress != nil {
		d.progress(int64(len(p)))
	}
	return nil
}
