package receiver

import (
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"hash/fnv"
	"slices"
	"strings"
)

// This file has what the written bugs ask about the receiver's state, and the
// tables that only a receiver with such a bug keeps. The sound receiver calls
// none of it, and no bug is planted in it.

// Taken counts the octets of data that have been read.
func (in *input) Taken() int { return in.fetched - in.filled + in.next }

// IsUsedUp reports whether the last octet of data has been read.
func (in *input) IsUsedUp() bool { return in.Taken() == len(in.data) }

// Left counts the bits before the next multiple of n octets, where the data starts at origin.
func (in *input) Left(origin, n int) int { return (n-(origin+in.Taken())%n)%n*8 + in.held }

// Peek returns the next n bits, or -1 if the data ends before them.
func (in *input) Peek(n int) int {
	value, held := in.buffer, in.held
	for at := in.Taken(); held < n; at, held = at+1, held+8 {
		if at == len(in.data) {
			return -1
		}
		value |= int(in.data[at]) << held
	}
	return value % (1 << n)
}

// Method returns that of the entry that is being decoded.
func (r *receiver) Method() int { return int(binary.LittleEndian.Uint16(r.file[r.header+8:])) }

// Flags returns those of the entry that is being decoded.
func (r *receiver) Flags() int { return int(binary.LittleEndian.Uint16(r.file[r.header+6:])) }

// HeaderExtensions returns ehExtensionLength of the entry that is being decoded.
func (r *receiver) HeaderExtensions() int {
	return int(binary.LittleEndian.Uint16(r.file[r.header+28:]))
}

// IsEmpty reports whether no code is assigned.
func (s *shrinkState) IsEmpty() bool { return !slices.Contains(s.assigned, true) }

// Origin returns where in the file the data starts.
func (r *receiver) Origin() int { return cap(r.file) - cap(r.in.data) }

// Across reports whether length octets lie on both sides of a multiple of n.
func Across(offset, length, n int) bool { return offset%n+length > n }

// Coded counts the symbols that have a code.
func Coded(lengths []int) (n int) {
	for _, length := range lengths {
		n += min(length, 1)
	}
	return n
}

// Room returns the slots that a code needs in a table whose first level has that many bits.
func (t *tree) Room(lengths []int, first int) int {
	more := map[int]int{}
	for symbol, code := range t.assign(lengths) {
		if lengths[symbol] > first {
			more[code%(1<<first)] = max(more[code%(1<<first)], lengths[symbol]-first)
		}
	}
	room := 1 << first
	for _, bits := range more {
		room += 1 << bits
	}
	return room
}

// Extensions returns the data of each extension with an identifier, in the field at an offset.
func (r *receiver) Extensions(at, length int, identifier uint16) (found []string) {
	for field := r.file[at:][:length]; len(field) >= 4; {
		data := field[4:][:binary.LittleEndian.Uint16(field[2:])]
		if binary.LittleEndian.Uint16(field) == identifier {
			found = append(found, string(data))
		}
		field = field[4+len(data):]
	}
	return found
}

// HasExtension reports whether the field at an offset has one with an identifier and so many octets of data.
func (r *receiver) HasExtension(at, length int, identifier uint16, octets int) bool {
	return slices.ContainsFunc(r.Extensions(at, length, identifier), func(data string) bool { return len(data) == octets })
}

// HasHeader reports whether the field at an offset has a MIME header that starts as
// given. The name and the value are written with nothing between them.
func (r *receiver) HasHeader(at, length int, start string) bool {
	return slices.ContainsFunc(r.Extensions(at, length, 0xffff), func(data string) bool {
		return strings.HasPrefix(data[8:], start)
	})
}

// UnicodePath returns the name in extension 0x7075, if it was made for this pathname
// or, where isCurrent is false, for another. Otherwise it returns the pathname.
func (r *receiver) UnicodePath(at, length int, pathname string, isCurrent bool) string {
	for _, data := range r.Extensions(at, length, 0x7075) {
		if len(data) > 5 && (data[1:5] == Hash("CRC-32", pathname)) == isCurrent {
			return data[5:]
		}
	}
	return pathname
}

// tables are those of the bugs, each under its bug's own name.
type tables struct {
	sums map[string]int
	sets map[string]map[string]bool
}

// Sum adds to a counter, and returns it.
func (t *tables) Sum(counter string, more int) int {
	if t.sums == nil {
		t.sums = map[string]int{}
	}
	t.sums[counter] += more
	return t.sums[counter]
}

// Swap sets a counter, and returns what it was.
func (t *tables) Swap(counter string, value int) int {
	was := t.Sum(counter, 0)
	t.Sum(counter, value-was)
	return was
}

// Repeats puts a key in a table, and reports whether it was there.
func (t *tables) Repeats(table, key string) bool {
	if t.sets == nil {
		t.sets = map[string]map[string]bool{}
	}
	if t.sets[table] == nil {
		t.sets[table] = map[string]bool{}
	}
	was := t.sets[table][key]
	t.sets[table][key] = true
	return was
}

// Folders puts a pathname's folders in a table, and returns how many that has.
func (t *tables) Folders(table, pathname string) int {
	for at := range len(pathname) {
		if pathname[at] == '/' {
			t.Repeats(table, pathname[:at])
		}
	}
	return len(t.sets[table])
}

// Hash returns one of the usual 32-bit hashes of a pathname, as a key.
func Hash(kind, pathname string) string {
	var sum uint32
	fold := func(start uint32, step func(h, c uint32) uint32) {
		sum = start
		for _, c := range []byte(pathname) {
			sum = step(sum, uint32(c))
		}
	}
	switch kind {
	case "sum":
		fold(0, func(h, c uint32) uint32 { return h + c })
	case "Java":
		fold(0, func(h, c uint32) uint32 { return h*31 + c })
	case "djb2":
		fold(5381, func(h, c uint32) uint32 { return h*33 + c })
	case "djb2a":
		fold(5381, func(h, c uint32) uint32 { return h*33 ^ c })
	case "sdbm":
		fold(0, func(h, c uint32) uint32 { return h*65599 + c })
	case "FNV-1", "FNV-1a":
		hash := fnv.New32()
		if kind == "FNV-1a" {
			hash = fnv.New32a()
		}
		_, _ = hash.Write([]byte(pathname)) // it cannot fail
		sum = hash.Sum32()
	case "Adler-32":
		sum = adler32.Checksum([]byte(pathname))
	case "CRC-32":
		sum = crc32.ChecksumIEEE([]byte(pathname))
	}
	return string(binary.LittleEndian.AppendUint32(nil, sum))
}

// Has reports whether a pathname has a text in it. A slash stands for either end too.
func Has(pathname, text string) bool { return strings.Contains("/"+pathname+"/", text) }

// Depth counts the folders above a file.
func Depth(pathname string) int { return strings.Count(pathname, "/") }
