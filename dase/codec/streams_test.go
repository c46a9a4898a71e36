package codec

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// stream packs pairs of a value and its width in bits.
func stream(pairs ...int) []byte {
	var (
		buf bytes.Buffer
		out output
	)
	out.reset(&buf)
	for ; len(pairs) > 0; pairs = pairs[2:] {
		out.put(pairs[0], uint(pairs[1]))
	}
	if err := out.close(); err != nil {
		panic(err)
	}
	return buf.Bytes()
}

// nine packs shrink codes of nine bits.
func nine(codes ...int) []byte {
	var pairs []int
	for _, code := range codes {
		pairs = append(pairs, code, 9)
	}
	return stream(pairs...)
}

var (
	inflating = Stream{Method: Deflate}
	shrunk    = Stream{Method: Shrink, Size: 20}
	imploded  = Stream{Method: Implode, Size: 20}
	// flatTree gives 64 values 6 bits each.
	flatTree = []byte{3, 0xf5, 0xf5, 0xf5, 0xf5}
	// halfTree gives them 7 bits each, and so leaves half of the codes unused.
	halfTree = []byte{3, 0xf6, 0xf6, 0xf6, 0xf6}
)

// dynamic starts a final block of 257 and 1 codes, with the given bit lengths
// for code length codes 16, 17, 18 and 0.
func dynamic(l16, l17, l18, l0 int, rest ...int) []byte {
	return stream(append([]int{5, 3, 0, 14, l16, 3, l17, 3, l18, 3, l0, 3}, rest...)...)
}

var faultCases = []struct {
	shows  string
	stream Stream
	data   []byte
	reason Reason
	bit    int64
}{
	{"no octets at all", inflating, nil, NoData, 0},
	{"block type 3", inflating, []byte{7}, BadHeader, 3},
	{"not its complement", inflating, []byte{1, 1, 0, 0, 0}, BadHeader, 40},
	{"ends before", inflating, []byte{1, 2, 0, 0xfd, 0xff, 'a'}, EndsEarly, 48},
	{"not marked final", inflating, []byte{0, 0, 0, 0xff, 0xff}, NoFinalBlock, 40},
	{"not marked final", inflating, []byte{2, 0}, NoFinalBlock, 10},
	{"length code 286", inflating, stream(3, 3, 0b01100011, 8), BadCode, 11},
	{"distance code 30", inflating, stream(3, 3, 0b1000000, 7, 0b01111, 5), BadCode, 15},
	{"reaches back 1 octets", inflating, stream(3, 3, 0b1000000, 7, 0, 5), BadDistance, 15},
	{"287 literal and length", inflating, stream(5, 3, 30, 5, 0, 9), BadHeader, 17},
	{"length code is over-subscribed", inflating, dynamic(1, 1, 1, 0), BadTree, 29},
	{"repeats a previous", inflating, dynamic(1, 1, 0, 0, 0, 3), BadTree, 30},
	{"no code length code", inflating, dynamic(0, 0, 0, 1, 1, 1), BadTree, 30},
	{"passes the 258", inflating, dynamic(0, 0, 1, 1, 255, 8, 255, 8), BadTree, 45},
	{"no end-of-block", inflating, dynamic(0, 0, 1, 1, 255, 8, 109<<1|1, 8), BadTree, 45},
	{"code 300 is not assigned", shrunk, nine('a', 300), FreeCode, 18},
	{"code 257 is not assigned", shrunk, nine(257), FreeCode, 9},
	{"freed by a partial clear", shrunk, nine('a', 'b', 'c', 256, 2, 258), FreeCode, 54},
	{"own prefix", shrunk, nine('a', 'b', 257, 256, 2, 'c', 257), FreeCode, 63},
	{"has prefix 258", shrunk, nine('a', 'b', 'c', 258, 256, 2, 257), FreeCode, 63},
	{"followed by 3", shrunk, nine('a', 256, 3), BadControl, 27},
	{"past 13 bits", shrunk, stream(256, 9, 1, 9, 256, 10, 1, 10, 256, 11, 1, 11, 256, 12, 1, 12, 256, 13, 1, 13), CodeTooWide, 110},
	{"1 octets past", Stream{Method: Shrink, Size: 2}, nine('a', 257), Overrun, 18},
	{"has 33 members", Stream{Method: Reduce1, Size: 1}, []byte{33}, BadFollowerSet, 6},
	{"index 1 is outside", Stream{Method: Reduce1, Size: 1}, append(make([]byte, 191), stream(0, 2, 1, 6, 'a', 8, 2, 2)...), BadFollowerSet, 1546},
	{"has 16 values", imploded, []byte{0, 0xf5}, BadTree, 16},
	{"length tree is incomplete", imploded, []byte{4, 0x06, 0xe5, 0xf5, 0xf5, 0xf5}, BadTree, 48},
	{"no code of the distance or length tree", imploded, slices.Concat(halfTree, flatTree, stream(0, 7, 0, 6, 1, 7)), BadCode, 80},
	{"distance tree is over-subscribed", imploded, slices.Concat(flatTree, []byte{3, 0xf4, 0xf5, 0xf5, 0xf5}), BadTree, 80},
	{"literal mode is 2", Stream{Method: DCLImplode}, []byte{2, 4}, BadHeader, 16},
	{"size code is 7", Stream{Method: DCLImplode}, []byte{0, 7}, BadHeader, 16},
	{"reaches back", Stream{Method: DCLImplode}, stream(0, 8, 4, 8, 1, 1, 3, 2, 3, 2, 0, 4), BadDistance, 25},
}

