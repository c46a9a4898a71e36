package lab

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/headerfile"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

func asksForHeaders(v *testvectors.Vector) bool {
	hasHeaders := func(e testvectors.Entry) bool { return len(e.MIME) > 0 }
	return v.Level != testvectors.Survive && slices.ContainsFunc(v.Entries, hasHeaders)
}

// compareHeaders counts a difference only against a vector that asks for headers. A
// receiver need not expose them (Annex B), so on any other vector it is a remark.
func (c *Case) compareHeaders(path string, v *testvectors.Vector, delivered map[string]bool) {
	file, err := readHeaders(path)
	if errors.Is(err, errNoHeaders) && !asksForHeaders(v) {
		return
	}
	var differences []string
	if err != nil {
		differences = append(differences, err.Error())
	} else {
		differences = headerDifferences(file, v.Entries, delivered)
	}
	if c.HeadersCompared = true; asksForHeaders(v) {
		for _, difference := range differences {
			c.fault(symptomHeaders, difference)
		}
	} else {
		c.Remarks = append(c.Remarks, differences...)
	}
}

var errNoHeaders = errors.New("it wrote no headers file")

// readHeaders keys the headers by readable pathname, as the vectors are.
func readHeaders(path string) (headerfile.File, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, errNoHeaders
	}
	file, err := headerfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("its headers file cannot be read: %w", errors.Unwrap(err))
	}
	readable := headerfile.File{}
	for _, pathname := range slices.Sorted(maps.Keys(file)) {
		key := dase.Readable(pathname)
		readable[key] = append(readable[key], file[pathname]...)
	}
	return readable, nil
}

func headerDifferences(file headerfile.File, entries []testvectors.Entry, delivered map[string]bool) []string {
	var differences []string
	for i := range entries {
		e := &entries[i]
		if !delivered[e.Pathname] {
			continue
		}
		want, got := e.MIME, file[e.Pathname]
		if len(want) == 0 && len(got) > 0 {
			want = e.OptionalMIME
		}
		for _, h := range without(want, got) {
			differences = append(differences, fmt.Sprintf("%s lacks the header %s", e.Pathname, show(h)))
		}
		for _, h := range without(got, want) {
			differences = append(differences,
				fmt.Sprintf("%s has the header %s, which its entry does not", e.Pathname, show(h)))
		}
	}
	for _, pathname := range slices.Sorted(maps.Keys(file)) {
		if len(file[pathname]) > 0 && !delivered[pathname] {
			differences = append(differences, pathname+" has headers, but is not a delivered entry")
		}
	}
	return differences
}

// without compares names whatever their letter case (section B.1), and values exactly.
func without(headers, others []reports.MIMEHeader) []reports.MIMEHeader {
	has := map[[2]string]bool{}
	for _, h := range others {
		has[[2]string{dase.Fold(h.Name), h.Value}] = true
	}
	return slices.DeleteFunc(slices.Clone(headers), func(h reports.MIMEHeader) bool {
		return has[[2]string{dase.Fold(h.Name), h.Value}]
	})
}

func show(h reports.MIMEHeader) string { return fmt.Sprintf("%.100q", h.Name+": "+h.Value) }
