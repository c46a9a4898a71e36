package draft

import (
	"io"
	"sort"

	"github.com/dasecheck/dasecheck/dase"
)

// hollowFile holds only the structures of an archive. All between them reads as zeros.
type hollowFile struct {
	pieces []piece // in order
	size   int64
}

type piece struct {
	offset int64
	octets []byte
}

func (f *hollowFile) put(s dase.Structure) {
	octets := dase.Append(nil, s)
	f.pieces = append(f.pieces, piece{f.size, octets})
	f.size += int64(len(octets))
}

func (f *hollowFile) ReadAt(p []byte, offset int64) (n int, err error) {
	if left := max(f.size-offset, 0); left < int64(len(p)) {
		p, err = p[:left], io.EOF
	}
	clear(p)
	first := sort.Search(len(f.pieces), func(i int) bool {
		return f.pieces[i].offset+int64(len(f.pieces[i].octets)) > offset
	})
	for _, piece := range f.pieces[first:] {
		at := piece.offset - offset
		if at >= int64(len(p)) {
			break
		}
		copy(p[max(at, 0):], piece.octets[max(-at, 0):])
	}
	return len(p), err
}
