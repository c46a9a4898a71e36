package conformance

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"sync"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
)

// ValidateFile checks the archive at path, with any segments beside it. A pipe
// or device is read as by [ValidateStream].
func ValidateFile(ctx context.Context, path string, o Options) (*reports.Report, error) {
	x, closer, err := ExamineFile(ctx, path, o)
	if err != nil {
		return nil, err
	}
	return x.Report, closer.Close()
}

// ValidateStream spools r to a temporary file and checks that. If ctx ends
// while r blocks, it returns without waiting for the read.
func ValidateStream(ctx context.Context, r io.Reader, o Options) (*reports.Report, error) {
	x, closer, err := ExamineStream(ctx, r, o)
	if err != nil {
		return nil, err
	}
	return x.Report, closer.Close()
}

// ExamineFile is [ValidateFile] for callers that go on to use the archive. If
// the error is nil, they close its files when they are done.
func ExamineFile(ctx context.Context, path string, o Options) (*Examination, io.Closer, error) {
	o.Name = path
	files := new(openFiles)
	x, err := files.examinePath(ctx, o.withDefaults())
	return files.keepUnless(x, err)
}

// ExamineStream is to [ValidateStream] what [ExamineFile] is to [ValidateFile].
func ExamineStream(ctx context.Context, r io.Reader, o Options) (*Examination, io.Closer, error) {
	files := new(openFiles)
	x, err := files.examineStream(ctx, func() (io.ReadCloser, error) { return io.NopCloser(r), nil }, o.withDefaults())
	return files.keepUnless(x, err)
}

// openFiles are the files behind an examination.
type openFiles struct {
	files []openFile
	spool *staged.Scratch
	held  *smallFile
}

// openFile has the info of the file as it was when it was opened.
type openFile struct {
	*os.File
	info fs.FileInfo
}

// smallFile holds a file that is cheaper to read at once than piece by piece.
type smallFile [128 << 10]byte

var smallFiles = sync.Pool{New: func() any { return new(smallFile) }}

// Close never fails: the files were only read, or are thrown away.
func (f *openFiles) Close() error {
	for _, file := range f.files {
		_ = file.Close()
	}
	f.spool.Discard()
	if f.held != nil {
		smallFiles.Put(f.held)
	}
	*f = openFiles{}
	return nil
}

func (f *openFiles) keepUnless(x *Examination, err error) (*Examination, io.Closer, error) {
	if err != nil {
		return nil, nil, errors.Join(err, f.Close())
	}
	return x, f, nil
}

var (
	errIrregular = errors.New("is not a regular file")
	errChanged   = errors.New("the file changed while it was being checked")
)

// open looks before it opens, since opening a pipe can block.
func (f *openFiles) open(path string) (io.ReaderAt, int64, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, 0, err
	}
	if !info.Mode().IsRegular() {
		return nil, 0, &fs.PathError{Op: "open", Path: path, Err: errIrregular}
	}
	file, err := os.OpenFile(path, readingFlags, 0)
	if err != nil {
		return nil, 0, err
	}
	// Only now is the size sure: a network drive may have answered from its cache.
	info, err = file.Stat()
	f.files = append(f.files, openFile{file, info})
	if err != nil {
		return nil, 0, err
	}
	return file, info.Size(), nil
}

// checkUnchanged fails if a file was written to after it was opened, as happens
// during an upload. What was checked is then not what the file holds.
func (f *openFiles) checkUnchanged() error {
	for _, file := range f.files {
		now, err := file.Stat()
		if err != nil {
			return err
		}
		if was := file.info; now.Size() != was.Size() || !now.ModTime().Equal(was.ModTime()) {
			return &fs.PathError{Op: "read", Path: file.Name(), Err: errChanged}
		}
	}
	return nil
}

func (f *openFiles) examinePath(ctx context.Context, o Options) (*Examination, error) {
	r, size, err := f.open(o.Name)
	if errors.Is(err, errIrregular) {
		return f.examineStream(ctx, func() (io.ReadCloser, error) { return os.Open(o.Name) }, o)
	}
	if err == nil && size <= int64(len(smallFile{})) {
		f.held = smallFiles.Get().(*smallFile)
		_, err = io.ReadFull(io.NewSectionReader(r, 0, size), f.held[:size])
		r = bytes.NewReader(f.held[:size])
	}
	if err != nil {
		return &Examination{Report: unreadable(err, &o)}, ctx.Err()
	}
	if o.OpenSegment == nil {
		o.SegmentName = o.neighbours.finder(ctx, o.Name, r, size)
		o.OpenSegment = f.segmentOpener(o.SegmentName)
	}
	x, err := Examine(ctx, r, size, o)
	if err != nil {
		return nil, err
	}
	if err := f.checkUnchanged(); err != nil {
		return &Examination{Report: unreadable(err, &o)}, nil
	}
	return x, nil
}

func (f *openFiles) examineStream(
	ctx context.Context, open func() (io.ReadCloser, error), o Options,
) (*Examination, error) {
	if o.MaxInput < 0 {
		o.MaxInput = math.MaxInt64 - 1
	}
	spool, err := staged.NewScratch()
	if err != nil {
		return nil, err
	}
	f.spool = spool
	var size int64
	done := make(chan error, 1)
	go func() {
		r, err := open()
		if err == nil {
			size, err = io.Copy(spool, io.LimitReader(r, o.MaxInput+1))
			_ = r.Close() // it was only read
		}
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err = <-done:
	}
	switch {
	case errors.Is(err, staged.ErrScratch):
		return nil, err
	case err != nil:
		return &Examination{Report: unreadable(err, &o)}, nil
	case size > o.MaxInput:
		return overInputLimit(&o), nil
	}
	return Examine(ctx, spool, size, o)
}
