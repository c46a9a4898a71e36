package media

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestTheManualListsTheTable(t *testing.T) {
	page, err := os.ReadFile("../../../docs/pack.md")
	if err != nil {
		t.Fatal(err)
	}
	listed := map[string]string{}
	row := regexp.MustCompile("(?m)^\\| (`\\.[^|]*) \\| `(\\S+/\\S+)` \\|\r?$")
	for _, m := range row.FindAllStringSubmatch(string(page), -1) {
		for ending := range strings.FieldsSeq(m[1]) {
			listed[strings.Trim(ending, "`")] = m[2]
		}
	}
	if diff := cmp.Diff(typeByEnding(), listed); diff != "" {
		t.Errorf("-table +docs/pack.md:\n%s", diff)
	}
	for _, row := range mediaTypes {
		if got := TypeOf(row.mediaType, "", nil); got.Name != row.mediaType {
			t.Errorf("%s is read as %q", row.mediaType, got.Name)
		}
	}
}
