// Package testvectors builds the conformance suite for A/100-5: archives, and
// a manifest of what a validator and a receiver must make of each.
//
// The expected results come from the recipes, never from running a validator.
package testvectors

import (
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// Level is how firmly a vector binds a receiver.
type Level string

// The levels.
const (
	// Shall: the standard requires the behaviour.
	Shall Level = "shall"
	// Should: the standard recommends it.
	Should Level = "should"
	// Optional: the standard leaves it open.
	Optional Level = "optional"
	// Survive: the archive is nonconformant, so all that is asked is no crash and no hang.
	Survive Level = "survive"
)

// Action is what a receiver does with an entry.
type Action string

// The actions.
const (
	Deliver     Action = "deliver"
	Ignore      Action = "ignore"
	MayIgnore   Action = "may-ignore" // or deliver, with the right content
	Unspecified Action = "unspecified"
)

// Vector is one archive and what is expected of it.
type Vector struct {
	Name string `json:"name"`
	// File is the archive, and Segments the earlier files of a segmented one.
	File
	Segments   []File `json:"segments"`
	Clause     string `json:"clause"`
	Purpose    string `json:"purpose"`
	Provisions []int  `json:"provisions"`
	// Method names the method under test, in the vectors for section 4.4.
	Method  string          `json:"method"`
	Verdict reports.Verdict `json:"verdict"`
	// Rules are all that it breaks, of any severity.
	Rules []string `json:"rules"`
	// Unchecked is why a validator cannot check all of it, if that is so.
	Unchecked string `json:"unchecked,omitempty"`
	// Verifiable counts the entries whose content a validator can verify.
	Verifiable int    `json:"verifiable"`
	Password   string `json:"password,omitempty"`
	Level      Level  `json:"level"`
	// Cost says what a receiver loses by missing a vector of level [Should].
	Cost string `json:"cost,omitempty"`
	// Unsafe says that extracting it could write outside the target folder.
	Unsafe  bool    `json:"unsafe"`
	Entries []Entry `json:"entries"`

	// Needs names what a receiver must be able to do, such as to decode a method.
	Needs []string `json:"needs,omitzero"`
	// Smoke says that it is one of the few that make up the smoke test.
	Smoke bool `json:"smoke,omitempty"`
	// Digest is the same in every release in which the vector's octets and files are.
	Digest string `json:"digest,omitempty"`
	// Source is set only in an outline. In one from [List] it names the file of the recipe.
	Source string `json:"-"`

	// recipe is what a built vector was made from.
	recipe *recipe.Recipe
	// origin is set in a vector from [Generate].
	origin origin
}

// File is one file of a vector.
type File struct {
	Path   string `json:"file"`
	Size   int    `json:"size"`
	SHA256 string `json:"sha256"`
	Octets []byte `json:"-"`
}

// Entry is what a receiver must make of one entry.
type Entry struct {
	Pathname    string               `json:"pathname"`
	PathnameHex string               `json:"pathnameHex,omitempty"`
	Method      uint16               `json:"method"`
	Action      Action               `json:"action"`
	Size        int                  `json:"size"`
	SHA256      string               `json:"sha256"`
	MIME        []reports.MIMEHeader `json:"mime"`
	// OptionalMIME stands in for MIME in a shall or should vector. A receiver
	// need not expose extensions, so it may deliver these headers or none.
	OptionalMIME []reports.MIMEHeader `json:"optionalMime,omitempty"`
	// CRC32 is that of the content, in hexadecimal. DeclaredCRC32 is set where the
	// archive declares another, and nowhere the true one.
	CRC32         string `json:"crc32,omitempty"`
	DeclaredCRC32 string `json:"declaredCRC32,omitempty"`
	// Content is what Size and SHA256 describe.
	Content []byte `json:"-"`
}
