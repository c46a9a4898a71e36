package testvectors_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/extract"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

var (
	howMany = flag.Int("generate", 100, "how many generated archives to confirm")
	seed    = flag.Uint64("seed", 1, "the seed of those archives")
)

var generated = once(func() ([]testvectors.Vector, error) {
	return testvectors.Generate(context.Background(), *howMany, *seed)
})

func build(t *testing.T, outline *testvectors.Vector) *testvectors.Vector {
	t.Helper()
	v, err := outline.Build()
	if err != nil {
		t.Fatal(err)
	}
	return &v
}

// eachGenerated calls check with each generated vector, and the path of its archive.
func eachGenerated(t *testing.T, check func(v *testvectors.Vector, path string)) {
	t.Helper()
	folder := writeSuite(t, generated())
	for _, outline := range generated() {
		v := build(t, &outline)
		check(v, filepath.Join(folder, v.Path))
	}
}

func TestValidateAndExtractConfirmGeneratedArchives(t *testing.T) {
	t.Parallel()
	out := filepath.Join(t.TempDir(), "out")
	eachGenerated(t, func(v *testvectors.Vector, path string) {
		x, files, err := conformance.ExamineFile(t.Context(), path, conformance.Options{})
		if err != nil {
			t.Fatal(err)
		}
		expectOutcome(t, v, &x.Report.Archives[0])
		result, err := extract.To(t.Context(), out, x, extract.Options{})
		if err != nil || result.Files != len(v.Entries) {
			t.Fatalf("%s: extract gives %+v (error: %v)", v.Name, result, err)
		}
		for _, e := range v.Entries {
			if !isDelivered(out, &e) {
				t.Errorf("%s: extract does not deliver %s", v.Name, e.Pathname)
			}
		}
		if err := errors.Join(files.Close(), os.RemoveAll(out)); err != nil {
			t.Fatal(err)
		}
	})
}

// Each tool has faults of its own. Where both miss a stream, it is most often because
// they gave up on the archive before it, so they get the same streams in a plain one.
func TestUnZipAndSevenZipConfirmGeneratedArchives(t *testing.T) {
	t.Parallel()
	reporttest.Tool(t, "unzip")
	reporttest.Tool(t, "7zz")
	streams, asTheyAre, byBoth := 0, 0, 0
	eachGenerated(t, func(v *testvectors.Vector, path string) {
		entries := slices.DeleteFunc(slices.Clone(v.Entries), func(e testvectors.Entry) bool {
			return codec.Method(e.Method) >= codec.Reduce1 && codec.Method(e.Method) <= codec.Reduce4 // neither has it
		})
		agreeing := make([]int, len(entries))
		if extractWith(t, "unzip", path, entries, agreeing)+extractWith(t, "7zz", path, entries, agreeing) == 0 {
			byBoth++
		}
		if streams += len(entries); !slices.Contains(agreeing, 0) {
			asTheyAre++
			return
		}
		path = writePlain(t, v)
		extractWith(t, "unzip", path, entries, agreeing)
		extractWith(t, "7zz", path, entries, agreeing)
		if i := slices.Index(agreeing, 0); i >= 0 {
			t.Errorf("%s: no tool confirms %s", v.Name, entries[i].Pathname)
		}
	})
	t.Logf("%d streams in %d archives, of which the tools confirm %d as they are, and both %d", streams, *howMany, asTheyAre, byBoth)
	if asTheyAre < *howMany*95/100 || byBoth < *howMany*2/3 {
		t.Error("too few archives are confirmed as they are")
	}
}

// writePlain writes an archive with a vector's pathnames and data and nothing else, and returns its path.
func writePlain(t *testing.T, v *testvectors.Vector) string {
	t.Helper()
	text, _ := v.Recipe()
	recipes, err := recipe.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	var entries []recipe.Entry
	for _, e := range *recipes[0].Entries {
		entries = append(entries, recipe.Entry{
			Name: e.Name, Count: e.Count, Method: e.Method, Flags: e.Flags, Program: e.Program, Seed: e.Seed,
		})
	}
	built, err := (&recipe.Recipe{Entries: &entries}).Build(nil)
	path := filepath.Join(t.TempDir(), "plain.zip")
	if err != nil || os.WriteFile(path, built.Segments[0], 0o600) != nil {
		t.Fatal("cannot write", path, err)
	}
	return path
}

