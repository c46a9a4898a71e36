package reports_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// readAsGitHub returns the results as runs of one level and rule, and then the count of the rest.
func readAsGitHub(t *testing.T, r *reports.Report) string {
	t.Helper()
	var log struct {
		Runs []struct {
			Invocations []struct {
				ExecutionSuccessful        bool
				ToolExecutionNotifications []struct{ Level string }
			}
			Results    []struct{ RuleID, Level, Kind string }
			Properties struct{ OmittedResults int }
		}
	}
	if err := json.Unmarshal(styled(t, reports.SARIF, reports.Style{GitHub: true}, r), &log); err != nil {
		t.Fatal(err)
	}
	run := log.Runs[0]
	if invocation := fmt.Sprint(run.Invocations); strings.Contains(invocation, "false") || strings.Contains(invocation, "error") {
		t.Errorf("the run did not succeed: %s", invocation)
	}
	var words []string
	for rest := run.Results; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n] == rest[0] {
			n++
		}
		words, rest = append(words, fmt.Sprint(n, " ", rest[0].Level, rest[0].Kind, " ", rest[0].RuleID)), rest[n:]
	}
	return fmt.Sprint(strings.Join(words, ", "), "; ", run.Properties.OmittedResults)
}

func TestGitHubGetsErrorsForWhatWasNotCheckedAndNothingGoneOrWaived(t *testing.T) {
	t.Parallel()
	var o conformance.Options
	unreadable, err := conformance.ValidateFile(t.Context(), "absent.zip", o)
	if err != nil {
		t.Fatal(err)
	}
	r := against(t, named(t, "a.zip", o, "gone/"), merged(
		named(t, "a.zip", o, "d/"), named(t, "waived.zip", underProfile(t, waiveFolders), "d/"),
		named(t, "limited.zip", conformance.Options{MaxEntries: 1}, "a", "b"), unreadable))
	if got := readAsGitHub(t, r); got != "3 error dasecheck/not-checked, 1 error pathname-folder; 0" {
		t.Error(got)
	}
}

func TestGitHubGetsTheGravestResultsWithinItsLimit(t *testing.T) {
	t.Parallel()
	var o conformance.Options
	warned := named(t, "warned.zip", o, `a\b`)
	a := &warned.Archives[0]
	a.Findings = slices.Repeat(a.Findings[:1], 25_010)
	r := merged(warned, named(t, "a.zip", o, "d/"), named(t, "limited.zip", conformance.Options{MaxEntries: 1}, "a", "b"))
	want := "2 error dasecheck/not-checked, 1 error pathname-folder, 24997 warning " + a.Findings[0].Rule + "; 13"
	if got := readAsGitHub(t, r); got != want {
		t.Error(got)
	}
}
