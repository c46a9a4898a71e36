package staged

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// ErrScratch matches every failure of a [Scratch] file. Such a failure is the machine's, and says
// nothing about an archive. Its text names the folder, so it is for the operator alone.
var ErrScratch = errors.New("cannot use the folder for temporary files")

// Scratch is a file in the system's temporary folder, for content that is too long for memory.
// It is written first and read afterwards, and goes when it is closed.
type Scratch struct {
	file   *os.File
	folder string
}

// NewScratch returns an empty file that not even a kill leaves behind.
func NewScratch() (*Scratch, error) {
	s := &Scratch{folder: os.TempDir()}
	var err error
	if s.file, err = createNameless(s.folder); err != nil {
		return nil, s.explain(err)
	}
	return s, nil
}

func (s *Scratch) Write(p []byte) (int, error) {
	n, err := s.file.Write(p)
	return n, s.explain(err)
}

// ReadAt implements [io.ReaderAt].
func (s *Scratch) ReadAt(p []byte, offset int64) (int, error) {
	n, err := s.file.ReadAt(p, offset)
	if errors.Is(err, io.EOF) {
		return n, io.EOF
	}
	return n, s.explain(err)
}

// Discard frees the file. It may be called more than once, and on nil.
func (s *Scratch) Discard() {
	if s != nil {
		_ = s.file.Close() // its content is not wanted
	}
}

// explain names the folder in place of the file, whose name would tell the operator nothing.
func (s *Scratch) explain(err error) error {
	if err == nil {
		return nil
	}
	if placed, ok := errors.AsType[*fs.PathError](err); ok {
		err = placed.Err
	}
	// The cause is not wrapped: a caller would take fs.ErrNotExist to be about its own file.
	return fmt.Errorf("%w, %s: %s; make room there, or name another folder in TMPDIR", ErrScratch, s.folder, err.Error())
}
