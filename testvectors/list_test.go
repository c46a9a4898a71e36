package testvectors_test

import (
	"encoding/binary"
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/testvectors"
)

var update = flag.Bool("update", false, "rewrite index.tsv")

// The index was made by an earlier build, so this also shows that the suite is reproducible.
func TestIndexIsCurrent(t *testing.T) {
	build := suite
	if *update {
		build = once(testvectors.All)
	}
	want, err := testvectors.EncodeIndex(build())
	if err == nil && *update {
		err = os.WriteFile("index.tsv", []byte(want), 0o600)
	}
	if got, _ := os.ReadFile("index.tsv"); err != nil || string(got) != want {
		t.Fatalf("index.tsv is stale: run go generate ./testvectors (error: %v)", err)
	}
}

func TestOutlinesStandForTheirVectors(t *testing.T) {
	list := testvectors.List()
	if len(list) != len(suite()) || testvectors.Hash(list) != testvectors.Hash(suite()) {
		t.Fatal("the list is not of this suite")
	}
	for i, outline := range list {
		v := suite()[i]
		want := testvectors.Vector{
			Name: v.Name, Clause: v.Clause, Purpose: v.Purpose, Provisions: v.Provisions, Method: v.Method, Level: v.Level,
			Needs: v.Needs, Smoke: v.Smoke, Unsafe: v.Unsafe, File: testvectors.File{Size: v.Size}, Digest: v.Digest,
			Source: outline.Source,
		}
		if !reflect.DeepEqual(want, outline) {
			t.Errorf("%s: %s", v.Name, cmp.Diff(want, outline))
		}
	}
	if testvectors.Hash(list[:3]) != testvectors.Hash(suite()[:3]) {
		t.Error("outlines hash otherwise than their vectors")
	}
}

// One decoder may lack each of these, and must then miss only vectors that tell why.
func TestVectorsSayWhatTheyDependOn(t *testing.T) {
	for _, v := range suite() {
		for need, words := range map[string][]string{"overlap": {"overlap"}, "full-table": {"full", "fills"}} {
			isSaid := slices.ContainsFunc(words, func(word string) bool { return strings.Contains(v.Purpose, word) })
			if slices.Contains(v.Needs, need) && !isSaid {
				t.Errorf("%s needs %s, and its purpose does not say so", v.Name, need)
			}
		}
	}
}

func TestSizesAreAsNamed(t *testing.T) {
	checked := 0
	for _, v := range suite() {
		var n, size int
		_, rest, _ := strings.Cut(v.Name, "-of-")
		_, err := fmt.Sscanf(rest, "%d-octets", &n)
		n += strings.Count(rest, "and-one")
		field := func(at int) int { return int(binary.LittleEndian.Uint32(v.Octets[at:])) }
		switch {
		case strings.HasSuffix(v.Name, "no-shorter"):
			n, size = field(22), field(18)
		case err != nil || strings.HasSuffix(v.Name, "trailer"):
			continue
		case strings.Contains(v.Name, "-data-of-"):
			size = field(18)
		case strings.HasPrefix(v.Name, "4.1-file-of-"):
			size = v.Size
		case strings.HasPrefix(v.Name, "4.3.3-directory-of-"):
			size = field(v.Size - 10)
		default:
			continue
		}
		if checked++; size != n {
			t.Errorf("%s: %d octets, not %d", v.Name, size, n)
		}
	}
	if checked < 120 {
		t.Errorf("only %d vectors were checked", checked)
	}
}

func TestSmokeTestIsSmall(t *testing.T) {
	smoke := slices.DeleteFunc(testvectors.List(), func(v testvectors.Vector) bool { return !v.Smoke })
	files, err := os.ReadDir(writeSuite(t, smoke))
	var octets int64
	for _, f := range files {
		if info, err := f.Info(); err == nil {
			octets += info.Size()
		}
	}
	named, _ := os.ReadFile("smoke.txt")
	if err != nil || len(smoke) > 200 || octets > 2e6 || len(smoke) != len(strings.Fields(string(named))) {
		t.Errorf("%d vectors, in %d octets with their manifest (error: %v)", len(smoke), octets, err)
	}
}
