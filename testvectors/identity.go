package testvectors

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
)

// Edition numbers the built-in suite, and is the version in a manifest and a lab's record.
// Scores of different editions cannot be compared, but single vectors can, by their Digest.
const Edition = "4"

// Version is the edition of the release that first had this constant, and keeps that value.
//
// Deprecated: Use [Edition].
const Version = "2"

// Hash identifies a list of vectors by all that decides a receiver's score:
// the names, levels and octets, and what each entry must come to. Rewording a
// purpose does not change it.
func Hash(vectors []Vector) string {
	if isWholeList(vectors) {
		return indexedHash()
	}
	sum := sha256.New()
	for i := range vectors {
		if v := &vectors[i]; v.IsGenerated() {
			// The digest stands for the octets and entries, so an outline need not be built.
			fmt.Fprintf(sum, "generated %q %s %v %s\n", v.Name, v.Level, v.Provisions, v.Digest)
			continue
		}
		v, err := vectors[i].Build()
		if err != nil {
			v = vectors[i] // an outline of no recipe, which is then all that there is to hash
		}
		fmt.Fprintf(sum, "vector %q %s %v\n", v.Name, v.Level, v.Provisions)
		for _, f := range v.Files() {
			fmt.Fprintf(sum, "file %q %s\n", f.Path, f.SHA256)
		}
		for _, e := range v.Entries {
			fmt.Fprintf(sum, "entry %q %s %s %q %q\n", e.Pathname, e.Action, e.SHA256, e.MIME, e.OptionalMIME)
		}
	}
	return hex.EncodeToString(sum.Sum(nil))
}

// digestOf identifies a vector's octets and the files that it calls for. It uses
// only what the manifest of every release has, and must never change.
func digestOf(v *Vector) string {
	sum := sha256.New()
	for _, f := range v.Files() {
		fmt.Fprintf(sum, "file %s\n", f.SHA256)
	}
	for _, e := range v.Entries {
		if e.Action == Deliver || e.Action == MayIgnore {
			fmt.Fprintf(sum, "entry %s %s %s\n", e.Pathname, e.Action, e.SHA256)
		}
	}
	return hex.EncodeToString(sum.Sum(nil)[:8])
}
