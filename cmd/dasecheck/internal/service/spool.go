package service

import (
	"bytes"
	"io"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// spoolMemory is the most that a spool holds before it moves to a file.
const spoolMemory = 256 << 10

// spool holds a body or a reply. It is written first and read afterwards.
type spool struct {
	memory []byte
	file   *staged.Scratch
	size   int64
}

func (s *spool) Write(p []byte) (int, error) {
	if err := s.store(p); err != nil {
		return 0, err
	}
	s.size += int64(len(p))
	return len(p), nil
}

func (s *spool) store(p []byte) (err error) {
	if s.file == nil && len(s.memory)+len(p) <= spoolMemory {
		s.memory = append(s.memory, p...)
		return nil
	}
	if s.file == nil {
		if s.file, err = staged.NewScratch(); err != nil {
			return err
		}
		p, s.memory = append(s.memory, p...), nil
	}
	_, err = s.file.Write(p)
	return err
}

func (s *spool) ReadAt(p []byte, offset int64) (int, error) {
	if s.file != nil {
		return s.file.ReadAt(p, offset)
	}
	return bytes.NewReader(s.memory).ReadAt(p, offset)
}

// since returns what has been written from an offset on.
func (s *spool) since(offset int64) *io.SectionReader {
	return io.NewSectionReader(s, offset, s.size-offset)
}

func (s *spool) discard() { s.file.Discard() }

func octets(content []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content)))
}
