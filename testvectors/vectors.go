// Package testvectors builds the conformance suite for A/100-5: archives, and
// a manifest of what a validator and a receiver must make of each.
//
// The expected results come from the recipes, never from running a validator.
package testvectors

import (
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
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
	// Content is what Size and SHA256 describe.
	Content []byte `json:"-"`
}

// listedEntries is the most entries that a vector lists. Only nonconformant
// vectors have more.
const listedEntries = 1000

//go:embed recipes/*.yaml
var recipeFiles embed.FS

// All builds the whole suite, in the order of the vectors' names.
func All() ([]Vector, error) { return Core() }

// Core builds the small part of the suite that tests a validator: a vector for
// each rule, and the plain cases of each method. It leaves out the generated
// families, which are all conformant and hold most of the suite's octets.
func Core() ([]Vector, error) {
	names, err := fs.Glob(recipeFiles, "recipes/*.yaml")
	if err != nil {
		return nil, err
	}
	var vectors []Vector
	for _, name := range names {
		text, err := recipeFiles.ReadFile(name)
		if err != nil {
			return nil, err
		}
		recipes, err := recipe.Parse(text)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for i := range recipes {
			built, err := recipes[i].Build()
			if err != nil {
				return nil, fmt.Errorf("%s: %s: %w", name, recipes[i].Name, err)
			}
			vectors = append(vectors, describe(&recipes[i], built))
		}
	}
	slices.SortFunc(vectors, func(x, y Vector) int { return cmp.Compare(x.Name, y.Name) })
	return vectors, nil
}

func digest(octets []byte) string {
	sum := sha256.Sum256(octets)
	return hex.EncodeToString(sum[:])
}

func describe(r *recipe.Recipe, built *recipe.Built) Vector {
	v := Vector{
		Name: r.Clause + "-" + r.Name, Clause: r.Clause, Purpose: r.Purpose, Provisions: append([]int{}, r.Provisions...),
		Verdict: reports.Conformant, Rules: append(append([]string{}, r.Errors...), r.Others...), Unchecked: r.Unchecked,
		Verifiable: len(built.Entries) - r.Unverified, Password: r.Password, Level: cmp.Or(Level(r.Level), Shall),
		Segments: []File{}, Entries: []Entry{},
	}
	if len(r.Errors) > 0 {
		v.Verdict, v.Level = reports.Nonconformant, cmp.Or(Level(r.Level), Survive)
	} else if r.Unchecked != "" {
		v.Verdict = reports.Inconclusive
	}
	for _, id := range r.Errors {
		if rule := rules.Builtin().Find(id); rule != nil {
			v.Provisions = append(v.Provisions, rule.Provisions...)
		}
	}
	slices.Sort(v.Rules)
	slices.Sort(v.Provisions)
	v.Provisions = slices.Compact(v.Provisions)
	if v.Level == Should {
		v.Cost = costOf(v.Provisions)
	}

	for n, octets := range built.Segments {
		file := File{fmt.Sprintf("%s.z%02d", v.Name, n+1), len(octets), digest(octets), octets}
		if n == len(built.Segments)-1 {
			v.File, v.Path = file, v.Name+".zip"
		} else if octets != nil {
			v.Segments = append(v.Segments, file)
		}
	}
	for _, e := range built.Entries {
		isLink := e.Listing.AttributesExternal>>28 == 0xa
		v.Unsafe = v.Unsafe || isLink || escapes(e.Header.Pathname) || escapes(e.Listing.Pathname)
		if strings.HasPrefix(r.Clause, "4.4") && (v.Method == "" || v.Method == codec.Store.String()) {
			v.Method = methodName(codec.Method(e.Header.Method))
		}
		if len(built.Entries) <= listedEntries {
			v.Entries = append(v.Entries, describeEntry(e, v.Level))
		}
	}
	return v
}

// methodName gives one name to the methods that a receiver must ignore, and
// one to those that it may.
func methodName(m codec.Method) string {
	switch {
	case m.Standard():
		return m.String()
	case m <= codec.DCLImplode:
		return "unsupported"
	}
	return "other"
}

// escapes reports whether some system could take the pathname to lead out of
// the folder that it is extracted to.
func escapes(pathname string) bool {
	pathname = strings.ReplaceAll(pathname, `\`, "/")
	return pathname == "" || pathname[0] == '/' || strings.Contains(pathname, ":") || dase.FirstControl(pathname) >= 0 ||
		slices.Contains(strings.Split(pathname, "/"), "..")
}

func describeEntry(e *recipe.BuiltEntry, level Level) Entry {
	name, method := e.Header.Pathname, codec.Method(e.Header.Method)
	out := Entry{Pathname: dase.Readable(name), Method: e.Header.Method, Action: Deliver, Size: len(e.Content), SHA256: digest(e.Content), MIME: []reports.MIMEHeader{}, Content: e.Content}
	if !utf8.ValidString(name) {
		out.PathnameHex = hex.EncodeToString([]byte(name))
	}
	switch {
	case level == Survive:
		out.Action = Unspecified
	case method > codec.DCLImplode || e.Header.Flags&dase.FlagEncrypted != 0:
		out.Action = MayIgnore
	case !method.Standard():
		out.Action = Ignore
	}
	for _, m := range e.MIME {
		out.MIME = append(out.MIME, reports.MIMEHeader{Name: dase.Readable(m[0]), Value: dase.Readable(m[1])})
	}
	if len(out.MIME) > 0 && (level == Shall || level == Should) {
		out.MIME, out.OptionalMIME = []reports.MIMEHeader{}, out.MIME
	}
	return out
}
