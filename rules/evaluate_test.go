package rules_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"reflect"
	"sync"
	"testing"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

const bothShipped = "name: both\nextends: [broadcast, small-receiver]\n"

func decode(t testing.TB, file []byte, maxEntries int) (*dase.Archive, []content.Result) {
	t.Helper()
	a, err := dase.Parse(t.Context(), bytes.NewReader(file), int64(len(file)), dase.Options{MaxEntries: maxEntries})
	must(t, err)
	results, err := content.Decode(t.Context(), a, content.Options{Limit: 1 << 24})
	must(t, err)
	return a, results
}

// sameOutcomes fails the test unless two evaluations agree in all but the Rule pointers.
func sameOutcomes(t *testing.T, what string, got, want *rules.Evaluation) {
	t.Helper()
	for _, lists := range [][2][]rules.Outcome{{got.Standard, want.Standard}, {got.Profile, want.Profile}} {
		for i, w := range lists[1] {
			g := lists[0][i]
			if g.Rule = w.Rule; !reflect.DeepEqual(g, w) {
				t.Errorf("%s, rule %s:\n got %+v\nwant %+v", what, w.Rule.ID, g, w)
			}
		}
	}
}

// The expr VM is the reference for the two faster ways to run a rule.
func TestScreensAndClosuresAgreeWithTheMachine(t *testing.T) {
	vectors, err := testvectors.Core()
	if err != nil || len(vectors) < 200 {
		t.Fatalf("%d vectors: %v", len(vectors), err)
	}
	closures, machine := rules.ParsedSet(), rules.ParsedSet()
	const allShipped = "name: all\nextends: [application, small-receiver]\n"
	fast, slow := parse(t, allShipped), parse(t, allShipped)
	for _, r := range append(machine.Rules, slow.Rules...) {
		must(t, r.MoveToMachine())
	}
	for _, v := range vectors {
		a, results := decode(t, v.Octets, 500)
		want, err := machine.Evaluate(t.Context(), a, results, rules.Options{Profile: slow})
		must(t, err)
		for name, set := range map[string]*rules.Set{"screens": rules.Builtin(), "closures": closures} {
			got, err := set.Evaluate(t.Context(), a, results, rules.Options{Profile: fast})
			must(t, err)
			sameOutcomes(t, v.Name+" by "+name, got, want)
		}
	}
}

// manyEntries returns an archive of empty entries, of which every seventh is a folder.
func manyEntries(t testing.TB, count int) []byte {
	t.Helper()
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for i := range count {
		name := fmt.Sprintf("d%03d/f%05d.txt", i>>8, i)
		if i%7 == 0 {
			name += "/"
		}
		_, err := w.CreateRaw(&zip.FileHeader{Name: name, ModifiedDate: 0x21}) //nolint:staticcheck // Modified adds an extension
		must(t, err)
	}
	must(t, w.Close())
	return file.Bytes()
}

func TestWorkersAndSharedProfilesChangeNothing(t *testing.T) {
	a, results := decode(t, manyEntries(t, 5000), 5000)
	const text = bothShipped + `waivers: [{rule: pathname-folder, reason: r, entries: "d01*/**"}]`
	want, err := rules.Evaluate(t.Context(), a, results, rules.Options{Profile: parse(t, text), MaxFailures: 500})
	must(t, err)
	shared := parse(t, text)
	var group sync.WaitGroup
	for jobs := range 3 {
		group.Go(func() {
			got, err := rules.Evaluate(t.Context(), a, results, rules.Options{Profile: shared, MaxFailures: 500, Jobs: jobs + 1})
			if err != nil || got.Matches[0] != want.Matches[0] || got.Matches[0] == 0 {
				t.Errorf("%d jobs: %v, or the waiver's matches differ", jobs+1, err)
				return
			}
			sameOutcomes(t, fmt.Sprint(jobs+1, " jobs"), got, want)
		})
	}
	group.Wait()
}

func BenchmarkEvaluate(b *testing.B) {
	a, results := decode(b, manyEntries(b, 65534), 65534)
	for name, profile := range map[string]*rules.Profile{"standard": nil, "profiles": parse(b, bothShipped)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := rules.Evaluate(b.Context(), a, results, rules.Options{Profile: profile, MaxFailures: 100})
				must(b, err)
			}
		})
	}
}
