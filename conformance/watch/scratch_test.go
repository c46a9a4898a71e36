//go:build unix

package watch

import (
	"archive/zip"
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

func holding(name string, method uint16, content []byte) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	must(must(w.CreateHeader(&zip.FileHeader{Name: name, Method: method})).Write(content))
	check(w.Close())
	return b.Bytes()
}

// A folder that is not there stands in for one that is full. The test sets TMPDIR, so it cannot be parallel.
func TestFailedTemporaryFileIsNotBlamedOnTheOutputOrTheArchive(t *testing.T) {
	s, temporary := newSite(t), filepath.Join(t.TempDir(), "unusable")
	tooLongForMemory := holding("a.bin", zip.Store, make([]byte, 17<<20))
	s.deliver("x.zip", holding("lib.jar", zip.Deflate, tooLongForMemory))
	var o Options
	o.Validation.Profile = must(rules.LoadProfile("application", 0))
	t.Setenv("TMPDIR", temporary)
	if err := s.once(o, nil); err == nil {
		t.Error("the run did not fail")
	}
	if e := s.events[0]; e.Outcome != Failed || !strings.Contains(e.Detail, temporary) || strings.Contains(e.Detail, "output") {
		t.Errorf("the log has %+v", e)
	}
	s.want("", "x.zip")
	s.want(reportsFolder, "")
	s.wantLedger()
}
