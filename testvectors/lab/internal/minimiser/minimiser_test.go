package minimiser_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab/internal/minimiser"
)

const crowded = `
- name: crowded
  clause: "4.1"
  purpose: Much at once.
  reversed: true
  comment: a long comment with a NEEDLE in the middle of it
  signature: <5a*100>
  entries:
    - {name: "f#", count: 300, text: small}
    - {method: shrink, program: prose 200, comment: shrunk}
    - name: deep/folder/page.html
      method: deflate
      trailer: sound
      extensions: [{id: 0x7777, data: <00*300>}, {name: Content-Type, value: text/html}]
      program: stored; noise 900; dynamic; prose 3000; for n 3..40; match n 700; end; fixed; mix 5000
    - {method: reduce2, program: mix 500}
`

type bug func(*testvectors.Vector) bool

func hasEntry(test func(testvectors.Entry) bool) bug {
	return func(v *testvectors.Vector) bool { return slices.ContainsFunc(v.Entries, test) }
}

// cut fails the test if the receiver is given an archive twice, or one that is not conformant.
func cut(t *testing.T, text string, runs int, fails bug) (result minimiser.Result, v *testvectors.Vector, recipe string) {
	t.Helper()
	vectors, err := testvectors.FromRecipes("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	result, err = minimiser.Cut(t.Context(), minimiser.Job{
		Vector: &vectors[0], Runs: runs,
		StillFails: func(v *testvectors.Vector) (bool, error) {
			if len(seen) == runs {
				return false, minimiser.ErrSpent
			}
			if seen[v.Digest] {
				t.Error("an archive is run twice")
			}
			if seen[v.Digest] = true; len(v.Segments) == 0 {
				r, err := conformance.Validate(t.Context(), bytes.NewReader(v.Octets), int64(v.Size), conformance.Options{})
				if err != nil || r.Archives[0].Verdict != vectors[0].Verdict {
					t.Errorf("an archive has another verdict: %v", err)
				}
			}
			return fails(v), nil
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	v, written, err := result.Build("")
	if err != nil || !fails(v) {
		t.Fatalf("the result does not fail: %v\n%s", err, written)
	}
	_, recipe, _ = strings.Cut(strings.Join(strings.Fields(string(written)), " "), "crowded. ")
	return result, v, recipe
}

func TestOnlyWhatMattersIsLeft(t *testing.T) {
	t.Parallel()
	for want, fails := range map[string]bug{
		"entries: - text: a comment: NEEDLE": func(v *testvectors.Vector) bool {
			return bytes.Contains(v.Octets, []byte("NEEDLE"))
		},
		"entries: - method: deflate text: a trailer: sound": func(v *testvectors.Vector) bool {
			return slices.Contains(v.Needs, "deflate-trailer")
		},
		"entries: - name: '#' count: 257 text: a": func(v *testvectors.Vector) bool { return len(v.Entries) > 256 },
		"entries: - method: deflate program: mix 4097": hasEntry(func(e testvectors.Entry) bool {
			return e.Method == 8 && e.Size > 4096
		}),
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			if result, _, got := cut(t, crowded, 200, fails); got != want || result.Exhausted {
				t.Errorf("exhausted is %t, with %s", result.Exhausted, got)
			}
		})
	}
}

func TestTheLimitKeepsTheBestSoFar(t *testing.T) {
	t.Parallel()
	result, v, _ := cut(t, crowded, 4, hasEntry(func(e testvectors.Entry) bool { return e.Method == 8 }))
	if !result.Exhausted || len(v.Entries) > 2 {
		t.Errorf("exhausted is %t, with %d entries", result.Exhausted, len(v.Entries))
	}
}

func TestSegmentsFollowTheirEntries(t *testing.T) {
	t.Parallel()
	const text = `[{name: crowded, clause: "4.1", purpose: Segments., split: [header1, data3+100],
                entries: [{}, {}, {}, {method: deflate}]}]`
	_, v, got := cut(t, text, 200, func(v *testvectors.Vector) bool {
		return len(v.Segments) > 0 && slices.Contains(v.Needs, "deflate")
	})
	if len(v.Entries) != 1 || !strings.Contains(got, "split: [data0+100]") {
		t.Error(got)
	}
}

// A file system refuses a name of 300 octets, whatever the receiver does.
func TestNoNameGrowsPastWhatAFolderHolds(t *testing.T) {
	t.Parallel()
	const text = `[{name: crowded, clause: "4.1", purpose: Deep., entries: [{name: "<61 62 2f*150>c"}]}]`
	_, v, _ := cut(t, text, 50, hasEntry(func(e testvectors.Entry) bool { return len(e.Pathname) > 300 }))
	for name := range strings.SplitSeq(v.Entries[0].Pathname, "/") {
		if len(name) > 100 {
			t.Errorf("a name has %d octets", len(name))
		}
	}
}

func TestDamageStays(t *testing.T) {
	t.Parallel()
	const text = `[{name: crowded, clause: "4.3.1", purpose: Damaged., errors: [directory-entry-crc],
                entries: [{}, {set: {deCRC32: "+1"}}]}]`
	_, v, got := cut(t, text, 50, func(*testvectors.Vector) bool { return true })
	if v.Verdict != reports.Nonconformant || !strings.HasSuffix(got, `entries: - text: a set: {deCRC32: "+1"}`) {
		t.Error(got)
	}
}
