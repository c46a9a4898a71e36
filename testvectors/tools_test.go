package testvectors_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors"
)

var confirm = flag.Bool("confirm", false, "extract every mandatory and recommended vector with unzip and 7zz")

// TestOtherDecodersAgree has decoders by other people read each deflate, shrink
// and implode stream that a receiver is asked to. Neither of them has reduce.
func TestOtherDecodersAgree(t *testing.T) {
	if !*confirm {
		t.Skip("this takes a minute, and needs unzip and 7zz: run make confirm")
	}
	tools := []string{"unzip", "7zz"}
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			t.Fatal(err)
		}
	}
	folder := writeSuite(t, suite())
	streams, byAll := 0, 0
	for _, v := range suite() {
		entries := slices.DeleteFunc(slices.Clone(v.Entries), func(e testvectors.Entry) bool {
			m := codec.Method(e.Method)
			return m != codec.Shrink && m != codec.Implode && m != codec.Deflate
		})
		if len(entries) == 0 || v.Level != testvectors.Shall && v.Level != testvectors.Should {
			continue
		}
		agreeing := make([]int, len(entries))
		for _, tool := range tools {
			if missed := extractWith(t, tool, filepath.Join(folder, v.Path), entries, agreeing); missed > 0 {
				t.Logf("%s misses %d of the %d streams in %s", tool, missed, len(entries), v.Name)
			}
		}
		for i, n := range agreeing {
			if streams++; n == 0 {
				t.Errorf("%s: no tool confirms %s", v.Name, entries[i].Pathname)
			} else if n == len(tools) {
				byAll++
			}
		}
	}
	t.Logf("%d streams, of which both tools confirm %d", streams, byAll)
}

// extractWith adds one to the count of each entry that a tool delivers intact.
func extractWith(t *testing.T, tool, archive string, entries []testvectors.Entry, agreeing []int) (missed int) {
	out := t.TempDir()
	defer os.RemoveAll(out) //nolint:errcheck // the test's end tries again
	args := []string{"-qq", archive, "-d", out}
	if tool == "7zz" {
		args = []string{"x", "-o" + out, archive}
	}
	// The files decide, since a tool also fails for entries by other methods.
	_ = exec.CommandContext(t.Context(), tool, args...).Run()
	for i, e := range entries {
		if isDelivered(out, &e) {
			agreeing[i]++
		} else {
			missed++
		}
	}
	return missed
}

func isDelivered(folder string, e *testvectors.Entry) bool {
	content, err := os.ReadFile(filepath.Join(folder, e.Pathname))
	return err == nil && fmt.Sprintf("%x", sha256.Sum256(content)) == e.SHA256
}