func TestFaults(t *testing.T) {
	for _, c := range faultCases {
		_, _, err := decode(c.data, c.stream)
		fault, _ := errors.AsType[*Fault](err)
		if fault == nil || fault.Reason != c.reason || fault.Bit != c.bit || !strings.Contains(fault.Detail, c.shows) {
			t.Errorf("%v: got %#v; want %s at bit %d, saying %q", c.stream.Method, err, c.reason, c.bit, c.shows)
		}
	}
}

func TestStreams(t *testing.T) {
	const fixedA = 0b10001001 // the fixed code for "a", reversed
	for _, c := range []struct {
		shows   string
		stream  Stream
		data    []byte
		content string
		odd     Oddity
	}{
		{"258 by code 284", inflating, stream(3, 3, fixedA, 8, 0b00100011, 8, 31, 5, 0, 5, 0, 7), strings.Repeat("a", 259), LongLength284},
		{"longest Deflate64 match", Stream{Method: Deflate64}, stream(3, 3, fixedA, 8, 0b10100011, 8, 65535, 16, 0, 5, 0, 7), strings.Repeat("a", 65539), 0},
		{"a code used as it is assigned", Stream{Method: Shrink}, nine('a', 257, 258), "aaaaaa", 0},
		{"a freed prefix takes its new meaning", Stream{Method: Shrink}, nine('a', 'b', 'c', 258, 256, 2, 'x', 'y', 257), "abcbcxyxyx", 0},
		{"a freed prefix is assigned by the code that uses it", Stream{Method: Shrink}, nine('a', 'b', 'c', 258, 256, 2, 'x', 257), "abcbcxxxx", 0},
		{"an unused code may be its own prefix", Stream{Method: Shrink}, nine('a', 'b', 257, 256, 2, 'c', 'd'), "ababcd", 0},
		{"reduce copies zeros from before the start", Stream{Method: Reduce4}, append(make([]byte, 192), 'a', dle, 1, 2), "a\x00\x00a\x00", 0},
		{"a two-tree match is at least 2 long", Stream{Method: Implode, Flags: Implode8K}, slices.Concat(flatTree, flatTree, stream('a'<<1|1, 9, 0, 8, 63, 6, 63, 6)), "aaa", 0},
		{"PKZIP 1.01 makes it 3", Stream{Method: Implode, Flags: Implode8K, PKZIP101: true}, slices.Concat(flatTree, flatTree, stream('a'<<1|1, 9, 0, 8, 63, 6, 63, 6)), "aaaa", 0},
		{"DCL literal, match and end code", Stream{Method: DCLImplode}, stream(0, 8, 4, 8, 'a'<<1, 9, 1, 1, 3, 2, 3, 2, 0, 4, 1, 8, 255, 8), "aaaa", 0},
	} {
		c.stream.Size = int64(len(c.content))
		got, result, err := decode(c.data, c.stream)
		if err != nil || string(got) != c.content || result.Oddities != c.odd || result.Consumed != int64(len(c.data)) {
			t.Errorf("%s: got %.40q, %+v, %v", c.shows, got, result, err)
		}
	}
}

