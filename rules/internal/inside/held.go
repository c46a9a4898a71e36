package inside

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"runtime"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// A ZIP archive is read from its end, so one that is compressed must first be decoded whole.
// It goes to memory, or if it is long, to a temporary file.
const (
	MaxHeld      = 256 << 20
	mostInMemory = 16 << 20
)

// heldFile is an entry's content, to be read in any order.
type heldFile struct {
	io.ReaderAt
	size int64
	// limit, if it is set, names what keeps the content from being held.
	limit     string
	temporary *staged.Scratch
}

func (fs *Files) hold(ctx context.Context, e *dase.Entry) (*heldFile, error) {
	holder, source := fs.sourceOf(e)
	r := &holder.results[source.Index]
	held := &heldFile{size: r.Size}
	switch {
	case r.Reading.Method == codec.Store && r.Reading.Lead() == 0 && r.Reading.Data.Length == r.Size:
		held.ReaderAt = io.NewSectionReader(holder.archive, r.Reading.Data.Offset, r.Size)
	case r.Size > MaxHeld:
		held.limit = fmt.Sprintf("it is longer than the limit of %d octets for a compressed nested archive", MaxHeld)
	case r.Size <= mostInMemory || runtime.GOOS == "js": // a browser has no files
		buffer := bytes.NewBuffer(make([]byte, 0, r.Size))
		err := fs.extract(ctx, buffer, e)
		held.ReaderAt = bytes.NewReader(buffer.Bytes())
		return held, err
	default:
		file, err := staged.NewScratch()
		if err != nil {
			return nil, err
		}
		held.ReaderAt, held.temporary = file, file
		if err := fs.extract(ctx, file, e); err != nil {
			held.release()
			return nil, err
		}
	}
	return held, nil
}

func (h *heldFile) release() { h.temporary.Discard() }
