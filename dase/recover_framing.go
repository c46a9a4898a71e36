package dase

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// Recovery from the framing of a transfer, which a program saved along with the
// archive. The frames fall anywhere, so they explain all the other faults.

// longestFrameHeader bounds the lines that come before a chunk or a part.
const longestFrameHeader = 4096

// recogniseFraming finds the frames, if the file starts with one and carries an archive.
func (p *recovery) recogniseFraming(a *Archive) {
	if len(p.segments) > 1 || p.startsAsZip() {
		return
	}
	kind, frames := KindHTTPChunks, p.chunkFrames()
	if frames == nil {
		kind, frames = KindFormData, p.formDataFrames()
	}
	startsArchive := func(frame Span) bool { return p.holds(frame.End(), "PK") }
	if frames == nil || (len(a.Entries) == 0 && !slices.ContainsFunc(frames, startsArchive)) {
		return
	}
	a.Framing, a.Frames = kind, frames
	a.layOut(p.source)
}

// lineAt returns the octets from pos up to the given ending, or false if that is not near.
func (p *recovery) lineAt(pos int64, ending string) (string, bool) {
	line, _, found := bytes.Cut(p.peek(pos, longestFrameHeader), []byte(ending))
	p.spend(len(line))
	if !found {
		return "", false
	}
	return string(line), true
}

// chunkFrames returns what lies around the chunks of RFC 9112, section 7.1. Each chunk
// comes after a line with its length in hexadecimal. S3 adds a signature to that line.
func (p *recovery) chunkFrames() (frames []Span) {
	var frameStart, pos int64
	if p.holds(0, "HTTP/1.") {
		header, _ := p.lineAt(0, "\r\n\r\n")
		pos = int64(len(header + "\r\n\r\n"))
	}
	for {
		line, found := p.lineAt(pos, "\r\n")
		digits, _, _ := strings.Cut(line, ";")
		length, err := strconv.ParseUint(strings.TrimRight(digits, " \t"), 16, 48)
		if !found || err != nil {
			return frames
		}
		if length == 0 { // the last chunk, after which only fields can come
			return append(frames, Span{frameStart, p.size - frameStart})
		}
		chunk := Span{pos + int64(len(line+"\r\n")), int64(length)}
		frames = append(frames, Span{frameStart, chunk.Offset - frameStart})
		if !p.holds(chunk.End(), "\r\n") {
			return frames
		}
		frameStart, pos = chunk.End(), chunk.End()+2
	}
}

// formDataFrames returns what lies around the parts of RFC 7578. An upload that was
// sent in pieces has a whole wrapper for each, and its boundary may differ.
func (p *recovery) formDataFrames() (frames []Span) {
	var frameStart, pos int64
	for {
		for p.holds(pos, "\r\n") {
			pos += 2
		}
		header, found := p.lineAt(pos, "\r\n\r\n")
		boundary, _, _ := strings.Cut(header, "\r\n")
		if !found || !strings.HasPrefix(boundary, "--") || !strings.Contains(strings.ToLower(header), "form-data") {
			break
		}
		part := pos + int64(len(header+"\r\n\r\n"))
		frames = append(frames, Span{frameStart, part - frameStart})
		frameStart = p.find("\r\n"+boundary, part)
		pos = frameStart
		if closing := "\r\n" + boundary + "--"; p.holds(pos, closing) {
			pos += int64(len(closing))
		}
	}
	if frames != nil && frameStart < p.size {
		frames = append(frames, Span{frameStart, min(pos, p.size) - frameStart})
	}
	return frames
}

// find returns the first offset from pos on at which the text stands, or the file's size.
func (p *recovery) find(text string, pos int64) int64 {
	for {
		b := p.from(pos, len(text))
		if len(b) < len(text) {
			return p.size
		}
		if i := bytes.Index(b, []byte(text)); i >= 0 {
			p.spend(i)
			return pos + int64(i)
		}
		p.spend(len(b))
		pos += int64(len(b) - len(text) + 1)
	}
}
