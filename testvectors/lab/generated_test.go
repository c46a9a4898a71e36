//go:build unix

package lab_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/ability"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

const seed = 7

var generated = sync.OnceValues(func() ([]testvectors.Vector, error) {
	return testvectors.Generate(context.Background(), 40, seed)
})

func generate(t *testing.T) ([]testvectors.Vector, lab.Options) {
	t.Helper()
	suite, err := generated()
	if err != nil {
		t.Fatal(err)
	}
	return suite, lab.Options{Suite: suite, Seed: seed, Timeout: time.Minute}
}

func needsReduce(v testvectors.Vector) bool {
	return slices.ContainsFunc(v.Needs, func(need string) bool { return strings.HasPrefix(need, "reduce") })
}

// withoutReduce writes the results of a receiver that delivers nothing from an archive with a reduced entry.
func withoutReduce(t *testing.T, vectors []testvectors.Vector) (folder string, command []string) {
	t.Helper()
	folder = t.TempDir()
	if err := testvectors.WriteExpected(t.Context(), folder, vectors, false); err != nil {
		t.Fatal(err)
	}
	for _, v := range vectors {
		if path := filepath.Join(folder, v.Name); needsReduce(v) {
			if err := errors.Join(os.RemoveAll(path), os.Mkdir(path, 0o700)); err != nil {
				t.Fatal(err)
			}
		}
	}
	return folder, []string{"sh", "-c", `cp -R "$0/$(basename "$1" .zip)/." "$2"`, folder, "{archive}", "{dir}"}
}

func TestMissingMethodIsOneCauseOfGeneratedMisses(t *testing.T) {
	t.Parallel()
	suite, o := generate(t)
	var plain []testvectors.Vector
	for _, a := range ability.All() {
		v, err := testvectors.Find(a.Plain)
		if plain = append(plain, v); err != nil {
			t.Fatal(err)
		}
	}
	_, command := withoutReduce(t, slices.Concat(suite, plain))
	run, err := lab.Run(t.Context(), command, suite, o)
	if err != nil {
		t.Fatal(err)
	}
	folder, _ := withoutReduce(t, suite)
	byHand, err := lab.ScoreResults(t.Context(), folder, suite, o)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range []*lab.Report{run, byHand} {
		if len(r.Causes) != 1 || r.Causes[0].Cause != "It does not decode reduce." || r.Causes[0].Inferred != (r == byHand) ||
			len(r.Cases) != len(suite) || !slices.Equal(r.Causes[0].Clauses, []string{"4.4.3"}) {
			t.Errorf("%+v", r.Causes)
		}
		expectSchema(t, r)
	}
}

func TestGeneratedMissPointsToItsMethod(t *testing.T) {
	t.Parallel()
	suite, o := generate(t)
	suite, _ = lab.SelectExcept(suite, []string{"deflate"}, []string{"optional"})
	folder := t.TempDir()
	if err := testvectors.WriteExpected(t.Context(), folder, suite, false); err != nil {
		t.Fatal(err)
	}
	// The entries before the first deflated one are lost, as if it had been read first and had stopped the receiver.
	// One archive is spared, so that deflate is no lack.
	for _, outline := range suite[1:] {
		v, _ := outline.Build()
		first := slices.IndexFunc(v.Entries, func(e testvectors.Entry) bool { return e.Method == 8 })
		for _, e := range v.Entries[:first] {
			if err := os.Remove(filepath.Join(folder, v.Name, e.Pathname)); err != nil {
				t.Fatal(err)
			}
		}
		write(t, folder, v.Name+"/"+v.Entries[first].Pathname, "wrong")
	}
	all, _ := lab.ScoreResults(t.Context(), folder, suite, o)
	cause := all.Causes[0]
	if cause.Cause != "On some generated entries by deflate, it delivers wrong content or none." || len(cause.Provisions) > 0 {
		t.Errorf("%+v", all.Causes)
	}
}

func TestGeneratedRunIsSelectedAndResumed(t *testing.T) {
	t.Parallel()
	suite, o := generate(t)
	for _, term := range []string{"reduce", "4.4.3"} {
		rest, err := lab.SelectExcept(suite, nil, []string{term})
		if want := slices.DeleteFunc(slices.Clone(suite), needsReduce); err != nil || !slices.Equal(names(rest), names(want)) {
			t.Errorf("--skip %s leaves %q, %v", term, names(rest), err)
		}
	}
	rest, _ := lab.SelectExcept(suite, nil, []string{"reduce"})
	if _, err := lab.SelectExcept(rest, nil, []string{"reduce"}); err != nil {
		t.Errorf("a sound term that happens to match nothing: %v", err)
	}
	if got, err := lab.Select(suite, []string{"generated-7-3"}); err != nil || !slices.Equal(names(got), names(suite[2:3])) {
		t.Errorf("a name without its clause gives %q, %v", names(got), err)
	}
	if _, err := lab.SelectExcept(rest, nil, []string{"redcue"}); err == nil {
		t.Error("a mistyped term is taken")
	}

	_, command := withoutReduce(t, rest[:3])
	o.Resume, o.Suite = filepath.Join(t.TempDir(), "run"), rest[:2]
	if _, err := lab.Run(t.Context(), command, o.Suite, o); err != nil {
		t.Fatal(err)
	}
	o.Suite = rest[:3]
	r, err := lab.Run(t.Context(), command, o.Suite, o)
	want := lab.Generator{Version: testvectors.GeneratorVersion, Seed: seed}
	if err != nil || r.Resumed != 2 || r.Result != lab.RunPartial || r.Suite.Generator != want || r.Suite.Version != "" {
		t.Fatalf("%+v, %v", r, err)
	}
	expectInEveryFormat(t, r, "generator", "seed")
	o.Seed++
	if _, err := lab.Run(t.Context(), command, o.Suite, o); err == nil {
		t.Error("it resumes from another seed")
	}
}
