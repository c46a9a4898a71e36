// Package spool holds output that must wait, in memory while it is small and
// in a temporary file after that.
package spool

import (
	"bufio"
	"bytes"
	"io"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// inMemory is how many octets a spool holds before it moves to a file.
const inMemory = 2 << 20

// Spool is written from start to end, and then read. As with any
// [bufio.Writer], the first error of writing is kept, and reading returns it.
type Spool struct {
	*bufio.Writer
	store store
}

// New returns an empty spool. The caller calls Discard when it is done.
func New() *Spool {
	s := new(Spool)
	s.Writer = bufio.NewWriterSize(&s.store, 64<<10)
	return s
}

// StopAt makes writing fail once stopped, which may be nil, gives an error.
func (s *Spool) StopAt(stopped func() error) { s.store.stopped = stopped }

// Size returns the number of octets written.
func (s *Spool) Size() int64 { return s.store.size + int64(s.Buffered()) }

// Section returns a reader of length octets from offset on.
func (s *Spool) Section(offset, length int64) (io.Reader, error) {
	if err := s.Flush(); err != nil {
		return nil, err
	}
	if s.store.file != nil {
		return io.NewSectionReader(s.store.file, offset, length), nil
	}
	return io.NewSectionReader(bytes.NewReader(s.store.memory), offset, length), nil
}

// Reader returns a reader of all that was written.
func (s *Spool) Reader() (io.Reader, error) { return s.Section(0, s.Size()) }

// WriteTo copies all that was written to w.
func (s *Spool) WriteTo(w io.Writer) (int64, error) {
	r, err := s.Reader()
	if err != nil {
		return 0, err
	}
	return io.Copy(w, r)
}

// Discard frees the spool. It may be called more than once.
func (s *Spool) Discard() {
	s.store.file.Discard()
	s.store = store{}
}

type store struct {
	memory []byte
	file   *staged.Scratch
	size   int64
	// noFile is set where no temporary file can be made, as in a browser or a
	// read-only container. The spool then stays in memory.
	noFile  bool
	stopped func() error
}

func (s *store) Write(b []byte) (int, error) {
	if s.stopped != nil {
		if err := s.stopped(); err != nil {
			return 0, err
		}
	}
	if s.file == nil && !s.noFile && len(s.memory)+len(b) > inMemory {
		if err := s.moveToFile(); err != nil {
			return 0, err
		}
	}
	s.size += int64(len(b))
	if s.file == nil {
		s.memory = append(s.memory, b...)
		return len(b), nil
	}
	return s.file.Write(b)
}

func (s *store) moveToFile() error {
	s.file, _ = staged.NewScratch()
	if s.noFile = s.file == nil; s.noFile {
		return nil
	}
	_, err := s.file.Write(s.memory)
	s.memory = nil
	return err
}
