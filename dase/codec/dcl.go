package codec

import (
	"fmt"
	"strings"
)

// dclEnd is the match length that ends a stream.
const dclEnd = 519

// dclLiteralBits gives the length of each literal's fixed code, in hexadecimal.
const dclLiteralBits = "" +
	"bcccccccc87cc7ccccccccccccdccccc" +
	"4a8caca87789767876777787788cb79b" +
	"c676657886b967667b66679899b8b9c8" +
	"c566656665b756556a55558788abbccc" +
	"dddddddddddddddddddddddddddddddd" +
	"ddddddddddddddddcccccccccccccccc" +
	"cccccccccccccccccccccccccccccccc" +
	"dcdddcdddcddddcdddcccddddddddddd"

func (d *Decoder) useDCLCodes() {
	d.fixedFor = nil
	var literals [256]uint8
	for i, digit := range []byte(dclLiteralBits) {
		literals[i] = uint8(strings.IndexByte("0123456789abcdef", digit))
	}
	d.literals.build(literals[:], plainSymbols[:], maxRootBits)

	var lengths [16]entry
	for i, base := range [16]int{3, 2, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 40, 72, 136, 264} {
		lengths[i] = symbolEntry(base, max(i-7, 0))
	}
	d.lengths.build(runs(1, 2, 3, 3, 3, 4, 4, 5, 3, 6, 2, 7), lengths[:], maxRootBits)
	d.distances.build(runs(1, 2, 2, 4, 4, 5, 15, 6, 26, 7, 16, 8), plainSymbols[:], maxRootBits)
}

// explodeDCL decodes method 10, the format of PKWARE's Data Compression
// Library. Two octets select coded literals and the number of low distance
// bits. The codes are fixed, and inverted as in method 6.
func (d *Decoder) explodeDCL() error {
	in := &d.in
	coded, lowBits := in.read(8), in.read(8)
	if coded > 1 {
		return in.fault(BadHeader, fmt.Sprintf("literal mode is %d instead of 0 or 1", coded))
	}
	if lowBits < 4 || lowBits > 6 {
		return in.fault(BadHeader, fmt.Sprintf("dictionary size code is %d instead of 4, 5 or 6", lowBits))
	}
	d.useDCLCodes()
	for {
		if err := d.out.makeRoom(); err != nil {
			return err
		}
		if !in.refill() {
			return in.endsEarly()
		}
		if in.take(1) == 0 {
			if coded == 1 {
				d.out.put(byte(in.shannonFano(&d.literals)))
			} else {
				d.out.put(byte(in.take(8)))
			}
			continue
		}
		length := in.shannonFano(&d.lengths)
		if in.overrun() {
			return in.endsEarly()
		}
		if length == dclEnd {
			return nil
		}
		low := lowBits
		if length == 2 {
			low = 2
		}
		high := in.shannonFano(&d.distances)
		if err := d.strictMatch(high<<low+int(in.take(low))+1, length); err != nil {
			return err
		}
	}
}
