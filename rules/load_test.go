package rules

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestBuiltinRulesAreComplete(t *testing.T) {
	set := Builtin()
	clause := regexp.MustCompile(`^(4(\.\d){1,2}|A\.[12]|B|B\.1|C)$`)
	for i, r := range set.Rules {
		if _, err := set.compiled[i].Wording(); err != nil {
			t.Errorf("%s: %v", r.ID, err)
		}
		if !clause.MatchString(r.Clause) || r.Message == "" || !strings.HasSuffix(r.Summary, ".") || !strings.HasSuffix(r.Hint, ".") {
			t.Errorf("%s lacks a clause, a message, or a sentence as its summary or hint", r.ID)
		}
		if isError := r.Level == "shall" || r.Level == "defined"; isError != (r.Severity == Error) || r.Level == "policy" {
			t.Errorf("%s has level %s and severity %s", r.ID, r.Level, r.Severity)
		}
		if r.Level == "shall" && len(r.Provisions) == 0 {
			t.Errorf("%s says shall, but names no provision", r.ID)
		}
		if slices.Contains(ids(set.Rules[:i]), r.ID) {
			t.Errorf("%s is defined twice", r.ID)
		}
	}
}

func TestGeneratedRulesAreThoseOfTheFiles(t *testing.T) {
	if diff := cmp.Diff(ParsedSet().Rules, Builtin().Rules, cmpopts.IgnoreUnexported(Rule{})); diff != "" {
		t.Error(diff)
	}
}

func TestGeneratedProfilesAreThoseOfTheFiles(t *testing.T) {
	for _, name := range ShippedProfiles() {
		text, err := shippedFiles.ReadFile("profiles/" + name + ".yaml")
		if err != nil {
			t.Fatal(err)
		}
		parsed, err := new(loader).parse(name, text, profileSchema)
		if err != nil {
			t.Fatal(err)
		}
		allButCode := cmp.Options{cmp.AllowUnexported(Profile{}, Rule{}), cmpopts.IgnoreFields(Rule{}, "compiled")}
		if diff := cmp.Diff(parsed, new(loader).generated(name, text), allButCode); diff != "" {
			t.Errorf("%s: run go generate ./rules\n%s", name, diff)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		loadSet()
	}
}
