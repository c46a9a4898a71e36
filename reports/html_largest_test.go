package reports_test

import (
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
)

func TestPageShowsTheLargestFiles(t *testing.T) {
	t.Parallel()
	// An empty entry here takes 102 octets and its name twice, so the longest name is the largest file.
	var names []string
	for length := 1; length <= 10; length++ {
		names = append(names, strings.Repeat("n", 10*length))
	}
	report := validate(t, emptyEntries(names, ""), conformance.Options{})
	pageSays(t, report, "Largest files",
		"<code>"+names[9]+"</code> <span>302</span> <b>14%</b>", `width="100.00%"`,
		"<code>"+names[2]+"</code> <span>162</span> <b>8%</b>", `width="53.64%"`,
		"2 smaller</span> <span>264</span> <b>12%</b>")

	report.Merge(validate(t, emptyEntries(names, ""), conformance.Options{}))
	pageSays(t, report, "!Largest files")
}