// CI and each developer's system must come to the same hash.
func TestGeneratorVersionNamesItsArchives(t *testing.T) {
	t.Parallel()
	vectors, err := testvectors.Generate(t.Context(), 300, 2003)
	want := map[string]string{"1": "bdf2387463dba5a2203de5e96f19b095d8bfe7650eacf502d7680c75a8d1f0a4"}[testvectors.GeneratorVersion]
	if got := testvectors.Hash(vectors); err != nil || got != want {
		t.Errorf("the archives have changed: raise GeneratorVersion, and give it the hash %s (error: %v)", got, err)
	}
}

func TestGeneratedVectorsHaveTheirTrueLevels(t *testing.T) {
	t.Parallel()
	var sizes []int
	for _, outline := range generated() {
		v, want := build(t, &outline), testvectors.Shall
		if len(v.Segments) > 0 {
			want = testvectors.Optional
		} else if slices.Contains(v.Needs, "widening") || slices.Contains(v.Needs, "clearing") || v.Cost != "" {
			want = testvectors.Should
		}
		if v.Level != want || v.Unsafe || slices.Contains(v.Needs, "set-of-one") {
			t.Errorf("%s is at level %s, and needs %v", v.Name, v.Level, v.Needs)
		}
		sizes = append(sizes, v.Size)
	}
	if slices.Sort(sizes); sizes[len(sizes)/2] > 8000 || slices.Max(sizes) < 100_000 {
		t.Errorf("the median size is %d and the greatest %d; want most small and a few large", sizes[len(sizes)/2], slices.Max(sizes))
	}
}

func TestEveryVectorIsMadeAgainFromItsRecipe(t *testing.T) {
	t.Parallel()
	small := slices.DeleteFunc(testvectors.List(), func(v testvectors.Vector) bool {
		return !v.Smoke && !strings.HasPrefix(v.Source, "recipes/") && (testing.Short() || v.Size > 20_000)
	})
	for some := range slices.Chunk(slices.Concat(small, generated()), 100) {
		var file []byte
		for i := range some {
			text, err := some[i].Recipe()
			if err != nil {
				t.Fatal(err)
			}
			file = append(file, text...)
		}
		again, err := testvectors.FromRecipes("printed.yaml", file)
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range some {
			if !slices.ContainsFunc(again, func(w testvectors.Vector) bool {
				return w.Name == v.Name && w.Digest == v.Digest && w.Level == v.Level && slices.Equal(w.Needs, v.Needs)
			}) {
				t.Errorf("the recipe of %s makes another vector", v.Name)
			}
		}
	}
}

// A lab keeps recipes for years. These are from the first generator, and use each kind of statement that it writes.
func TestKeptRecipesGiveTheSameArchives(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("testdata/generated-1.yaml")
	if err != nil {
		t.Fatal(err)
	}
	vectors, err := testvectors.FromRecipes("generated-1.yaml", text)
	const want = "88241dc53a06a35d614866bf2746307abde2405d153836fb0c44907eff8e02f7"
	if got := testvectors.Hash(vectors); err != nil || got != want {
		t.Errorf("the recipes now give the hash %s (error: %v)", got, err)
	}
}

func TestFind(t *testing.T) {
	t.Parallel()
	third := generated()[2]
	short := strings.TrimPrefix(third.Name, third.Clause+"-")
	for name, want := range map[string]testvectors.Vector{
		third.Name: third, third.Name + ".zip": third, short: third, testvectors.List()[7].Name: testvectors.List()[7],
	} {
		if got, err := testvectors.Find(name); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s finds %s (error: %v)", name, got.Name, err)
		}
	}
	for _, name := range []string{"", "4.4.1", "generated-1", "generated-1-0", "generated-1--2", "generated-x-1", "C-" + short} {
		if got, err := testvectors.Find(name); err == nil {
			t.Errorf("%q finds %s", name, got.Name)
		}
	}
}

func TestGeneratedArchivesAreWrittenWithTheirRecipes(t *testing.T) {
	t.Parallel()
	folder := writeSuite(t, generated()[:3])
	v := build(t, &generated()[1])
	want, _ := v.Recipe()
	if got, err := os.ReadFile(filepath.Join(folder, v.Name+".yaml")); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the recipe beside %s is %q (error: %v)", v.Name, got, err)
	}
	if got := readManifest(t, folder).Generator.Version; got != testvectors.GeneratorVersion {
		t.Errorf("the manifest names the generator's version as %q", got)
	}
}

func BenchmarkGenerate(b *testing.B) {
	for b.Loop() {
		if _, err := testvectors.Generate(b.Context(), 1000, 1); err != nil {
			b.Fatal(err)
		}
	}
}
