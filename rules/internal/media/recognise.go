package media

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// HeadLength is how many of the first octets [Recognise] looks at.
const HeadLength = 4096

// Recognise returns the kind of content that starts with head. It names a kind only
// on evidence that text would not give by chance.
func Recognise(head []byte) Kind {
	if len(head) == 0 {
		return Empty
	}
	head = head[:min(len(head), HeadLength)]
	for i := range kinds {
		if kinds[i].fits(head) {
			return kinds[i].kind
		}
	}
	if narrowed, isWide := narrow(head); isWide {
		head = narrowed
	}
	if kind := textKind(head); kind != Text || !looksBinary(head) {
		return kind
	}
	return Binary
}

// RecogniseAs is [Recognise] for a file that is given as t. Readers of JAR and PDF files allow
// other octets to come first, such as a script. head should be the first 64 KiB.
func RecogniseAs(t Type, head []byte) Kind {
	const pdfLead = 1024 // what Acrobat and browsers search
	kind := Recognise(head)
	if kind != Text && kind != Binary {
		return kind
	}
	switch {
	case t.Name == "application/pdf" && bytes.Contains(head[:min(len(head), pdfLead+len("%PDF-"))], []byte("%PDF-")):
		return PDF
	case t.IsZIP() && bytes.Contains(head, []byte("PK\x03\x04")):
		return ZIP
	}
	return kind
}

func (r *kindRow) fits(head []byte) bool {
	if r.signatures == nil {
		return r.confirm != nil && r.confirm(head)
	}
	starts := slices.ContainsFunc(r.signatures, func(s string) bool { return startsAs(head, s) })
	return starts && (r.confirm == nil || r.confirm(head))
}

func startsAs(head []byte, signature string) bool {
	for i := range len(signature) {
		if i == len(head) || (signature[i] != '?' && signature[i] != head[i]) {
			return false
		}
	}
	return true
}

const stuffing = "\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff"

// isControl leaves out the controls that text has: tab to carriage return, the end of
// file of MS-DOS, and the shifts and the escape of ISO 2022.
func isControl(c byte) bool { return c < '\t' || (c > 0x0f && c < ' ' && c != 0x1a && c != 0x1b) }

// looksBinary lets text have a stray control. Random octets have one in eleven. A stream that is
// mostly stuffing has few, but no text has such a run of 0xff.
func looksBinary(head []byte) bool {
	if bytes.Contains(head, []byte(stuffing)) {
		return true
	}
	controls := 0
	for _, c := range head {
		if isControl(c) {
			controls++
		}
	}
	return controls > 1 && controls*32 > len(head)
}

// notProse confirms a signature that is all letters. A file that ends soon after it is a cut one.
func notProse(head []byte) bool { return len(head) <= 6 || hasEarlyControl(head) }

// hasEarlyControl looks only at the header, since what follows may be plain padding, as silence is.
func hasEarlyControl(head []byte) bool {
	return slices.ContainsFunc(head[:min(len(head), 64)], isControl)
}

func hasAVIFBrand(head []byte) bool {
	brands := head[:min(int64(binary.BigEndian.Uint32(head)), int64(len(head)))]
	return bytes.Contains(brands, []byte("avif")) || bytes.Contains(brands, []byte("avis"))
}

// hasIcon looks for a count of images, and at the first one's number of planes.
func hasIcon(head []byte) bool { return len(head) >= 22 && head[4] > 0 && head[11] == 0 }

// hasFontTable looks for the name of the first table.
func hasFontTable(head []byte) bool {
	return head[0] != 0 || (len(head) >= 16 && isAlphanumeric(head[12]) && isAlphanumeric(head[13]))
}

func isAlphanumeric(c byte) bool { return ('a' <= c|0x20 && c|0x20 <= 'z') || ('0' <= c && c <= '9') }

// isMPEGAudio takes a tag, or the header of a frame: ISO/IEC 11172-3, section 2.4.1.3.
func isMPEGAudio(head []byte) bool {
	if head[0] != 0xff {
		return true
	}
	if len(head) < 4 || head[1]&0xe0 != 0xe0 {
		return false
	}
	version, layer, bitRate, sampleRate := head[1]>>3&3, head[1]>>1&3, head[2]>>4, head[2]>>2&3
	switch {
	case version == 1 || layer == 0 || bitRate == 15 || sampleRate == 3:
		return false
	case layer == 3: // layer I, whose header can start as the byte order mark of UTF-16 does
		return version == 3 && hasSecondFrame(head)
	}
	return hasEarlyControl(head) || looksBinary(head)
}

