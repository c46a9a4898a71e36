package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

// These tests hold what a release promised to scripts and dashboards. Its Go API is
// held by make api. A later release may add to each list, and correct a finding.
const releaseFolder = "testdata/release-7292c17"

func releaseFile(t *testing.T, name string) []byte {
	t.Helper()
	octets, err := os.ReadFile(filepath.Join(releaseFolder, name))
	if err == nil && strings.HasSuffix(name, ".gz") {
		var r io.Reader
		if r, err = gzip.NewReader(bytes.NewReader(octets)); err == nil {
			octets, err = io.ReadAll(r)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return octets
}

func releaseLines(t *testing.T, name string) []string {
	t.Helper()
	return strings.Split(strings.TrimSpace(string(releaseFile(t, name))), "\n")
}

func checkStillThere(t *testing.T, promised, today []string) {
	t.Helper()
	for _, item := range promised {
		if !slices.Contains(today, item) {
			t.Errorf("the release had %s", item)
		}
	}
}

func TestReleaseCommandsAndFlags(t *testing.T) {
	var today []string
	for _, command := range newApp().Commands {
		today = append(today, command.Name)
		for _, flag := range command.Flags {
			kind := "value"
			switch flag.(type) {
			case *cli.BoolFlag:
				kind = "switch"
			case *cli.StringSliceFlag, singleFlag:
				kind = "list"
			}
			for _, name := range flag.Names() {
				line := fmt.Sprintf("%s %s %s", command.Name, name, kind)
				today = append(today, line, line+" "+flag.(cli.DocGenerationFlag).GetValue())
			}
		}
	}
	checkStillThere(t, releaseLines(t, "commands.txt"), today)
}

func TestReleaseRuleIDs(t *testing.T) {
	var today []string
	for _, r := range rules.Builtin().Rules {
		today = append(today, r.ID)
	}
	checkStillThere(t, releaseLines(t, "rules.txt"), today)
	checkStillThere(t, []string{"broadcast", "small-receiver"}, rules.ShippedProfiles())
}

func TestReleaseVectorNames(t *testing.T) {
	var today []string
	for _, path := range conformance.Find(vectorFolder(t)) {
		today = append(today, strings.TrimSuffix(filepath.Base(path.Path), ".zip"))
	}
	checkStillThere(t, releaseLines(t, "vectors.txt"), today)
}

func TestReleaseFingerprints(t *testing.T) {
	lines, compared := releaseLines(t, "fingerprints.txt"), 0
	for _, line := range lines {
		fields := strings.Fields(line)
		vector, rule, want := fields[0], fields[1], fields[2]
		r, err := conformance.ValidateFile(t.Context(), filepath.Join(vectorFolder(t), vector+".zip"), conformance.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var today []string
		for _, f := range r.Archives[0].Findings {
			if f.Rule == rule {
				today = append(today, f.Fingerprint)
			}
		}
		if len(today) == 0 {
			continue // the finding was wrong, and has been corrected
		}
		if compared++; !slices.Contains(today, want) {
			t.Errorf("%s in %s had the fingerprint %s, and now has %v", rule, vector, want, today)
		}
	}
	if compared < len(lines)*9/10 {
		t.Errorf("only %d of %d findings are left to compare", compared, len(lines))
	}
}

// runAmongVectors runs the command in the folder of the vectors.
func runAmongVectors(t *testing.T, input []byte, args ...string) (stdout []byte, code int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "dasecheck", args...)
	cmd.Dir, cmd.Stdin = vectorFolder(t), bytes.NewReader(input)
	stdout, err := cmd.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return stdout, cmd.ProcessState.ExitCode()
}

func releaseProfile(t *testing.T) string {
	t.Helper()
	path, err := filepath.Abs(filepath.Join(releaseFolder, "profile.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReleaseExitCodes(t *testing.T) {
	const good, bad, locked = "4.1-application.zip", "4.2.1-pathname-folder.zip", "A.1-encrypted-stored.zip"
	out := filepath.Join(t.TempDir(), "out.zip")
	for want, lines := range [][][]string{
		0: {{"validate", good}, {"validate", bad, "--profile", releaseProfile(t)}, {"fix", bad, "-o", out}, {"inspect", good}},
		1: {{"validate", locked, bad}, {"validate", good, "--profile", releaseProfile(t), "--fail-on", "warning"}, {"fix", "-n", "4.1-file-is-7z.zip"}},
		2: {{"validate", bad, "absent.zip"}, {"validate", good, "--profile", "absent"}, {"validate"}, {"report", good}},
		3: {{"validate", good, locked}},
	} {
		for _, args := range lines {
			if _, code := runAmongVectors(t, nil, args...); code != want {
				t.Errorf("%q exits %d, not %d", args, code, want)
			}
		}
	}
}

// leaves describes every number, string and truth value in a run of JSON documents.
// With values, a leaf is `/archives/0/size = 5`; without, `/archives/*/size: float64`.
func leaves(t *testing.T, documents []byte, withValues bool) map[string]bool {
	t.Helper()
	all := map[string]bool{}
	var visit func(path string, node any)
	visit = func(path string, node any) {
		switch node := node.(type) {
		case map[string]any:
			for key, child := range node {
				visit(path+"/"+key, child)
			}
		case []any:
			for i, child := range node {
				if withValues {
					visit(fmt.Sprint(path, "/", i), child)
				} else {
					visit(path+"/*", child)
				}
			}
		default:
			if withValues {
				all[fmt.Sprintf("%s = %#v", path, node)] = true
			} else {
				all[fmt.Sprintf("%s: %T", path, node)] = true
			}
		}
	}
	var list []any
	for decoder := json.NewDecoder(bytes.NewReader(documents)); decoder.More(); {
		list = append(list, nil)
		if err := decoder.Decode(&list[len(list)-1]); err != nil {
			t.Fatal(err)
		}
	}
	visit("", list)
	return all
}

func checkLeaves(t *testing.T, stored, today []byte, withValues bool) {
	t.Helper()
	have, lost := leaves(t, today, withValues), []string{}
	for leaf := range leaves(t, stored, withValues) {
		if !have[leaf] {
			lost = append(lost, leaf)
		}
	}
	if slices.Sort(lost); len(lost) > 0 {
		t.Errorf("%d things of the release are lost or changed, such as %q", len(lost), lost[:min(len(lost), 5)])
	}
}

// checkValuesKept and checkFieldsKept allow today's document to have more.
func checkValuesKept(t *testing.T, stored, today []byte) {
	t.Helper()
	checkLeaves(t, stored, today, true)
}

func checkFieldsKept(t *testing.T, stored, today []byte) {
	t.Helper()
	checkLeaves(t, stored, today, false)
}

func TestReleaseReports(t *testing.T) {
	for _, format := range []string{"json", "ndjson"} {
		t.Run(format, func(t *testing.T) {
			stored := releaseFile(t, "report."+format+".gz")
			reopened, code := runAmongVectors(t, stored, "report", "-", "--format", format)
			if code != int(exitTrouble) { // one of its archives is unreadable
				t.Errorf("report exits %d", code)
			}
			checkValuesKept(t, stored, reopened)

			r, err := reports.Read(bytes.NewReader(stored))
			if err != nil {
				t.Fatal(err)
			}
			args := []string{"validate", "--format", format, "--label", "build=7", "--profile", releaseProfile(t)}
			for _, a := range r.Archives {
				args = append(args, a.Path)
			}
			fresh, _ := runAmongVectors(t, nil, args...)
			checkFieldsKept(t, stored, fresh)
		})
	}
}

func TestReleaseLabReport(t *testing.T) {
	stored := releaseFile(t, "lab.json.gz")
	var report lab.Report
	var reopened bytes.Buffer
	if err := errors.Join(json.Unmarshal(stored, &report), report.Write(&reopened, reports.JSON)); err != nil {
		t.Fatal(err)
	}
	checkValuesKept(t, stored, reopened.Bytes())

	if _, err := exec.LookPath("false"); err != nil {
		t.Skip(err)
	}
	fresh, code := runAmongVectors(t, nil, "lab", "--only", "4.1-application,4.4.1-store-long", "--format", "json", "--", "false", "{archive}", "{dir}")
	if code != int(exitRejected) {
		t.Errorf("lab exits %d", code)
	}
	checkFieldsKept(t, stored, fresh)
}

func TestReleaseManifest(t *testing.T) {
	stored := releaseFile(t, "manifest.json.gz")
	result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(testvectors.ManifestSchema()), gojsonschema.NewBytesLoader(stored))
	if err != nil {
		t.Fatal(err)
	}
	if !result.Valid() {
		t.Errorf("today's schema refuses it: %v", result.Errors())
	}
	fresh, err := os.ReadFile(filepath.Join(vectorFolder(t), "manifest.json"))
	if err != nil {
		t.Fatal(err)
	}
	checkFieldsKept(t, stored, fresh)
}
