package inside

import (
	"io"
	"iter"
)

// stream lets a function read what a decoder writes. The two take turns on one
// thread, so nothing is queued between them.
type stream struct {
	chunk  []byte
	pause  func(struct{}) bool // until there is a chunk; false at the end
	resume func() (struct{}, bool)
	// close tells the reader that there is no more, and waits for it to return.
	close func()
}

func newStream(read func(io.Reader)) *stream {
	s := new(stream)
	s.resume, s.close = iter.Pull(func(pause func(struct{}) bool) {
		s.pause = pause
		read(s)
	})
	s.resume() // so that read runs even if there is no content
	return s
}

// feed returns when the reader has taken the chunk, or wants no more.
func (s *stream) feed(chunk []byte) {
	s.chunk = chunk
	s.resume()
	s.chunk = nil
}

func (s *stream) Write(p []byte) (int, error) {
	s.feed(p)
	return len(p), nil
}

func (s *stream) Read(p []byte) (int, error) {
	for len(s.chunk) == 0 {
		if s.pause == nil || !s.pause(struct{}{}) {
			s.pause = nil
			return 0, io.EOF
		}
	}
	n := copy(p, s.chunk)
	s.chunk = s.chunk[n:]
	return n, nil
}
