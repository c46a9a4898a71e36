package dase

import "bytes"

// Recovery from a download that stopped and was tried again, with the second attempt
// appended to the first. The file is then part of an archive followed by all of it.

// readRestarted returns the whole archive, if all that comes before it is one or more
// copies of its start. The copies are then a gap, and no entry is read from them.
func (p *recovery) readRestarted() *Archive {
	t := p.closingTrailer()
	if t == nil || len(p.segments) > 1 || p.marker(0) != EntryHeaderMarker {
		return nil
	}
	c, _ := p.claimAt(t.Offset) // the trailer is whole
	start := c.end - c.size - c.offset
	if start <= 0 || c.size == 0 || !p.repeatsStartOf(Span{start, p.size - start}) {
		return nil
	}
	p.start = start
	a := p.read(p.readDirectory(c.end - c.size))
	a.restartedAt = start
	a.layOut(p.source)
	return a
}

// repeatsStartOf reports whether the octets before the archive are runs that each
// repeat its start, and stop short of its end.
func (p *recovery) repeatsStartOf(archive Span) bool {
	for pos := int64(0); pos < archive.Offset; {
		same := p.commonLength(pos, archive.Offset, min(archive.Offset-pos, archive.Length))
		if same == archive.Length {
			return false // that is a second archive, joined on
		}
		if pos+same == archive.Offset {
			return true
		}
		// The next attempt may begin with the very octets that this one would have had next.
		next := pos + same
		for next > pos && p.commonLength(next, archive.Offset, EntryHeaderSize) < EntryHeaderSize {
			if next--; pos+same-next >= EntryHeaderSize {
				return false
			}
		}
		if next == pos {
			return false
		}
		pos = next
	}
	return true
}

// commonLength counts the octets that are the same from two offsets on, up to most.
func (p *recovery) commonLength(x, y, most int64) (same int64) {
	var piece []byte
	for same < most {
		n := int(min(most-same, max(same, minRead), maxRead))
		piece = append(piece[:0], p.peek(x+same, n)...)
		other := p.peek(y+same, n)
		p.spend(n)
		if len(piece) == n && bytes.Equal(piece, other) {
			same += int64(n)
			continue
		}
		for i := 0; i < min(len(piece), len(other)) && piece[i] == other[i]; i++ {
			same++
		}
		break
	}
	return same
}
