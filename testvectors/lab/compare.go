package lab

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors"
)

const listedProblems = 10

// judge compares what the receiver left with what the vector calls for, and sets the
// outcome. Each account has the deliveries by pathname, and all must be right.
// headersPath is "" if the receiver's headers cannot be seen.
func (c *Case) judge(v *testvectors.Vector, headersPath string, accounts ...map[string]delivery) {
	var delivered map[string]bool
	for _, found := range accounts {
		if v.Level != testvectors.Survive {
			delivered = c.compareFiles(found, v.Entries)
		}
		// Content that is right has the CRC that a conformant archive declares.
		if v.Level == testvectors.Survive || len(c.Problems) > 0 {
			c.noteWrongCRCs(found, v)
			break
		}
	}
	if v.Level != testvectors.Survive {
		c.ListedAs = listedAs(accounts[0])
		if headersPath != "" {
			c.compareHeaders(headersPath, v, delivered)
		}
	}
	c.Problems, c.Remarks = abridge(c.Problems), abridge(c.Remarks)
	switch {
	case len(c.Problems) > 0:
		c.Outcome = Failed
	case asksForHeaders(v) && !c.HeadersCompared:
		c.Outcome, c.Problems = NotTested, []string{"its files are right, but its MIME headers were not seen"}
	}
}

func abridge(list []string) []string {
	if more := len(list) - listedProblems; more > 0 {
		return append(list[:listedProblems:listedProblems], fmt.Sprintf("and %d more", more))
	}
	return list
}

// compareFiles returns the pathnames of the entries that were delivered. A wrong file comes
// before absent ones, since a receiver that stops at it never gets to the rest.
func (c *Case) compareFiles(found map[string]delivery, entries []testvectors.Entry) map[string]bool {
	delivered := map[string]bool{}
	var absent []*testvectors.Entry
	for i := range entries {
		e := &entries[i]
		d, isThere := found[e.Pathname]
		delivered[e.Pathname] = isThere
		wasRight := c.Symptom == ""
		switch {
		case !isThere && e.Action == testvectors.Deliver:
			absent = append(absent, e)
		case isThere && e.Action == testvectors.Ignore:
			c.fault(symptomExtra, fmt.Sprintf("%s was delivered, but method %d must be ignored", e.Pathname, e.Method))
		case isThere && d.root == nil:
			c.compareSum(d, e)
		case isThere:
			c.compareContent(d, e)
		}
		if wasRight && c.Symptom == symptomContent {
			c.blameMethod(e)
		}
	}
	for _, e := range absent {
		c.fault(symptomAbsent, e.Pathname+" was not delivered")
	}
	hasStranger := false
	for _, pathname := range slices.Sorted(maps.Keys(found)) {
		if !delivered[pathname] && !found[pathname].kind.IsDir() {
			hasStranger = true
			c.fault(symptomExtra, pathname+" was delivered, but is not an entry")
		}
	}
	// An absent entry may only have another name, or be in an archive that was refused as a whole.
	if c.Symptom == symptomAbsent && !hasStranger && len(absent) < len(entries) && shareDecoder(absent) {
		c.blameMethod(absent[0])
	}
	return delivered
}

func (c *Case) compareSum(d delivery, e *testvectors.Entry) {
	kind, got, want := "SHA-256", d.sha256, e.SHA256
	if got == "" {
		kind, got, want = "CRC-32", d.crc32, contentCRC(e)
	}
	if got != want {
		c.fault(symptomContent,
			fmt.Sprintf("%s has the wrong content: its %s is %s instead of %s", e.Pathname, kind, got, want))
	}
}

// contentCRC works it out for a vector that is older than the field.
func contentCRC(e *testvectors.Entry) string {
	if e.CRC32 == "" && len(e.Content) == e.Size {
		return fmt.Sprintf("%08x", crc32.ChecksumIEEE(e.Content))
	}
	return e.CRC32
}

func (c *Case) compareContent(d delivery, e *testvectors.Entry) {
	if !d.kind.IsRegular() {
		c.fault(symptomUnusable, e.Pathname+" is not a regular file")
		return
	}
	sums, err := d.sum(e.Size)
	if err != nil {
		c.fault(symptomUnusable, e.Pathname+" cannot be read")
		return
	}
	if sums.sha256 == e.SHA256 {
		return
	}
	problem := "has the wrong content"
	if sums.size != int64(e.Size) {
		problem = fmt.Sprintf("has %d octets instead of %d", sums.size, e.Size)
	}
	// A vector that was read from a manifest has only the hash.
	if content, err := d.readStart(e.Size + 1); err == nil && len(e.Content) == e.Size {
		difference := firstDifference(e.Pathname, e.Content, content)
		c.Difference = cmp.Or(c.Difference, difference)
		problem += "; " + difference.words()
	}
	c.fault(symptomContent, e.Pathname+" "+problem)
}

// listedAs names the weakest kind of sum that stands in for a file, if any does.
func listedAs(found map[string]delivery) (kind string) {
	for _, d := range found {
		if d.crc32 != "" {
			return "crc32"
		} else if d.sha256 != "" {
			kind = "sha256"
		}
	}
	return kind
}

func firstDifference(pathname string, expected, actual []byte) *Difference {
	at := 0
	for at < len(expected) && at < len(actual) && expected[at] == actual[at] {
		at++
	}
	octet := func(content []byte) string { return hex.EncodeToString(content[at:min(at+1, len(content))]) }
	return &Difference{pathname, at, octet(expected), octet(actual)}
}

func (d *Difference) words() string {
	name := func(octet string) string {
		if octet == "" {
			return "the end"
		}
		return "0x" + octet
	}
	return fmt.Sprintf("it first differs at octet %d, with %s for %s", d.Offset, name(d.Actual), name(d.Expected))
}
