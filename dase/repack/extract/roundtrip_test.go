package extract_test

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/extract"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
)

// contents describes each file of an archive by its verified CRC, size and headers.
func contents(x *conformance.Examination) map[string]string {
	files := map[string]string{}
	for _, e := range x.Report.Archives[0].Entries {
		if !strings.HasSuffix(e.Pathname, "/") {
			key := strings.TrimPrefix(e.Pathname, "./") + e.PathnameHex
			files[key] = fmt.Sprintf("%s %s %d %q", e.Data, e.CRC32, e.SizeUncompressed, e.MIME)
		}
	}
	return files
}

func open(t *testing.T, path, password string) *conformance.Examination {
	t.Helper()
	x, files, err := conformance.ExamineFile(t.Context(), path, conformance.Options{Password: password})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = files.Close() })
	return x
}

// roundTrip reports whether the archive extracts whole, and if so packs it again.
func roundTrip(t *testing.T, path, password string) bool {
	t.Helper()
	base, before := t.TempDir(), open(t, path, password)
	folder, headers, packed := filepath.Join(base, "out"), filepath.Join(base, "h.json"), filepath.Join(base, "new.zip")
	result, err := extract.To(t.Context(), folder, before,
		extract.Options{HeadersFile: headers, Password: password, AllMethods: true})
	if err != nil {
		t.Fatal(path, err)
	}
	if len(result.LeftOut) > 0 || result.Files == 0 {
		t.Log(path, result.LeftOut)
		return false
	}
	o := repack.PackOptions{HeadersFile: headers, Method: new(codec.Store)}
	if _, err := repack.Pack(t.Context(), packed, folder, o); err != nil {
		t.Error(path, err)
	} else if diff := cmp.Diff(contents(before), contents(open(t, packed, ""))); diff != "" {
		t.Error(path, diff)
	}
	return true
}

func needsAnyFileName(t *testing.T) {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("some pathnames are not UTF-8")
	}
}

func TestCorpusIsPackedAgainWithoutLoss(t *testing.T) {
	needsAnyFileName(t)
	for _, sample := range reporttest.Corpus(t) {
		if whole := roundTrip(t, sample.File, sample.Password); !whole && sample.Verdict == "conformant" {
			t.Errorf("%s does not extract whole", sample.File)
		}
	}
}

// No archive of the corpus has MIME headers.
func TestHeadersArePackedAgainWithoutLoss(t *testing.T) {
	needsAnyFileName(t)
	vectors, err := testvectors.Core()
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range vectors {
		if v.Clause != "B.1" || v.Level == testvectors.Survive {
			continue
		}
		folder := t.TempDir()
		if err := testvectors.WriteSuite(t.Context(), folder, []testvectors.Vector{v}, false); err != nil {
			t.Fatal(err)
		}
		if !roundTrip(t, filepath.Join(folder, v.Path), "") {
			t.Errorf("%s does not extract whole", v.Name)
		}
	}
}
