package main

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// features are what a vector uses of the format, each with its weight, where a planted
// bug has the weight 1. They come from its recipe and not from our receiver, so
// they also stand for the bugs of receivers that are built otherwise.
type features map[string]int

const (
	// essential is for what the smoke test should not be without.
	essential = 20
	// distinct is for another path through a reader, and minor for another value on one.
	distinct = 3
	minor    = 1
)

func (f features) add(weight int, format string, args ...any) {
	f[fmt.Sprintf(format, args...)] = weight
}

func (f features) weight() (sum int) {
	for _, weight := range f {
		sum += weight
	}
	return sum
}

func featuresOf(v *testvectors.Vector) (features, error) {
	text, err := v.Recipe()
	if err != nil {
		return nil, err
	}
	recipes, err := recipe.Parse(text)
	if err != nil {
		return nil, err
	}
	r, f := &recipes[0], features{}
	method := strings.TrimRight(v.Method, "1234")
	if v.Level == testvectors.Survive {
		f.add(essential, "survive in %s", v.Clause)
		// Bad data and lengths that run over are what makes a reader crash.
		if slices.Contains(v.Rules, "method-data") || v.Clause == "B" {
			f.add(distinct, "survive %s", withoutNumbers(v.Name))
		}
		return f, nil
	}
	f.add(essential, "clause %s", v.Clause)
	if v.Level == testvectors.Optional {
		return f, nil // which no receiver can fail
	}
	for _, number := range v.Provisions {
		f.add(essential, "provision %d", number)
	}
	for _, need := range v.Needs {
		f.add(essential, "needs %s", need)
	}
	for _, name := range casesIn(v) {
		// Each was written for a bug of its own. One of a family adds less once another is there.
		f.add(minor, "case %s", name)
		if !strings.Contains(name, "-pathname") { // our own bugs already favour names
			f.add(distinct, "family %s %s", method, withoutNumbers(name))
		}
	}
	f.addSize("comment", len(r.Comment))
	f.addSize("entries", len(v.Entries))
	if len(r.Comment) > 0 && v.Size-len(r.Comment) > 16384 {
		f.add(essential, "comment after many entries, ending a page %t", (len(r.Comment)+22)%4096 == 0)
	}
	if len(v.Entries) == 1 && (method == "store" || method == "deflate") {
		f.addSize(method+" data", v.Size-len(r.Comment))
	}
	f.add(distinct, "reversed %t, shuffled %t", r.Reversed, r.Shuffled)
	f.addMarkers("comment", r.Comment)
	if r.Signature != nil {
		f.addMarkers("signature", *r.Signature)
	}
	for _, e := range v.Entries {
		f.add(minor, "method %d, content of %d bits", e.Method, bits.Len(uint(e.Size))/2)
		f.addSize("pathname", len(e.Pathname))
		if e.Action == testvectors.Deliver {
			f.addSize("content by "+strings.TrimRight(codec.Method(e.Method).String(), "1234"), e.Size)
		}
	}
	if r.Entries != nil {
		for i := range *r.Entries {
			f.addEntry(&(*r.Entries)[i], i > 0)
		}
	}
	return f, nil
}

func isSampler(v *testvectors.Vector) bool { return strings.Contains(v.Name, "-sampler-") }

// casesIn returns the vector's name or, for a sampler, those of the vectors in it.
func casesIn(v *testvectors.Vector) (names []string) {
	if !isSampler(v) {
		return []string{v.Name}
	}
	for _, e := range v.Entries {
		folder, _, _ := strings.Cut(e.Pathname, "/")
		names = append(names, v.Clause+"-"+folder)
	}
	return names
}

func withoutNumbers(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' || r == '.' {
			return -1
		}
		return r
	}, name)
}

// addSize notes which of the widths that readers keep a number in are too narrow for it.
func (f features) addSize(what string, n int) {
	for _, limit := range []int{1<<8 - 1, 1<<15 - 1, 1<<16 - 22, 1<<16 - 1} {
		if n > limit {
			f.add(essential, "%s over %d", what, limit)
		}
	}
}

// addMarkers notes which octets of a marker a field holds.
func (f features) addMarkers(field string, octets recipe.Octets) {
	for _, part := range []string{"PK\x05\x06", "PK\x05", "K\x05\x06", "PK\x01\x02", "PK\x03\x04", "PK\x06", "PK\x07\x08"} {
		if strings.Contains(string(octets), part) {
			f.add(distinct, "%q in %s", part, field)
		}
	}
}

func (f features) addEntry(e *recipe.Entry, followsAnother bool) {
	method := strings.TrimRight(codec.Method(e.Method).String(), "1234")
	f.add(minor, "%s, flags %#x, after another %t", method, e.Flags, followsAnother)
	f.add(distinct, "trailer %q, extensions %t %t %t", e.Trailer, e.Both != nil, e.InHeader != nil, e.InDirectory != nil)
	f.addSize("entry comment", len(e.Comment))
	f.addMarkers("entry comment", e.Comment)
	if e.Text != nil {
		f.addMarkers("content", *e.Text)
		f.add(distinct, "%s, empty %t, trailer %q", method, *e.Text == "", e.Trailer)
	}
	for field := range e.Set {
		f.add(distinct, "field %s", field)
	}
	for _, x := range slices.Concat(e.Both, e.InHeader) {
		f.addSize("extension in the header", len(x.Data))
	}
	for _, x := range slices.Concat(e.Both, e.InDirectory) {
		f.addSize("extension in the directory", len(x.Data))
		f.add(minor, "extension %#x in the directory, of %d bits", x.ID, min(bits.Len(uint(len(x.Data))), 4))
	}
	f.addProgram(method, e.Program)
}

// addProgram notes each kind of statement, and each kind that follows another.
func (f features) addProgram(method, program string) {
	previous := "start"
	for statement := range strings.SplitSeq(program, ";") {
		words := strings.Fields(statement)
		if len(words) == 0 || words[0] == "for" || words[0] == "end" {
			continue
		}
		kind := words[0]
		if kind == "dynamic" || kind == "followers" || kind == "tree" || kind == "describe" {
			f.add(distinct, "%s: %s", method, withoutNumbers(strings.Join(words[:min(len(words), 3)], " ")))
		}
		f.add(distinct, "%s: %s", method, kind)
		f.add(minor, "%s: %s after %s", method, kind, previous)
		previous = kind
	}
}
