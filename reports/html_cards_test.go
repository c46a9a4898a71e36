package reports_test

import (
	"fmt"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
)

func TestCardGivesEachMessageThatDiffers(t *testing.T) {
	var names []string
	for i := range 12 {
		names = append(names, fmt.Sprint("file", i))
	}
	archive := emptyEntries(names, "x")
	own := houseProfile(t,
		`rules: [{id: r, subject: entry, severity: error, assert: "false", message: "bad {ehPathname}"}]`)
	pageSays(t, validate(t, archive, conformance.Options{Profile: own}),
		"<code>file0</code> Bad file0.", "<code>file9</code> Bad file9.", "<summary>and 2 more</summary>", "<code>file11</code> Bad file11.", "What to do")
	pageSays(t, validate(t, archive, conformance.Options{Profile: houseProfile(t, shortNames)}), `!class="faults"`)
}
