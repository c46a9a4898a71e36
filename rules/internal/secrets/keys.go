// Package secrets finds private keys in a file as it streams past, and tells a file of public
// certificates from one that may hold more. It never hands on any part of a key.
package secrets

import (
	"bytes"
	"slices"
)

// Key says where a private key is. It is zero if there is none.
type Key struct {
	// Form is "PEM", "OpenSSH", "PGP" or "PuTTY".
	Form string
	// Line is that of the words that announce the key, from 1.
	Line int64
}

// How far around the words that announce a key it can take to be sure of it, in UTF-16.
const (
	lookBehind = 128
	lookAhead  = 8 << 10
)

// Find returns the first private key in a whole file.
func Find(content []byte) Key {
	s := Scanner{held: content}
	return s.Close()
}

// Scanner is [Find] for a file that is written to it in pieces. The zero value is ready for use.
type Scanner struct {
	key Key
	// held is the part of the file in hand, of which the first searched octets have been searched.
	held     []byte
	searched int
	// lines counts those that came before held.
	lines int64
}

func (s *Scanner) Write(p []byte) (int, error) {
	const mostHeld = 64 << 10
	for piece := range slices.Chunk(p, mostHeld/2) {
		if s.key.Form != "" {
			break
		}
		if s.held = append(s.held, piece...); len(s.held) < mostHeld/2 {
			continue
		}
		s.search(len(s.held) - lookAhead)
		done := s.held[:s.searched-lookBehind]
		s.lines += int64(bytes.Count(done, []byte("\n")))
		s.held, s.searched = s.held[:copy(s.held, s.held[len(done):])], lookBehind
	}
	return len(p), nil
}

// Close returns the first private key in what was written.
func (s *Scanner) Close() Key {
	s.search(len(s.held))
	return s.key
}

// search looks for announcements that start before end. Each has a capital P, which is quick to find.
func (s *Scanner) search(end int) {
	for at := s.searched; s.key.Form == ""; at++ {
		next := bytes.IndexByte(s.held[at:end], 'P')
		if next < 0 {
			break
		}
		at += next
		after := text(s.held[at:min(at+lookAhead, len(s.held))])
		if !after.startsWith("PRI") && !after.startsWith("Pri") {
			continue
		}
		if form := keyAt(s.held[max(at-lookBehind, 0):at], after); form != "" {
			s.key = Key{form, 1 + s.lines + int64(bytes.Count(s.held[:at], []byte("\n")))}
		}
	}
	s.searched = end
}

// keyAt returns the form of the key that is announced between before and after, or "".
func keyAt(before []byte, after text) (form string) {
	if rest := after; rest.cut("Private-Lines:") && hasBody(rest, puttyBody) {
		return "PuTTY"
	}
	if !after.cut("PRIVATE KEY") && !after.cut("PRIVATE%20KEY") {
		return ""
	}
	isPGP := after.cut(" BLOCK") || after.cut("%20BLOCK")
	// RFC 4716 has a space and four hyphens, and RFC 7468 has five.
	if !after.cut("----") && !after.cut(" ----") && !after.cut("%20----") {
		return ""
	}
	after.cut("-")
	before = bytes.ReplaceAll(before, []byte{0}, nil)
	label := before[bytes.LastIndexByte(before, '-')+1:]
	switch {
	case !bytes.Contains(label, []byte("BEGIN")) || !hasBody(after, pemBody):
		return ""
	case isPGP:
		return "PGP"
	case bytes.Contains(label, []byte("OPENSSH")):
		return "OpenSSH"
	}
	return "PEM"
}

// text is what is left to read. A zero octet after a character is passed with it, which is
// all that it takes to read the ASCII in UTF-16 of either byte order.
type text []byte

// next takes one character. The text must not be empty.
func (t *text) next() byte {
	c := (*t)[0]
	if *t = (*t)[1:]; len(*t) > 0 && (*t)[0] == 0 {
		*t = (*t)[1:]
	}
	return c
}

// cut takes the prefix, if the text starts with it.
func (t *text) cut(prefix string) bool {
	rest := *t
	for i := range len(prefix) {
		if len(rest) == 0 || rest.next() != prefix[i] {
			return false
		}
	}
	*t = rest
	return true
}

func (t *text) startsWith(prefix string) bool {
	rest := *t
	return rest.cut(prefix)
}