// TestShannonFanoExample is the example of section 4.4.4.
func TestShannonFanoExample(t *testing.T) {
	want := []string{"101", "001", "110", "010", "100", "11", "1000", "0000"}
	d := new(Decoder)
	d.in.reset(t.Context(), bytes.NewReader([]byte{0x02, 0x42, 0x01, 0x13}))
	if err := d.readTree(&d.literals, "example", plainSymbols[:8]); err != nil {
		t.Fatal(err)
	}
	for value, c := range shannonFanoCodes([]uint8{3, 3, 3, 3, 3, 2, 4, 4}) {
		if got := fmt.Sprintf("%0*b", c.length, c.bits); got != want[value] {
			t.Errorf("value %d has code %s, want %s", value, got, want[value])
		}
		if e := d.literals.lookup(^uint64(c.bits)); e.base() != value || e.width() != uint(c.length) {
			t.Errorf("code %s decodes to %d in %d bits", want[value], e.base(), e.width())
		}
	}
}

// TestIncompleteTrees follows the steps of section 4.4.4 on every tree of five
// values with up to four bits, and compares the decoder with the codes that they give.
func TestIncompleteTrees(t *testing.T) {
	d := new(Decoder)
	d.in.reset(t.Context(), bytes.NewReader(nil))
	for tree := range 1 << 10 {
		lengths, values := make([]uint8, 5), []int{0, 1, 2, 3, 4}
		for v := range lengths {
			lengths[v] = uint8(tree>>(2*v)&3) + 1
		}
		slices.SortStableFunc(values, func(x, y int) int { return int(lengths[x]) - int(lengths[y]) })
		codes, code, increment := make([]string, 5), 0, 0
		for _, v := range slices.Backward(values) {
			code += increment
			increment = 1 << (16 - lengths[v])
			codes[v] = fmt.Sprintf("%016b", uint16(code))[:lengths[v]]
		}
		sorted, isPrefixCode := slices.Sorted(slices.Values(codes)), true
		for i := range len(sorted) - 1 {
			isPrefixCode = isPrefixCode && !strings.HasPrefix(sorted[i+1], sorted[i])
		}
		if err := d.buildTree(&d.literals, "test", lengths, plainSymbols[:5]); (err == nil) != isPrefixCode {
			t.Fatalf("the lengths %v give the codes %v, and the error is %v", lengths, codes, err)
		}
		for v, code := range codes {
			var bits uint64
			for i, bit := range code {
				bits |= uint64(bit-'0') << i
			}
			if e := d.literals.lookup(^bits); isPrefixCode && (e.base() != v || e.width() != uint(len(code))) {
				t.Fatalf("with the lengths %v, code %s decodes to %d instead of %d", lengths, code, e.base(), v)
			}
		}
	}
}

func TestSpareOctets(t *testing.T) {
	for _, c := range []struct {
		shows  string
		data   []byte
		goesOn bool
	}{
		{"nothing follows", nine('a', 'b'), false},
		{"one octet completes a code", append(nine('a', 'b'), 0), true},
		{"two literals follow", nine('a', 'b', 'c', 'd', 'e'), true},
		{"control codes follow", nine('a', 'b', 256, 2, 256, 2), false},
		{"half a control code follows", nine('a', 'b', 256), false},
		{"one octet completes a code after control codes", append(nine('a', 'b', 256, 2), 0), true},
		{"content follows control codes", nine('a', 'b', 256, 2, 'c', 'd', 'e'), true},
		{"an unassigned code follows", nine('a', 'b', 500), true},
	} {
		got, result, err := decode(c.data, Stream{Method: Shrink, Size: 2})
		if err != nil || string(got) != "ab" || result.Consumed != 3 || result.GoesOn != c.goesOn {
			t.Errorf("%s: got %q, %+v, %v", c.shows, got, result, err)
		}
	}
}

func TestMisreadCRC(t *testing.T) {
	var m MisreadCRC
	if _, err := m.Write([]byte("123456789")); err != nil || m.MSBFirst() != 0xFC891918 || m.MPEG2() != 0x0376E6E7 {
		t.Errorf("got %08X and %08X, %v", m.MSBFirst(), m.MPEG2(), err)
	}
}