// hasSecondFrame looks for a like header after a frame of MPEG-1 layer I.
func hasSecondFrame(head []byte) bool {
	bitRate, sampleRate := 32000*int(head[2]>>4), [...]int{44100, 48000, 32000}[head[2]>>2&3]
	const slot, padded = 4, 0x02
	length := slot * (12*bitRate/sampleRate + int(head[2]&padded>>1))
	return bitRate > 0 && length+3 <= len(head) &&
		bytes.Equal(head[length:length+2], head[:2]) && head[length+2]&0x0c == head[2]&0x0c
}

// isJavaClass finds a version where a macOS program, with the same signature, has a small count.
func isJavaClass(head []byte) bool { return len(head) < 8 || binary.BigEndian.Uint32(head[4:]) >= 45 }

func isProgram(head []byte) bool { return bytes.IndexByte(head[:min(len(head), 64)], 0) >= 0 }

func isTar(head []byte) bool {
	return len(head) > 265 && string(head[257:262]) == "ustar" && bytes.IndexByte(head[262:265], 0) >= 0
}

// isTransportStream looks for the sync octet of each packet, which may have a time before it.
func isTransportStream(head []byte) bool {
	const packet = 188
	for _, lead := range [...]int{0, 4} {
		at := lead
		for at < len(head) && head[at] == 0x47 {
			at += lead + packet
		}
		if at >= len(head) && len(head) >= 2*packet && slices.ContainsFunc(head, isControl) {
			return true
		}
	}
	return false
}

// narrow turns UTF-16 or UTF-32 into one octet for each unit, which is enough to find markup.
// Without a byte order mark, it takes only text that is nearly all ASCII.
func narrow(head []byte) (narrowed []byte, isWide bool) {
	for _, form := range [...]struct {
		mark       string
		width, low int
	}{{"\xff\xfe\x00\x00", 4, 0}, {"\x00\x00\xfe\xff", 4, 3}, {"\xff\xfe", 2, 0}, {"\xfe\xff", 2, 1}} {
		text, marked := bytes.CutPrefix(head, []byte(form.mark))
		if !marked && bytes.IndexByte(head[:min(len(head), 2)], 0) < 0 {
			continue
		}
		ascii := 0
		narrowed = nil
		for ; len(text) >= form.width; text = text[form.width:] {
			c := text[form.low]
			if c == 0 || bytes.Count(text[:form.width], []byte{0}) < form.width-1 {
				c = 0x80
			} else if c < 0x7f && !isControl(c) {
				ascii++
			}
			narrowed = append(narrowed, c)
		}
		if marked && form.width == 2 && !isUTF16(head, form.low) {
			return nil, false
		}
		if marked || ascii*4 > len(narrowed)*3 {
			return narrowed, true
		}
	}
	return nil, false
}

// isUTF16 lets text have a stray unit, as [looksBinary] does. Random octets have half of a
// surrogate pair in one unit of 32, and a stream of sound has runs of zeros.
func isUTF16(head []byte, low int) bool {
	strays, paired := 0, false
	for at := 0; at+1 < len(head); at += 2 {
		upper := head[at+1-low]
		if isSecondHalf := upper&0xfc == 0xdc; isSecondHalf != paired || (upper == 0 && head[at+low] == 0) {
			strays++
		}
		paired = upper&0xfc == 0xd8
	}
	return strays <= 1 || strays*256 <= len(head)
}

// textKind looks at the first element, past comments and instructions.
func textKind(text []byte) Kind {
	kind := Text
	text = bytes.TrimPrefix(text, []byte("\xef\xbb\xbf"))
	for {
		switch text = bytes.TrimLeft(text, " \t\r\n"); {
		case startsWord(text, "<!doctype html"), startsWord(text, "<html"):
			return HTML
		case startsWord(text, "<!doctype svg"), startsWord(text, "<svg"):
			return SVG
		case startsWord(text, "<?xml"):
			kind = XML
			_, text, _ = bytes.Cut(text, []byte("?>"))
		case bytes.HasPrefix(text, []byte("<?")):
			_, text, _ = bytes.Cut(text, []byte("?>"))
		case bytes.HasPrefix(text, []byte("<!--")):
			_, text, _ = bytes.Cut(text, []byte("-->"))
		default:
			return kind
		}
	}
}

func startsWord(text []byte, word string) bool {
	n := len(word)
	return len(text) > n && bytes.EqualFold(text[:n], []byte(word)) && bytes.IndexByte([]byte(" \t\r\n>/"), text[n]) >= 0
}
