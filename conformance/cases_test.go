package conformance_test

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/crc32"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// labelledCase is an archive with one cause, and what is expected of it.
type labelledCase struct {
	File     string
	Verdict  reports.Verdict
	Names    []string // a finding uses one of these words
	Verified int      // at least
	Fix      string   // "mends", "refuses", "mends or refuses", or nothing
	Files    map[string]reports.CRC32
}

// readCases returns no cases if the list is not there.
func readCases(t *testing.T, list string) (cases []labelledCase) {
	text, err := os.ReadFile(filepath.Join(reporttest.Shared(t, "cases"), list))
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		t.Fatal("cannot read the cases:", err)
	}
	return cases
}

func TestCases(t *testing.T) {
	cases := readCases(t, "manifest.json")
	if len(cases) == 0 {
		t.Fatal("there are no cases")
	}
	for _, c := range append(cases, readCases(t, "open.json")...) {
		t.Run(c.File, func(t *testing.T) {
			path := filepath.Join(reporttest.Shared(t, "cases"), c.File)
			a := validateFile(t, path, "")
			if a.Verdict != c.Verdict || a.Counts.Verified < c.Verified || len(a.RejectedBy) > 3 {
				t.Errorf("%s by %v, with %+v", a.Verdict, a.RejectedBy, a.Counts)
			}
			namesCause := func(f reports.Finding) bool {
				return slices.ContainsFunc(c.Names, func(word string) bool { return strings.Contains(f.Rule+" "+f.Message, word) })
			}
			if len(c.Names) > 0 && !slices.ContainsFunc(a.Findings, namesCause) {
				t.Errorf("no finding of %v says one of %q", a.RejectedBy, c.Names)
			}
			if c.Fix != "" {
				c.checkFix(t, path)
			}
		})
	}
}

func (c *labelledCase) checkFix(t *testing.T, path string) {
	output := filepath.Join(t.TempDir(), "out.zip")
	_, err := repack.Fix(t.Context(), output, path, repack.FixOptions{})
	if _, refused := errors.AsType[*repack.RefusalError](err); refused && strings.Contains(c.Fix, "refuses") {
		return
	}
	if err != nil || !strings.Contains(c.Fix, "mends") {
		t.Fatalf("it is labelled %q, and the error of fix is %v", c.Fix, err)
	}
	mended, err := os.ReadFile(output)
	if err != nil {
		t.Fatal(err)
	}
	files, x := map[string]reports.CRC32{}, examine(t, mended)
	for i, e := range x.Archive.Entries {
		files[readableName(e)] = reports.CRC32(x.Results[i].CRC32)
	}
	if !maps.Equal(files, c.Files) {
		t.Errorf("fix gives %v, want %v", files, c.Files)
	}
}

// readableName is the name that ZIP tools show: that of Info-ZIP's Unicode path
// extension, if its CRC ties it to the pathname.
func readableName(e *dase.Entry) string {
	x, found := e.Listing.Extensions().Find(0x7075)
	tie := binary.LittleEndian.AppendUint32([]byte{1}, crc32.ChecksumIEEE([]byte(e.Header.Pathname)))
	if name, tied := strings.CutPrefix(x.Data, string(tie)); found && tied {
		return name
	}
	return e.Header.Pathname
}
