package dase

import (
	"encoding/binary"
	"hash/crc32"
	"strings"
)

// UnicodePathIdentifier marks Info-ZIP's extension for a second spelling of the
// pathname. It holds a version (1), the CRC of the pathname that it spells, and the
// spelling in UTF-8.
const UnicodePathIdentifier uint16 = 0x7075

func unicodePathPrefix(pathname string) string {
	return string(binary.LittleEndian.AppendUint32([]byte{1}, crc32.ChecksumIEEE([]byte(pathname))))
}

// NewUnicodePath returns the extension that gives the pathname a second spelling.
func NewUnicodePath(pathname, spelling string) Extension {
	return NewExtension(UnicodePathIdentifier, unicodePathPrefix(pathname)+spelling)
}

// UnicodePath returns the spelling in x, if x is that extension for the pathname.
// ZIP tools ignore one that has the CRC of another.
func (x *Extension) UnicodePath(pathname string) (spelling string, ok bool) {
	if x.Identifier != UnicodePathIdentifier || !x.Complete() {
		return "", false
	}
	if spelling, ok = strings.CutPrefix(x.Data, unicodePathPrefix(pathname)); !ok {
		return "", false
	}
	return spelling, true
}
