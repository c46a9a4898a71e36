// Package receiver is a plain receiver for A/100-5, in which the command mutants
// plants its bugs. It shares no code with the project's own reader.
//
// It is built like a small device. It reads the file in chunks and passes content
// on by the buffer, and its tables have fixed sizes and serve one entry after
// another. It is only given sound archives, so it checks little.
// Its tables are made in functions, since a bug is chosen after the program starts.
package receiver

import "fmt"

// The markers and the lengths of the fixed parts, from Tables 1 to 5.
const (
	headerMarker    = 0x04034b50
	trailerMarker   = 0x08074b50
	directoryMarker = 0x02014b50
	endMarker       = 0x06054b50

	headerLength    = 30
	directoryLength = 46
	endLength       = 22
	longestComment  = 65535
)

// flagTrailer is bit 3 of Table 7.
const flagTrailer = 8

type receiver struct {
	file []byte
	// sector is the part of the file in which a structure was last read, from sectorStart on.
	sector      []byte
	sectorStart int
	header      int // where the entry in hand starts
	in          input
	out         output
	tables

	shrink  shrinkState
	reduce  reduceState
	implode implodeState
	inflate inflateState
}

// Receive calls deliver with each entry that it decodes. The content is only good
// during the call. It stops at the first fault.
func Receive(archive []byte, deliver func(pathname string, content []byte)) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("the receiver stopped: %v", fault)
		}
	}()
	r := &receiver{
		file: archive, sector: make([]byte, 0, chunkSize), in: input{chunk: make([]byte, chunkSize)}, out: newOutput(),
		shrink: newShrink(), reduce: newReduce(), implode: newImplode(), inflate: newInflate(),
	}
	r.readDirectory(r.findEnd(), deliver)
	return nil
}

// require stops the receiver unless something holds.
func require(holds bool, what string) {
	if !holds {
		panic("it needs " + what)
	}
}

func (r *receiver) u8(at int) int {
	if at < r.sectorStart || at >= r.sectorStart+len(r.sector) {
		r.sectorStart = at - at%cap(r.sector)
		r.sector = append(r.sector[:0], r.file[r.sectorStart:min(r.sectorStart+cap(r.sector), len(r.file))]...)
	}
	return int(r.sector[at-r.sectorStart])
}

func (r *receiver) u16(at int) int { return r.u8(at) | r.u8(at+1)<<8 }

func (r *receiver) u32(at int) int64 {
	return int64(r.u8(at)) | int64(r.u8(at+1))<<8 | int64(r.u8(at+2))<<16 | int64(r.u8(at+3))<<24
}

func (r *receiver) text(at, length int) string {
	var octets []byte
	for i := range length {
		octets = append(octets, byte(r.u8(at+i)))
	}
	return string(octets)
}

// findEnd returns the offset of the directory trailer. The comment may hold
// false ones, but only the true one lies where its directory ends.
func (r *receiver) findEnd() int {
	for comment := 0; comment <= longestComment; comment++ {
		at := len(r.file) - comment - endLength
		if r.u32(at) != endMarker {
			continue
		}
		size := r.u32(at + 12)
		offset := r.u32(at + 16)
		if offset+size == int64(at) {
			require(r.u16(at+20) == comment, "a true dtCommentLength")
			return at
		}
	}
	panic("it needs a directory trailer")
}

func (r *receiver) readDirectory(end int, deliver func(string, []byte)) {
	count := r.u16(end + 10)
	at := int(r.u32(end + 16))
	for range count {
		require(r.u32(at) == directoryMarker, "deMarker")
		compressed := int(r.u32(at + 20))
		pathnameLength := r.u16(at + 28)
		extensionLength := r.u16(at + 30)
		commentLength := r.u16(at + 32)
		r.header = int(r.u32(at + 42))
		r.readEntry(compressed, deliver)
		at += directoryLength + pathnameLength + extensionLength + commentLength
	}
}

func (r *receiver) readEntry(compressed int, deliver func(string, []byte)) {
	header := r.header
	require(r.u32(header) == headerMarker, "ehMarker")
	flags := r.u8(header + 6)
	method := r.u16(header + 8)
	pathnameLength := r.u16(header + 26)
	extensionLength := r.u16(header + 28)
	pathname := r.text(header+headerLength, pathnameLength)
	data := header + headerLength + pathnameLength + extensionLength

	// The CRC and the two sizes are in the same order in the header and the trailer.
	sums := header + 14
	if flags&flagTrailer != 0 {
		require(r.u32(data+compressed) == trailerMarker, "etMarker")
		sums = data + compressed + 4
	}
	crc := r.u32(sums)
	require(r.u32(sums+4) == int64(compressed), "one compressed size")
	size := int(r.u32(sums + 8))

	r.in.start(r.file[data:][:compressed])
	r.out.start(size)
	if r.decode(method, flags) {
		r.flush()
		require(r.out.count == size && int64(^r.out.crc) == crc, "the declared size and CRC")
		deliver(pathname, r.out.content)
	}
}

// decode reports false for a method that is to be ignored (section 4.4).
func (r *receiver) decode(method, flags int) bool {
	switch method {
	case 0:
		for r.out.wantsMore() {
			r.put(byte(r.in.bits(8)))
		}
	case 1:
		r.unshrink()
	case 2, 3, 4, 5:
		r.expand(method - 1)
	case 6:
		r.explode(flags)
	case 8:
		r.inflateBlocks()
	default:
		return false
	}
	return true
}
