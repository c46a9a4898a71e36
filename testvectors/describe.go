package testvectors

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// listedEntries is the most entries that a vector lists in full. Of more, it
// lists only those that a receiver may deliver.
const listedEntries = 1000

func digest(octets []byte) string {
	sum := sha256.Sum256(octets)
	return hex.EncodeToString(sum[:])
}

func nameOf(r *recipe.Recipe) string { return r.Clause + "-" + r.Name }

func describe(r *recipe.Recipe, built *recipe.Built) Vector {
	v := Vector{
		Name: nameOf(r), Clause: r.Clause, Purpose: r.Purpose,
		Provisions: append([]int{}, r.Provisions...),
		Verdict:    reports.Conformant, Rules: append(append([]string{}, r.Errors...), r.Others...),
		Unchecked:  r.Unchecked,
		Verifiable: len(built.Entries) - r.Unverified, Password: r.Password,
		Segments: []File{}, Entries: []Entry{}, recipe: r,
	}
	level, advice := levelOf(built.Entries)
	if len(r.Errors) > 0 {
		v.Verdict, level = reports.Nonconformant, Survive
	} else if r.Unchecked != "" {
		v.Verdict = reports.Inconclusive
	}
	v.Level = cmp.Or(Level(r.Level), level)
	if v.Level == Should && costOf(v.Provisions) == "" {
		v.Provisions = append(v.Provisions, advice...)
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
		action := actionFor(e, v.Level)
		if len(built.Entries) <= listedEntries || action == Deliver || action == MayIgnore {
			v.Entries = append(v.Entries, describeEntry(e, v.Level))
		}
	}
	if strings.HasPrefix(r.Clause, "4.4") {
		v.Method = methodUnderTest(built.Entries)
	}
	v.Needs, v.Digest = needsOf(r, built, v.Level), digestOf(&v)
	return v
}

// levelOf returns the firmest level at which a receiver can be asked to decode
// some entries, and the should provisions that it must follow to do so.
func levelOf(entries []*recipe.BuiltEntry) (level Level, provisions []int) {
	level = Shall
	for _, e := range entries {
		if e.Needs.SetOfOne {
			level = Optional
		}
		if e.Needs.Widening {
			provisions = append(provisions, widening, noPadding)
		}
		if e.Needs.SteadyWidth {
			provisions = append(provisions, steadyWidth)
		}
		if e.Needs.Clearing {
			provisions = append(provisions, clearing)
		}
	}
	if level == Shall && len(provisions) > 0 {
		level = Should
	}
	return level, provisions
}

// methodUnderTest names the method that the entries are there to test. Stored
// entries only keep it company, and if several methods mix, none is named.
func methodUnderTest(entries []*recipe.BuiltEntry) string {
	var names []string
	for _, e := range entries {
		method := codec.Method(e.Header.Method)
		if !method.Standard() {
			return methodName(method)
		}
		if method != codec.Store && !slices.Contains(names, method.String()) {
			names = append(names, method.String())
		}
	}
	switch {
	case len(names) == 1:
		return names[0]
	case len(names) == 0 && len(entries) > 0:
		return codec.Store.String()
	}
	return ""
}

// methodName gives one name to the methods that a receiver must ignore, and
// one to those that it may.
func methodName(m codec.Method) string {
	if m <= codec.DCLImplode {
		return "unsupported"
	}
	return "other"
}

// escapes reports whether some system could take the pathname to lead out of
// the folder that it is extracted to.
func escapes(pathname string) bool {
	pathname = strings.ReplaceAll(pathname, `\`, "/")
	leadsOut := func(segment string) bool {
		startsWithDrive := strings.Contains(segment[:min(len(segment), 2)], ":")
		return segment == ".." || startsWithDrive
	}
	return pathname == "" || pathname[0] == '/' || dase.FirstControl(pathname) >= 0 ||
		slices.ContainsFunc(strings.Split(pathname, "/"), leadsOut)
}

func actionFor(e *recipe.BuiltEntry, level Level) Action {
	switch method := codec.Method(e.Header.Method); {
	case level == Survive:
		return Unspecified
	case method > codec.DCLImplode:
		return MayIgnore
	case !method.Standard():
		return Ignore
	case e.Header.Flags&dase.FlagEncrypted != 0:
		return MayIgnore
	}
	return Deliver
}

func describeEntry(e *recipe.BuiltEntry, level Level) Entry {
	name := e.Header.Pathname
	out := Entry{
		Pathname: dase.Readable(name), Method: e.Header.Method, Action: actionFor(e, level),
		Size: len(e.Content), SHA256: digest(e.Content), Content: e.Content, MIME: []reports.MIMEHeader{},
	}
	crc := crc32.ChecksumIEEE(e.Content)
	if out.CRC32 = fmt.Sprintf("%08x", crc); !e.Declares(crc) {
		out.DeclaredCRC32 = fmt.Sprintf("%08x", e.Listing.CRC32)
	}
	if !utf8.ValidString(name) {
		out.PathnameHex = hex.EncodeToString([]byte(name))
	}
	for _, m := range e.MIME {
		out.MIME = append(out.MIME, reports.MIMEHeader{Name: dase.Readable(m[0]), Value: dase.Readable(m[1])})
	}
	if len(out.MIME) > 0 && (level == Shall || level == Should) {
		out.MIME, out.OptionalMIME = []reports.MIMEHeader{}, out.MIME
	}
	return out
}
