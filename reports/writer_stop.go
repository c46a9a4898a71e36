package reports

import (
	"bufio"
	"context"
	"io"
)

// NewWriterContext is [NewWriter] for a Writer that gives up when ctx ends, even in the middle of
// a long report. Its methods then return the error of ctx.
func NewWriterContext(ctx context.Context, w io.Writer, format Format, style Style) *Writer {
	return newWriter(stoppingWriter{w, ctx.Err}, format, style, ctx.Err)
}

// stoppingWriter fails once stopped gives an error.
type stoppingWriter struct {
	io.Writer
	stopped func() error
}

func (w stoppingWriter) Write(p []byte) (int, error) {
	if err := w.stopped(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}

// hasFailed lets a long loop end early. A buffered writer keeps its first error, and takes nothing after it.
func hasFailed(out *bufio.Writer) bool {
	_, err := out.Write(nil)
	return err != nil
}
