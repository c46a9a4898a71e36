package service

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// spoolMemory is the most that a spool holds before it moves to a file.
const spoolMemory = 256 << 10

// spool holds a body or a reply. It is written first and read afterwards.
type spool struct {
	memory []byte
	file   *os.File
	named  bool // the file still has its name
	size   int64
	// err is the first failure to write, which is the service's fault and not the client's.
	err error
}

func (s *spool) Write(p []byte) (int, error) {
	if err := s.store(p); err != nil {
		s.err = fmt.Errorf("cannot spool: %w", err)
		return 0, s.err
	}
	s.size += int64(len(p))
	return len(p), nil
}

func (s *spool) store(p []byte) error {
	if s.file == nil && len(s.memory)+len(p) <= spoolMemory {
		s.memory = append(s.memory, p...)
		return nil
	}
	if s.file == nil {
		file, err := os.CreateTemp("", "dasecheck-*")
		if err != nil {
			return err
		}
		// Where an open file can lose its name, not even a kill leaves it behind.
		s.file, s.named = file, os.Remove(file.Name()) != nil
		p, s.memory = append(s.memory, p...), nil
	}
	_, err := s.file.Write(p)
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

func (s *spool) discard() {
	if s.file != nil {
		_ = s.file.Close() // its content is not wanted
	}
	if s.named {
		_ = os.Remove(s.file.Name())
	}
}

func octets(content []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content)))
}
