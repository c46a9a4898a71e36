package content

import (
	"context"
	"errors"
	"io"

	"github.com/dasecheck/dasecheck/dase"
)

// Extract writes the content of a decoded entry to dst. It fails if the data no
// longer gives the content that r describes.
func Extract(ctx context.Context, dst io.Writer, a *dase.Archive, e *dase.Entry, r *Result, password string) error {
	w := newWorker(ctx, a, Options{Password: password})
	defer w.release()
	w.turnTo(e)
	return w.decodeAgain(dst, r)
}

// CopyStream writes the compressed stream of a decoded entry to dst, decrypted
// and without wrapper or spare octets.
func CopyStream(ctx context.Context, dst io.Writer, a *dase.Archive, e *dase.Entry, r *Result, password string) error {
	w := newWorker(ctx, a, Options{Password: password})
	defer w.release()
	w.turnTo(e)
	if opened, err := w.open(r.Reading); !opened {
		return errors.Join(errChanged, err)
	}
	_, after := r.Reading.Wrapper.Lengths()
	w.src.end = max(w.src.end-r.Spare-after, w.src.pos)
	_, err := io.CopyBuffer(struct{ io.Writer }{dst}, &w.src, w.run[:])
	return err
}

var errChanged = errors.New("the file changed while it was being read")
