// Package naming takes file names apart, and spells them for reports.
package naming

import (
	"encoding/hex"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
)

// Stem returns a name without its ending.
func Stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// Readable returns octets as text, and also as hex if they are not UTF-8.
func Readable(octets string) (text, inHex string) {
	if utf8.ValidString(octets) {
		return octets, ""
	}
	return dase.Readable(octets), hex.EncodeToString([]byte(octets))
}
