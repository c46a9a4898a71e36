package preflight

import (
	"errors"
	"fmt"
	"io"
)

// blockSize is the unit in which a memoryFile grows. One slice would be copied
// as it grew, and take twice the memory meanwhile.
const blockSize = 64 << 10

var errOverLimit = errors.New("the output would be over the limit")

// memoryFile is a [scratch] for where there is no file system.
type memoryFile struct {
	blocks         [][]byte
	size, position int64
	limit          int64 // zero for none
	dst            io.Writer
}

func (f *memoryFile) Write(p []byte) (int, error) {
	n, err := f.WriteAt(p, f.position)
	f.position += int64(n)
	return n, err
}

func (f *memoryFile) WriteAt(p []byte, offset int64) (n int, err error) {
	end := offset + int64(len(p))
	if f.limit > 0 && end > f.limit {
		return 0, fmt.Errorf("%w of %d octets", errOverLimit, f.limit)
	}
	for int64(len(f.blocks))*blockSize < end {
		f.blocks = append(f.blocks, make([]byte, blockSize))
	}
	for n < len(p) {
		n += copy(f.from(offset+int64(n)), p[n:])
	}
	f.size = max(f.size, end)
	return n, nil
}

func (f *memoryFile) ReadAt(p []byte, offset int64) (n int, err error) {
	if left := max(f.size-offset, 0); left < int64(len(p)) {
		p, err = p[:left], io.EOF
	}
	for n < len(p) {
		n += copy(p[n:], f.from(offset+int64(n)))
	}
	return n, err
}

// from returns the octets from offset to the end of its block.
func (f *memoryFile) from(offset int64) []byte { return f.blocks[offset/blockSize][offset%blockSize:] }

func (f *memoryFile) Seek(offset int64, whence int) (int64, error) {
	if whence != io.SeekStart {
		return 0, errors.ErrUnsupported
	}
	f.position = offset
	return offset, nil
}

func (f *memoryFile) Commit() error {
	_, err := io.Copy(f.dst, io.NewSectionReader(f, 0, f.size))
	return err
}

func (f *memoryFile) Discard() {}

// Truncate only shortens the file.
func (f *memoryFile) Truncate(size int64) error {
	f.size = min(f.size, size)
	return nil
}
