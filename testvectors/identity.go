package testvectors

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
)

// Version numbers the editions of the built-in suite. Scores of different
// editions cannot be compared.
const Version = "2"

// Hash identifies a list of vectors by all that decides a receiver's score:
// the names, levels and octets, and what each entry must come to. Rewording a
// purpose does not change it.
func Hash(vectors []Vector) string {
	sum := sha256.New()
	put := func(line string) { sum.Write([]byte(line + "\n")) }
	for i := range vectors {
		v := &vectors[i]
		put(fmt.Sprintf("vector %q %s %v", v.Name, v.Level, v.Provisions))
		for _, f := range v.Files() {
			put(fmt.Sprintf("file %q %s", f.Path, f.SHA256))
		}
		for _, e := range v.Entries {
			put(fmt.Sprintf("entry %q %s %s %q %q", e.Pathname, e.Action, e.SHA256, e.MIME, e.OptionalMIME))
		}
	}
	return hex.EncodeToString(sum.Sum(nil))
}
