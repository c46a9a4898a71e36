package testvectors_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

var (
	// suite has no content in its entries, which spares most of the memory and some of the time.
	suite = once(func() ([]testvectors.Vector, error) {
		return testvectors.BuildWithoutContent(context.Background(), testvectors.List())
	})
	core = once(testvectors.Core)
)

func once(build func() ([]testvectors.Vector, error)) func() []testvectors.Vector {
	return sync.OnceValue(func() []testvectors.Vector {
		vectors, err := build()
		if err != nil {
			log.Fatal(err)
		}
		return vectors
	})
}

func writeSuite(t *testing.T, vectors []testvectors.Vector) string {
	t.Helper()
	folder := t.TempDir()
	if err := testvectors.WriteSuite(t.Context(), folder, vectors, false); err != nil {
		t.Fatal(err)
	}
	return folder
}

// outcome is what a recipe predicts.
type outcome struct {
	Verdict   reports.Verdict
	Rules     []string
	Unchecked string
	Verified  int
}

// validate goes through files only for the core, where segments and a file's name can matter.
func validate(t *testing.T, v *testvectors.Vector, coreFolder string) *reports.Archive {
	t.Helper()
	path, o := filepath.Join(coreFolder, v.Path), conformance.Options{Password: v.Password}
	if _, err := os.Stat(path); err != nil {
		r, err := conformance.Validate(t.Context(), bytes.NewReader(v.Octets), int64(v.Size), o)
		if err != nil {
			t.Fatal(err)
		}
		return &r.Archives[0]
	}
	r, err := conformance.ValidateFile(t.Context(), path, o)
	if err != nil {
		t.Fatal(err)
	}
	return reporttest.Check(t, r)
}

func expectOutcome(t *testing.T, v *testvectors.Vector, a *reports.Archive) {
	t.Helper()
	got := outcome{Verdict: a.Verdict, Rules: []string{}, Verified: a.Counts.Verified}
	for _, u := range a.Unchecked {
		got.Unchecked += u.Reason
	}
	for _, rule := range a.Rules {
		if rule.Status == reports.Failed {
			got.Rules = append(got.Rules, rule.ID)
		}
		if rule.Status == reports.NotChecked && a.Verdict == reports.Conformant {
			t.Errorf("%s is conformant, but %s is not checked", v.Name, rule.ID)
		}
	}
	slices.Sort(got.Rules)
	if diff := cmp.Diff(outcome{v.Verdict, v.Rules, v.Unchecked, v.Verifiable}, got); diff != "" {
		t.Errorf("%s: recipe (-) and validator (+) differ:\n%s", v.Name, diff)
	}
}

func TestValidatorAgreesWithRecipes(t *testing.T) {
	folder, vectors := writeSuite(t, core()), suite()
	seen := map[reports.Status]map[string]bool{reports.Passed: {}, reports.Failed: {}}
	for _, v := range vectors {
		t.Run(v.Name, func(t *testing.T) {
			a := validate(t, &v, folder)
			expectOutcome(t, &v, a)
			for _, rule := range a.Rules {
				if seen[rule.Status] != nil {
					seen[rule.Status][rule.ID] = true
				}
			}
			for _, f := range a.Findings {
				if f.Message == "" || strings.ContainsAny(f.Message, "{}") || f.Offset+f.Length > totalSize(&v) {
					t.Errorf("%s: message %q, %d octets at %d", f.Rule, f.Message, f.Length, f.Offset)
				}
			}
		})
	}
	for _, r := range rules.Builtin().Rules {
		if !seen[reports.Passed][r.ID] || !seen[reports.Failed][r.ID] {
			t.Errorf("%s needs a vector that passes it and one that breaks it", r.ID)
		}
	}
}

func totalSize(v *testvectors.Vector) (size int64) {
	for _, f := range v.Files() {
		size += int64(f.Size)
	}
	return size
}

func TestEveryProvisionIsAccountedFor(t *testing.T) {
	table, shall := testvectors.Cover(core()), 0
	for i, c := range table {
		if c.Level == "shall" {
			shall++
		}
		if c.Number != i+1 || (c.Receiver && len(c.Vectors) == 0) || (!c.Inherent && !c.Receiver && len(c.Rules) == 0) {
			t.Errorf("nothing checks provision %d: %+v", i+1, c)
		}
	}
	if len(table) != 35 || shall != 31 {
		t.Errorf("%d provisions, of which %d say shall; want 35 and 31", len(table), shall)
	}
}

func TestManifest(t *testing.T) {
	vectors := slices.DeleteFunc(slices.Clone(suite()), func(v testvectors.Vector) bool {
		return v.Clause != "4.1" && v.Clause != "4.4.2" && v.Clause != "B.1" || len(v.Entries) > 10 || v.Size > 1000
	})
	if listed := readManifest(t, writeSuite(t, vectors)).Vectors; len(listed) != len(vectors) || len(vectors) < 50 {
		t.Fatalf("%d vectors in the manifest, of %d", len(listed), len(vectors))
	}
}

type manifest struct {
	Generator struct{ Version string }
	Vectors   []testvectors.Vector
}

// readManifest also checks it against its schema.
func readManifest(t *testing.T, folder string) (m manifest) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(folder, "manifest.json"))
	if err != nil {
		t.Fatal(err)
	}
	result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(testvectors.ManifestSchema()), gojsonschema.NewBytesLoader(text))
	if err != nil || !result.Valid() {
		t.Fatal(err, result.Errors())
	}
	if err := json.Unmarshal(text, &m); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSuiteAsAWhole(t *testing.T) {
	var octets int64
	names := map[string]bool{}
	for _, v := range suite() {
		if octets += totalSize(&v); names[strings.ToLower(v.Name)] {
			t.Errorf("two vectors are named %s", v.Name)
		}
		names[strings.ToLower(v.Name)] = true
		if !strings.HasSuffix(v.Purpose, ".") || strings.Contains(v.Purpose, "$") {
			t.Errorf("%s: the purpose %q is not a sentence", v.Name, v.Purpose)
		}
		if (v.Level == testvectors.Should) != (v.Cost != "") {
			t.Errorf("%s is at level %s, and its cost is %q", v.Name, v.Level, v.Cost)
		}
	}
	if len(names) < 1000 || octets > 103e6 {
		t.Errorf("%d vectors of %d octets; want 1000 or more, and room for the manifest within 110 MB", len(names), octets)
	}
}

func TestSuiteReplacesNothing(t *testing.T) {
	again := testvectors.List()[:5]
	folder := writeSuite(t, suite()[:5])
	if err := testvectors.WriteSuite(t.Context(), folder, again, false); err != nil {
		t.Fatalf("the same files cannot be written again: %v", err)
	}
	readme := filepath.Join(folder, "README.md")
	if err := os.WriteFile(readme, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := testvectors.WriteSuite(t.Context(), folder, again, false)
	if kept, _ := os.ReadFile(readme); !errors.Is(err, fs.ErrExist) || string(kept) != "mine" {
		t.Errorf("error %v, and the user's file holds %.20q", err, kept)
	}
}

func ExampleCore() {
	vectors, err := testvectors.Core()
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range vectors {
		if v.Name == "4.4-ignore-method-9" {
			for _, e := range v.Entries {
				fmt.Println(e.Pathname, e.Action)
			}
		}
	}
	// Output:
	// a.txt deliver
	// b.txt ignore
	// c.txt deliver
}

func BenchmarkAll(b *testing.B) {
	for b.Loop() {
		if _, err := testvectors.All(); err != nil {
			b.Fatal(err)
		}
	}
}
