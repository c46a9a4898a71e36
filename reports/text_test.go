package reports_test

import (
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
	"github.com/dasecheck/dasecheck/rules"
)

func TestTextLeadsWithAcceptance(t *testing.T) {
	const red, green = "\x1b[1;31m", "\x1b[1;32m"
	strict := conformance.Options{FailOn: reports.Warning}
	rejected := named(t, "a.zip", strict, `a\b`)
	for want, r := range map[string]*reports.Report{
		green + "CONFORMANT\x1b[0m to":                      named(t, "a.zip", strict, "a"),
		red + "NOT ACCEPTED\x1b[0m, though CONFORMANT to":   rejected,
		green + "ACCEPTED\x1b[0m, though NOT CONFORMANT to": named(t, "a.zip", underProfile(t, waiveFolders), "d/"),
		red + "2 of 2 NOT ACCEPTED":                         merged(rejected, rejected),
	} {
		out := string(styled(t, reports.Text, reports.Style{Colour: true}, r))
		if !strings.Contains(out, want) || strings.Contains(out, green) != r.Archives[0].Accepted {
			t.Errorf("want %q in %q", want, out)
		}
	}
}

// fixCommand returns the arguments of the command that text gives, if any.
func fixCommand(t *testing.T, r *reports.Report) string {
	t.Helper()
	_, rest, _ := strings.Cut(string(render(t, reports.Text, r)), "\n    dasecheck fix ")
	arguments, _, _ := strings.Cut(rest, "\n")
	return arguments
}

func TestTheNextStepSurvivesAShell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the command is quoted for this system's shells")
	}
	bash := reporttest.Tool(t, "bash")
	for _, stem := range []string{"a b", "it's", "$(echo x)`echo y`", "~", "*", "é\n\x1b\xff'\\7", "##[x]"} {
		arguments := fixCommand(t, named(t, stem+".zip", conformance.Options{}, "d/"))
		out, err := exec.CommandContext(t.Context(), bash, "-c", "printf '%s|' "+arguments).Output()
		if want := stem + ".zip|--output|" + stem + "-fixed.zip|"; err != nil || string(out) != want {
			t.Errorf("%s gives %q, %v", arguments, out, err)
		}
	}
}

func TestTheNextStepFitsTheReport(t *testing.T) {
	with := func(p *reports.Profile) string {
		r := named(t, "-a.zip", conformance.Options{}, "d/")
		r.Archives[0].Profile = p
		return strings.TrimPrefix(fixCommand(t, r), "./-a.zip --output ./-a-fixed.zip --profile ")
	}
	for _, name := range rules.ShippedProfiles() {
		if got := with(&reports.Profile{Name: name}); got != name {
			t.Errorf("the shipped profile %s: %s", name, got)
		}
	}
	if got := with(&reports.Profile{Name: "broadcast", File: "house.yaml"}); got != "house.yaml" {
		t.Errorf("a profile's file: %s", got)
	}
	if got := with(&reports.Profile{Name: "house"}); got != "FILE" {
		t.Errorf("a profile whose file is not known: %s", got)
	}
}
