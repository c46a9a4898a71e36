package repack

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/internal/optimal"
	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
)

// piece is a file, or a part of a larger one, on its way into the archive.
type piece struct {
	// data[start:] is the content. What comes before is the end of the previous piece,
	// for matches to refer to.
	data  []byte
	start int
	last  bool

	compressed []byte
	done       chan struct{} // closed once compressed is set
}

func (p *piece) content() []byte { return p.data[p.start:] }

// pipeline reads files in order, compresses their pieces on several cores, and hands them
// out in order again.
type pipeline struct {
	options       *PackOptions
	todo, ordered chan *piece
	// room limits the octets that have been read and not yet written.
	room *semaphore.Weighted
}

// startPipeline runs the reader and the workers in group, whose context is ctx.
func startPipeline(ctx context.Context, group *errgroup.Group, files []file, o *PackOptions) *pipeline {
	const mostWaiting = 1024 // so that small files keep the workers busy behind a large one
	workers := o.workers()
	p := &pipeline{
		options: o,
		todo:    make(chan *piece, mostWaiting),
		ordered: make(chan *piece, mostWaiting),
		room:    semaphore.NewWeighted(int64(2*workers+2) * writer.PieceSize),
	}
	group.Go(func() error {
		defer close(p.todo)
		for i := range files {
			if !p.takes(&files[i]) {
				continue
			}
			if err := p.read(ctx, &files[i]); err != nil {
				return err
			}
		}
		return nil
	})
	for range workers {
		group.Go(func() error { return p.work(ctx) })
	}
	return p
}

// takes reports whether the file goes through the pipeline. Only deflate data can be
// joined from pieces, so a large file under another method does not.
func (p *pipeline) takes(f *file) bool {
	return p.options.method() == codec.Deflate || f.size <= writer.PieceSize
}

func (p *pipeline) read(ctx context.Context, f *file) error {
	src, err := os.Open(f.path)
	if err != nil {
		return err
	}
	defer src.Close() //nolint:errcheck // it is only read
	var history []byte
	for left, last := f.size, false; !last; {
		size := min(left, writer.PieceSize)
		left -= size
		last = left == 0
		if err := p.room.Acquire(ctx, size); err != nil {
			return err
		}
		data := make([]byte, len(history)+int(size))
		start := copy(data, history)
		if err := readExactly(src, data[start:], last); err != nil {
			return err
		}
		history = data[max(len(data)-optimal.Window, 0):]
		next := &piece{data: data, start: start, last: last, done: make(chan struct{})}
		for _, queue := range []chan *piece{p.ordered, p.todo} {
			select {
			case queue <- next:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	}
	return nil
}

// readExactly fills buffer. If last is set, the file has to end there.
func readExactly(src *os.File, buffer []byte, last bool) error {
	_, err := io.ReadFull(src, buffer)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return changedError(src.Name())
	}
	if err != nil || !last {
		return err
	}
	if _, err = src.Read(make([]byte, 1)); err == nil {
		return changedError(src.Name())
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

func changedError(path string) error {
	return fmt.Errorf("%s changed while it was being packed", path)
}

func (p *pipeline) work(ctx context.Context) (err error) {
	c := compressor{options: p.options, deflater: writer.Deflater{Thorough: p.options.Smallest}}
	for next := range p.todo {
		if err := ctx.Err(); err != nil {
			return err
		}
		if next.compressed, err = c.compress(next); err != nil {
			return err
		}
		close(next.done)
	}
	return nil
}

// next waits until the next piece is compressed.
func (p *pipeline) next(ctx context.Context) (next *piece, err error) {
	select {
	case next = <-p.ordered:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	select {
	case <-next.done:
		p.room.Release(int64(len(next.content())))
		return next, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// compressor has one worker's encoders.
type compressor struct {
	options  *PackOptions
	deflater writer.Deflater
	other    codec.Encoder
}

func (c *compressor) compress(p *piece) ([]byte, error) {
	method := c.options.method()
	if method == codec.Deflate {
		return c.deflater.Piece(p.data, p.start, p.last)
	}
	var out bytes.Buffer
	err := c.other.Encode(&out, bytes.NewReader(p.content()), method, c.options.ImplodeFlags)
	return out.Bytes(), err
}
