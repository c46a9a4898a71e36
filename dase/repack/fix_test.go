package repack_test

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
)

func read(t *testing.T, path string) []byte {
	t.Helper()
	octets, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return octets
}

func names(t *testing.T, folder string) (list []string) {
	t.Helper()
	items, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, item := range items {
		list = append(list, item.Name())
	}
	return list
}

// kept is what fix must not change in an entry.
type kept struct {
	Name, Comment string
	CRC32         reports.CRC32
	Size          int64
	MIME          []string
}

func keptOf(a *reports.Archive) (list []kept) {
	for _, e := range a.Entries {
		if name := strings.ReplaceAll(e.Pathname, `\`, "/"); name != "" && !strings.HasSuffix(name, "/") {
			k := kept{strings.NewReplacer("./", "", "/", "").Replace(name), strings.TrimRight(e.Comment, "\x00"), *e.ComputedCRC32, e.SizeUncompressed, nil}
			for _, m := range e.MIME {
				k.MIME = append(k.MIME, strings.ToLower(strings.ReplaceAll(m.Name+": "+m.Value, "\x00", "")))
			}
			k.MIME = slices.Compact(k.MIME)
			list = append(list, k)
		}
	}
	return list
}

// checkFix reports whether the archive could be mended.
func checkFix(t *testing.T, input, password string) bool {
	t.Helper()
	r, err := conformance.ValidateFile(t.Context(), input, conformance.Options{Password: password})
	if err != nil {
		t.Fatal(err)
	}
	before, original, folder := reporttest.Check(t, r), read(t, input), t.TempDir()
	once, twice := filepath.Join(folder, "once.zip"), filepath.Join(folder, "twice.zip")
	result, err := repack.Fix(t.Context(), once, input, repack.FixOptions{Password: password})
	if refusal, ok := errors.AsType[*repack.RefusalError](err); ok {
		if strings.Contains(refusal.Error(), "the output would be") || len(names(t, folder)) > 0 ||
			slices.ContainsFunc(before.Findings, func(f reports.Finding) bool { return f.Fixable }) {
			t.Errorf("refused late, or although a finding is fixable: %v", refusal)
		}
		return false
	} else if err != nil {
		t.Fatal(err)
	}

	after := reporttest.Check(t, result.Report)
	if diff := cmp.Diff(keptOf(before), keptOf(after)); (diff != "" && !slices.Contains(before.RejectedBy, "mime-identifier")) || after.Comment != strings.TrimRight(before.Comment, "\x00") {
		t.Errorf("the comment or the entries changed:\n%s", diff)
	}
	for _, f := range before.Findings {
		remains := slices.ContainsFunc(after.Findings, func(g reports.Finding) bool { return g.Rule == f.Rule })
		if (f.Fixable && remains) || (!f.Fixable && f.Severity == reports.Error) {
			t.Errorf("%s: fixable is %t, and whether it remains is %t", f.Rule, f.Fixable, remains)
		}
	}
	if same := bytes.Equal(original, read(t, once)); same != (len(result.Notes) == 0) {
		t.Errorf("whether the output is the same is %t, with the changes %v", same, result.Notes)
	}
	again, err := repack.Fix(t.Context(), twice, once, repack.FixOptions{})
	if err != nil || len(again.Notes) > 0 || !bytes.Equal(read(t, once), read(t, twice)) || !bytes.Equal(original, read(t, input)) {
		t.Errorf("fixing again changes something: %v, %v", again, err)
	}
	return true
}

func writeVectors(t *testing.T) (string, []testvectors.Vector) {
	t.Helper()
	folder := t.TempDir()
	vectors, err := testvectors.Core()
	if err == nil {
		err = testvectors.WriteSuite(t.Context(), folder, vectors, false)
	}
	if err != nil {
		t.Fatal(err)
	}
	return folder, vectors
}

// A vector whose entries all verify is refused only for breaking one of these.
var beyondMending = []string{
	"file-empty", "file-not-zip", "entry-overlap", "archives-joined", "entry-header-size", "pathname-empty", "pathname-control",
	"pathname-duplicate", "directory-entry-pathname", "directory-count-wrapped", "mime-too-short", "mime-marker", "mime-length",
	"mime-name-empty", "mime-value-empty", "mime-name-utf8", "mime-value-utf8", "mime-conflict",
	"archive-overwritten", "directory-second", "directory-trailer-ambiguous", "entry-header-damaged", "directory-entry-damaged",
	"file-layout",
}

var refusedByName = []string{
	"4.3.3-comment-is-joined-archive", "4.3.3-truncated-before-directory", "4.3.3-truncated-after-inner-archive", "B.1-duplicate-other-value", "B.1-duplicate-by-case-folding",
}

func TestFixOnVectors(t *testing.T) {
	folder, vectors := writeVectors(t)
	for _, v := range vectors {
		t.Run(v.Name, func(t *testing.T) {
			want := v.Verifiable >= len(v.Entries) && !slices.Contains(refusedByName, v.Name) &&
				!slices.ContainsFunc(v.Rules, func(id string) bool { return slices.Contains(beyondMending, id) })
			if got := checkFix(t, filepath.Join(folder, v.Path), v.Password); got != want {
				t.Errorf("whether it is mended is %t", got)
			}
		})
	}
}

func TestFixOnCorpus(t *testing.T) {
	for _, s := range reporttest.Corpus(t) {
		t.Run(filepath.Base(s.File), func(t *testing.T) {
			if got := checkFix(t, s.File, s.Password); got != (s.Verified > 0) {
				t.Errorf("whether it is mended is %t", got)
			}
		})
	}
}

// failsOnceWriting ends as soon as a temporary file is in its folder.
type failsOnceWriting struct {
	context.Context
	folder string
	calls  *atomic.Int32
}

func (c failsOnceWriting) Err() error {
	if items, _ := os.ReadDir(c.folder); len(items) > 0 {
		if c.calls.Add(1) > 3 {
			return context.Canceled
		}
	}
	return nil
}

func TestFixLosesNothing(t *testing.T) {
	folder, _ := writeVectors(t)
	input, out := filepath.Join(folder, "4.4-ignore-method-9.zip"), t.TempDir()
	original, output := read(t, input), filepath.Join(out, "out.zip")

	_, err := repack.Fix(failsOnceWriting{t.Context(), out, new(atomic.Int32)}, output, input, repack.FixOptions{})
	if !errors.Is(err, context.Canceled) || len(names(t, out)) > 0 {
		t.Errorf("a failure part-way gave %v and left %v", err, names(t, out))
	}
	if result, err := repack.Fix(t.Context(), output, input, repack.FixOptions{DryRun: true}); err != nil || len(result.Notes) == 0 || len(names(t, out)) > 0 {
		t.Errorf("a dry run gave %v and left %v", err, names(t, out))
	}
	if _, err := repack.Fix(t.Context(), filepath.Join(folder, "README.md"), input, repack.FixOptions{}); !errors.Is(err, fs.ErrExist) {
		t.Errorf("an existing output gave %v", err)
	}
	if _, err := repack.Fix(t.Context(), input, input, repack.FixOptions{Force: true}); err == nil || !bytes.Equal(original, read(t, input)) {
		t.Errorf("the input as the output gave %v", err)
	}
	split := filepath.Join(folder, "4.1-segments-within-data")
	if _, err := repack.Fix(t.Context(), split+".z02", split+".zip", repack.FixOptions{Force: true}); err == nil {
		t.Error("a segment of the input was replaced")
	}
}
