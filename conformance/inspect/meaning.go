package inspect

import (
	"encoding/binary"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
)

func octets(n int64) string {
	if n == 1 {
		return "1 octet"
	}
	return fmt.Sprintf("%d octets", n)
}

// interpret returns a field's value as text, and what that stands for.
func interpret(f dase.Field, s dase.Structure) (value, meaning string) {
	n, decimal := f.Number, strconv.FormatUint(f.Number, 10)
	inHex := fmt.Sprintf("0x%0*x", 2*f.Length, n)
	switch f.Name {
	case "extIdentifier":
		return inHex, extensionName(uint16(n))
	case "extData":
		return octets(f.Length), extensionMeaning(s.(*dase.Extension))
	case "ddsMarker":
		return inHex, ""
	case "ehExtension", "deExtension", "ddsSignature":
		return octets(f.Length), ""
	}
	switch f.Name[2:] {
	case "Marker", "CRC32":
		return inHex, ""
	case "VersionEncoder", "VersionDecoder":
		return inHex, fmt.Sprintf("version %d.%d, %s", n&0xff/10, n&0xff%10, system(n>>8))
	case "Flags":
		return inHex, flagsMeaning(s)
	case "Method":
		return decimal, codec.Method(n).String()
	case "LastModTime":
		return inHex, dase.FormatTime(uint16(n))
	case "LastModDate":
		return inHex, dase.FormatDate(uint16(n))
	case "AttributesInternal":
		return inHex, [...]string{"binary", "text"}[n&1]
	case "AttributesExternal":
		return inHex, attributesMeaning(s.(*dase.DirectoryEntry))
	case "Offset", "SizeCompressed", "SizeUncompressed", "Size":
		if n == 0xffffffff {
			return decimal, "the ZIP64 placeholder"
		} else if f.Name[2:] == "Offset" {
			return decimal, fmt.Sprintf("0x%04x", n)
		}
	}
	if !f.IsNumber {
		return dase.Readable(f.Octets), ""
	}
	return decimal, ""
}

// system names a file attribute code of Table 10.
func system(code uint64) string {
	names := []string{
		"MS-DOS", "Amiga", "OpenVMS", "Unix", "VM/CMS", "Atari ST", "OS/2", "Macintosh", "Z-System",
		"CP/M", "Windows NTFS", "MVS", "VSE",
	}
	if code < uint64(len(names)) {
		return names[code]
	}
	return fmt.Sprintf("unused attribute code %d", code)
}

func flagsMeaning(s dase.Structure) string {
	var p dase.Properties
	switch s := s.(type) {
	case *dase.EntryHeader:
		p = s.Properties
	case *dase.DirectoryEntry:
		p = s.Properties
	}
	var words []string
	const modeBits = 0b110 // their meaning depends on the method
	rest, mode := p.Flags, (p.Flags&modeBits)>>1
	if m := codec.Method(p.Method); m == codec.Implode {
		dictionary := [...]string{"4K dictionary", "8K dictionary"}[mode&1]
		trees := [...]string{"2 trees", "3 trees"}[mode>>1]
		words = append(words, dictionary, trees)
		rest &^= modeBits
	} else if m == codec.Deflate || m == codec.Deflate64 {
		effort := [...]string{"normal", "maximum", "fast", "super fast"}[mode]
		words = append(words, effort+" compression")
		rest &^= modeBits
	}
	names := [16]string{
		0: "encrypted", 3: "entry trailer follows", 6: "bit 6 (strong encryption)", 11: "bit 11 (UTF-8 pathname)",
	}
	for bit, name := range names {
		if name == "" {
			name = fmt.Sprintf("bit %d", bit)
		}
		if rest>>bit&1 != 0 {
			words = append(words, name)
		}
	}
	return strings.Join(words, ", ")
}

