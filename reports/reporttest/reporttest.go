// Package reporttest serves tests. It checks reports against their schemas, and
// finds outside material and tools.
package reporttest

import (
	"bytes"
	"testing"

	"github.com/dasecheck/dasecheck/reports"
)

// Check fails the test unless the report, written as JSON, follows the schema
// and reads back as the same report. It returns the first archive.
func Check(t testing.TB, r *reports.Report) *reports.Archive {
	t.Helper()
	var first, second bytes.Buffer
	if err := reports.Write(&first, reports.JSON, r); err != nil {
		t.Fatal(err)
	}
	stored, err := reports.Read(bytes.NewReader(first.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	if err := reports.Write(&second, reports.JSON, stored); err != nil || !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Fatalf("the report changes when it is read and written again (error: %v)", err)
	}
	return &r.Archives[0]
}
