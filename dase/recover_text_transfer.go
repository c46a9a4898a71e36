package dase

import (
	"bytes"
	"unicode/utf8"
)

// recogniseTextTransfer looks for the marks of a file that FTP, version control or
// a program's string type has handled as text. That one fault explains all others.
func (p *recovery) recogniseTextTransfer(a *Archive) {
	wasZip := p.startsAsZip() || p.holds(0, "\ufeffPK")
	if len(p.segments) > 1 || !wasZip || a.SecondDirectory != 0 || a.overwritten {
		return
	}
	if a.Recoded = p.recoded(); !a.Recoded {
		a.LineEnds = p.lineEnds(a)
	}
}

// recoded recognises binary data that has become UTF-8. It is then valid
// throughout, and rich in replacement characters or in Latin-1's controls,
// which neither real text nor a real archive is.
func (p *recovery) recoded() bool {
	const enough = 6
	sample, marks := p.peek(0, maxRead), 0
	for len(sample) >= utf8.UTFMax {
		r, n := utf8.DecodeRune(sample)
		if r == utf8.RuneError && n == 1 {
			return false
		}
		sample, marks = sample[n:], marks+count(r == utf8.RuneError || (r >= 0x80 && r < 0xa0))
	}
	return marks >= enough
}

// lineEnds recognises a transfer in text mode. That leaves line ends of one sort
// only, and moves the directory trailer by the number that it changed.
func (p *recovery) lineEnds(a *Archive) string {
	trailer := int64(-1)
	for trailer = range p.trailerMarkers() {
		break
	}
	if trailer < 0 {
		return ""
	}
	bare, paired := p.countLineEnds(Span{0, trailer})
	record := p.peek(trailer, 2*directoryTrailerSize)
	if bare == 0 {
		record = bytes.ReplaceAll(record, []byte("\r\n"), []byte("\n"))
	}
	if len(record) < directoryTrailerSize {
		return ""
	}
	c := cursor(record)
	t := c.directoryTrailer(trailer)
	added := trailer - int64(t.DirectoryOffset) - int64(t.Size)
	if added == 0 || a.Zip64 != nil {
		return ""
	}

	// One stray run, or one loss, has other likely causes.
	short, restorable := 0, false
	for _, e := range a.Entries {
		if e.Missing > 0 && paired == 0 {
			short++
			feeds, _ := p.countLineEnds(e.Data)
			restorable = restorable || (e.Header.Method == 0 && feeds == e.Missing && feeds > 1)
		}
	}
	const longWithoutCRLF = 1 << 19 // compressed data has the pair once in 64 KiB
	lostByChance := p.size > longWithoutCRLF && -added < p.size>>13
	switch {
	case bare == 0 && added > 0 && added <= paired && (added > paired*3/4 || len(a.Gaps) > 1):
		return "LF to CR LF"
	case paired == 0 && added < 0 && -added <= bare && (restorable || short > 1 || lostByChance):
		return "CR LF to LF"
	}
	return ""
}

// countLineEnds counts the line feeds without and with a carriage return before
// them. It stops once it has seen both.
func (p *recovery) countLineEnds(span Span) (bare, paired int64) {
	var last byte
	p.scan(span, func(b []byte) bool {
		pairs := bytes.Count(b, []byte("\r\n")) + count(last == '\r' && b[0] == '\n')
		paired += int64(pairs)
		bare += int64(bytes.Count(b, []byte("\n")) - pairs)
		last = b[len(b)-1]
		return bare == 0 || paired == 0
	})
	return bare, paired
}
