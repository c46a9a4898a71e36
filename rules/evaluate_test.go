package rules

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// onMachine returns copies of the rules whose conditions run on the expr VM.
func onMachine(t *testing.T, rules []*Rule) (copies []*Rule) {
	t.Helper()
	for _, r := range rules {
		compile := func(source string) facts.Getter[bool] {
			condition, err := expression.MachineCondition(source, r.compiled.Subject)
			if err != nil {
				t.Fatal(err)
			}
			return condition
		}
		c, slow := *r, *r.compiled
		c.compiled = &slow
		if slow.Assert = compile(r.Assert); r.When != "" {
			slow.When = compile(r.When)
		}
		copies = append(copies, &c)
	}
	return copies
}

func TestClosuresAgreeWithTheMachine(t *testing.T) {
	// The vectors' package imports this one, so the command writes them.
	folder := t.TempDir()
	if out, err := exec.CommandContext(t.Context(), "go", "run", "../cmd/dasecheck", "vectors", folder).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "*.zip"))
	if len(paths) < 200 {
		t.Fatalf("%d vectors", len(paths))
	}
	closures := append([]*Rule{}, Builtin().Rules...)
	for _, name := range ShippedProfiles() {
		p, err := ShippedProfile(name)
		if err != nil {
			t.Fatal(err)
		}
		closures = append(closures, p.Rules...)
	}
	machine := onMachine(t, closures)
	for _, path := range paths {
		file, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		a, err := dase.Parse(t.Context(), bytes.NewReader(file), int64(len(file)), dase.Options{MaxEntries: 5000})
		if err != nil {
			t.Fatal(err)
		}
		results, err := content.Decode(t.Context(), a, content.Options{Limit: 1 << 20})
		if err != nil {
			t.Fatal(err)
		}
		fast, errFast := evaluate(t.Context(), closures, facts.NewSurvey(a, results), Options{})
		slow, errSlow := evaluate(t.Context(), machine, facts.NewSurvey(a, results), Options{})
		if errFast != nil || errSlow != nil {
			t.Fatal(errFast, errSlow)
		}
		if diff := cmp.Diff(slow, fast, cmp.Comparer(func(x, y *Rule) bool { return x.ID == y.ID })); diff != "" {
			t.Errorf("%s: the VM (-) and the closures (+) differ:\n%s", filepath.Base(path), diff)
		}
	}
}
