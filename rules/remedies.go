package rules

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/rules/internal/document"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
)

// Remedies are the changes that may be made to an archive so that a profile
// accepts it. They play no part in validation. Treat them as read-only.
type Remedies struct {
	// ContentType adds a Content-Type header to each entry that has none.
	ContentType bool
	// Exclude has the patterns of what to leave out. Apply them with [Remedies.Excludes].
	Exclude []string
	// Methods are the compression methods allowed. If there are none, all are.
	Methods []codec.Method
	// Headers are MIME headers to set. Of two with one name, the later wins.
	Headers []Header
	// DropExtensions are the identifiers of extensions to remove from both fields.
	DropExtensions []uint16
	// StripFolder takes off a top folder that all the files share.
	StripFolder bool
}

// Header is a MIME header for the entries whose pathnames match a pattern.
type Header struct {
	// Pattern is for [Match].
	Pattern     string
	Name, Value string
}

// Excludes reports whether a pattern of Exclude matches the pathname or a folder
// above it, in any letter case. A backslash in the pathname counts as a slash.
func (r Remedies) Excludes(pathname string) bool {
	return slices.ContainsFunc(r.Exclude, func(pattern string) bool {
		return glob.Match(pattern, pathname, glob.Loose)
	})
}

// Allows reports whether an entry may keep the method.
func (r Remedies) Allows(method codec.Method) bool {
	return len(r.Methods) == 0 || slices.Contains(r.Methods, method)
}

// CheckMediaType returns an error unless value is fit to be a Content-Type: a
// registered or private type, a subtype and any parameters, by RFC 2045 section 5.1.
func CheckMediaType(value string) error {
	if !expression.IsMediaType(value) {
		return fmt.Errorf("the Content-Type %q is not a media type, such as text/xml or "+
			"text/html; charset=utf-8", value)
	}
	return nil
}

// inherit adds the remedies of a profile that is extended. It returns false if
// that leaves no method allowed.
func (r *Remedies) inherit(base Remedies) bool {
	r.ContentType = r.ContentType || base.ContentType
	r.StripFolder = r.StripFolder || base.StripFolder
	r.Exclude = appendNew(r.Exclude, base.Exclude...)
	r.Headers = appendNew(r.Headers, base.Headers...)
	r.DropExtensions = appendNew(r.DropExtensions, base.DropExtensions...)
	if len(r.Methods) == 0 {
		r.Methods = slices.Clone(base.Methods)
		return true
	}
	r.Methods = slices.DeleteFunc(r.Methods, func(m codec.Method) bool { return !base.Allows(m) })
	return len(r.Methods) > 0
}

// appendNew appends the items that the list lacks, since two profiles that are
// extended may have a base in common.
func appendNew[T comparable](list []T, items ...T) []T {
	had := make(map[T]bool, len(list))
	for _, item := range list {
		had[item] = true
	}
	for _, item := range items {
		if !had[item] {
			list = append(list, item)
		}
	}
	return list
}

// readRemedies lays the profile's own remedies over those that it inherits.
func (b *profileBuilder) readRemedies() {
	r, n := &b.profile.Remedies, b.Key("remedies")
	if value := document.Value(n, "contentType"); value != nil {
		r.ContentType = value.Value == "true"
	}
	if value := document.Value(n, "stripFolder"); value != nil {
		r.StripFolder = value.Value == "true"
	}
	for _, item := range document.Items(n, "exclude") {
		b.checkPattern(item, "exclude")
		r.Exclude = append(r.Exclude, item.Value)
	}
	if document.Value(n, "methods") != nil {
		r.Methods = nil
	}
	for _, item := range document.Items(n, "methods") {
		method, _ := codec.ParseMethod(item.Value) // the schema lists the names
		r.Methods = append(r.Methods, method)
	}
	for _, item := range document.Items(n, "headers") {
		r.Headers = append(r.Headers, b.readHeader(item))
	}
	for _, item := range document.Items(n, "dropExtensions") {
		digits, isHex := strings.CutPrefix(strings.ToLower(item.Value), "0x")
		identifier, err := strconv.ParseUint(digits, 16, 16)
		if !isHex || err != nil || uint16(identifier) == dase.MIMEIdentifier {
			b.Fail(item, fmt.Sprintf("dropExtensions: %q is not an identifier from 0x0000 to 0xfffe", item.Value))
		}
		r.DropExtensions = append(r.DropExtensions, uint16(identifier))
	}
}

func (b *profileBuilder) readHeader(n *yaml.Node) Header {
	name, value := document.Value(n, "name"), document.Value(n, "value")
	h := Header{Pattern: "**", Name: name.Value, Value: value.Value}
	if entries := document.Value(n, "entries"); entries != nil {
		b.checkPattern(entries, "entries")
		h.Pattern = entries.Value
	}
	if !expression.IsToken(h.Name) {
		b.Fail(name, fmt.Sprintf("name: %q is not the name of a MIME header, such as Cache-Control", h.Name))
	}
	if dase.FirstControl(h.Value) >= 0 {
		b.Fail(value, "value: it has a line break or another control character")
	} else if err := CheckMediaType(h.Value); err != nil && strings.EqualFold(h.Name, "Content-Type") {
		b.Fail(value, "value: "+err.Error())
	}
	return h
}