func attributesMeaning(d *dase.DirectoryEntry) string {
	var words []string
	if mode, host := d.AttributesExternal>>16, d.VersionEncoder>>8; mode != 0 && (host == 3 || host == 19) {
		kind := [16]string{4: "d", 8: "-", 10: "l"}[mode>>12]
		words = append(words, kind+fs.FileMode(mode).Perm().String()[1:])
	}
	for bit, name := range []string{"read-only", "hidden", "system", "volume label", "folder", "archive"} {
		if d.AttributesExternal>>bit&1 != 0 {
			words = append(words, name)
		}
	}
	return strings.Join(words, ", ")
}

var extensionNames = map[uint16]string{
	0x0000: "zero padding", 0x0001: "ZIP64 sizes and offset", 0x0007: "authenticity verification",
	0x0009: "OS/2 attributes",
	0x000a: "NTFS times", 0x000c: "VMS attributes", 0x000d: "Unix attributes", 0x000f: "patch descriptor",
	0x0014: "certificate store", 0x0015: "signature of the entry",
	0x0016: "certificate for the directory", 0x0017: "strong encryption",
	0x07c8: "Macintosh", 0x4453: "Windows security descriptor", 0x4b46: "FWKCS MD5", 0x5455: "extended timestamp",
	0x5855: "Info-ZIP Unix, original form", 0x6375: "Unicode comment", 0x7075: "Unicode pathname", 0x756e: "ASi Unix",
	0x7855: "Info-ZIP Unix, second form", 0x7875: "Unix owner", 0x9901: "AES encryption", 0xa220: "growth hint",
	0xcafe: "Java archive mark", 0xd935: "Android alignment", dase.MIMEIdentifier: "MIME header",
}

func extensionName(identifier uint16) string {
	if name := extensionNames[identifier]; name != "" {
		return name
	}
	return "unknown"
}

func extensionMeaning(x *dase.Extension) string {
	if m, isMIME := x.MIME(); isMIME && m.Legible() {
		return dase.Readable(m.Name) + ": " + dase.Readable(m.Value)
	}
	d, le := []byte(x.Data), binary.LittleEndian
	modified := func(seconds int64) string { return "modified " + time.Unix(seconds, 0).UTC().Format(time.RFC3339) }
	switch id := x.Identifier; {
	case id == dase.Zip64Identifier:
		var values []string
		for ; len(d) >= 8 && len(values) < 3; d = d[8:] {
			values = append(values, strconv.FormatUint(le.Uint64(d), 10))
		}
		return strings.Join(values, ", ")
	case id == 0x000a && len(d) >= 32 && le.Uint16(d[4:]) == 1:
		const ticksPerSecond, secondsFrom1601 = 1e7, 11644473600
		return modified(int64(le.Uint64(d[8:])/ticksPerSecond) - secondsFrom1601)
	case id == 0x5455 && len(d) >= 5 && d[0]&1 != 0:
		return modified(int64(le.Uint32(d[1:])))
	case (id == 0x000d || id == 0x5855) && len(d) >= 8:
		return modified(int64(le.Uint32(d[4:])))
	case id == 0x7875 && len(d) == 11 && d[1] == 4 && d[6] == 4:
		return fmt.Sprintf("user %d, group %d", le.Uint32(d[2:]), le.Uint32(d[7:]))
	case (id == 0x7075 || id == 0x6375) && len(d) > 5:
		return dase.Readable(x.Data[5:])
	case id == 0x9901 && len(d) == 7:
		return fmt.Sprintf("AES-%d over %s", 64+64*int(d[4]), codec.Method(le.Uint16(d[5:])))
	}
	return ""
}

func dataMeaning(r *content.Result) string {
	meaning := r.Reading.Method.String() + ", " + r.Status.String()
	if r.Decoded() {
		meaning += fmt.Sprintf(": %s of content with CRC 0x%08x", octets(r.Size), r.CRC32)
	}
	if r.Fault != nil {
		meaning += "; " + r.Fault.Error()
	}
	return meaning
}
