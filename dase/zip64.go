package dase

const (
	// placeholder stands in a 32-bit field whose value is in a ZIP64 record.
	placeholder = 0xffffffff
	// maxDeclared caps 64-bit values, so that sums of a few cannot overflow.
	maxDeclared = 1 << 56
)

func clamp(v uint64) int64 { return int64(min(v, maxDeclared)) }

// Declared is what a header, an entry trailer or a directory entry says of the
// content, with ZIP64 placeholders replaced by the values that they stand for.
type Declared struct {
	CRC32            uint32
	SizeCompressed   int64
	SizeUncompressed int64
}

// zip64Values hands out the values of a ZIP64 extension, which has one for each
// placeholder, in a fixed order.
type zip64Values string

func zip64In(f ExtensionField) zip64Values {
	x, _ := f.Find(Zip64Identifier)
	return zip64Values(x.Data)
}

func (z *zip64Values) resolve(v uint32) int64 {
	if v != placeholder || len(*z) < 8 {
		return int64(v)
	}
	wide := le64(string(*z))
	*z = (*z)[8:]
	return clamp(wide)
}

func (p *Properties) hasPlaceholder() bool {
	return p.SizeCompressed == placeholder || p.SizeUncompressed == placeholder
}

// Declared returns the header's CRC and sizes.
func (h *EntryHeader) Declared() Declared {
	d := Declared{h.CRC32, int64(h.SizeCompressed), int64(h.SizeUncompressed)}
	if h.hasPlaceholder() {
		z := zip64In(h.Extensions())
		if h.SizeUncompressed != placeholder && len(z) >= 16 { // a header's extension may hold both sizes
			z = z[8:]
		}
		d.SizeUncompressed = z.resolve(h.SizeUncompressed)
		d.SizeCompressed = z.resolve(h.SizeCompressed)
	}
	return d
}

// Declared returns the trailer's CRC and sizes.
func (t *EntryTrailer) Declared() Declared {
	return Declared{t.CRC32, clamp(t.SizeCompressed), clamp(t.SizeUncompressed)}
}

// Declared returns the directory entry's CRC and sizes.
func (d *DirectoryEntry) Declared() Declared {
	declared, _ := d.resolve()
	return declared
}

func (d *DirectoryEntry) resolve() (declared Declared, headerOffset int64) {
	var z zip64Values
	if d.hasPlaceholder() || d.HeaderOffset == placeholder {
		z = zip64In(d.Extensions())
	}
	declared.CRC32 = d.CRC32
	declared.SizeUncompressed = z.resolve(d.SizeUncompressed)
	declared.SizeCompressed = z.resolve(d.SizeCompressed)
	return declared, z.resolve(d.HeaderOffset)
}

// Zip64 reports whether a size is a placeholder for a value in the extension.
func (h *EntryHeader) Zip64() bool { return h.hasPlaceholder() && zip64In(h.Extensions()) != "" }

// Zip64 reports whether a size, the offset or the segment is a placeholder for
// a value in the extension.
func (d *DirectoryEntry) Zip64() bool {
	return (d.hasPlaceholder() || d.HeaderOffset == placeholder || d.Segment == 0xffff) && zip64In(d.Extensions()) != ""
}

// Zip64Trailer is the ZIP64 end record and its locator, which later ZIP tools
// put before the directory trailer.
type Zip64Trailer struct {
	Span
	Entries int64

	segmentTrailer, segmentDirectory int
	size, directoryOffset            int64
}
