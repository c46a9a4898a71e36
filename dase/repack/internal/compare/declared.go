package compare

import (
	"errors"
	"fmt"
	"math"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
)

// checkDeclared holds a written file to what the input's records declare of it. If the
// input was misread, its decoded content and the output are wrong alike, and only the
// records can show it.
func checkDeclared(e *dase.Entry, reading *content.Reading, got file) error {
	var hasCRC, hasSize, hasContent bool
	for _, d := range e.Declarations(nil) {
		hasCRC = hasCRC || d.CRC32 == got.crc32
		hasSize = hasSize || d.SizeUncompressed == got.size
		hasContent = hasContent || (d.SizeUncompressed != 0 && d.SizeUncompressed != math.MaxUint32)
	}
	switch {
	case !hasCRC:
		return fmt.Errorf("it has the CRC %08x, which the input does not declare", got.crc32)
	case got.size == 0 && hasContent:
		return errors.New("it is empty, and the input declares content")
	case !hasSize && (got.crc32 == 0 || !declaresReading(e, reading)):
		return fmt.Errorf("it has %d octets, which the input does not declare", got.size)
	}
	return nil
}

// declaresReading reports whether a record names the very way in which the data was read.
func declaresReading(e *dase.Entry, r *content.Reading) bool {
	names := func(p *dase.Properties) bool { return p.Method == uint16(r.Method) && p.Flags == r.Flags }
	asItLies := r.Data.Offset == e.Header.End() && r.Wrapper == content.NoWrapper
	return asItLies && (names(&e.Header.Properties) || (e.Listing != nil && names(&e.Listing.Properties)))
}
