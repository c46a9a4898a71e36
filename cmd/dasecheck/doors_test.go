//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
)

// answer is what a door says of a delivery.
type answer struct {
	// Arrived has the verdict, the findings with their actions, the blockers and the skipped files.
	Arrived string
	Outcome reports.Outcome
	// SHA256 is that of the archive that goes on air.
	SHA256 string
}

type deliveryFiles map[string][]byte

func TestEveryDoorGivesOneAnswer(t *testing.T) {
	t.Parallel()
	service, url := startService(t)
	t.Cleanup(func() { _, _ = service.Process.Signal(syscall.SIGTERM), service.Wait() })
	desktop := func(extra string) deliveryFiles {
		return deliveryFiles{"app.zip": zipOf(t, "img/", "index.xml", ".DS_Store", extra)}
	}
	segment := func(ending string) []byte {
		return readFile(t, filepath.Join(vectorFolder(t), "4.1-segments-within-data"+ending))
	}
	last, first, second := segment(".zip"), segment(".z01"), segment(".z02")
	const accepted, mended, rejected = reports.OutcomeAccepted, reports.OutcomeMended, reports.OutcomeRejected

	for _, c := range []struct {
		name, profile, failOn string
		files                 deliveryFiles
		want                  reports.Outcome
		says                  string
	}{
		{"sound", "", "error", deliveryFiles{"app.zip": zipOf(t, "index.xml")}, accepted, "conformant"},
		{"desktop", "broadcast", "error", desktop("a.css"), mended, "pathname-folder=mend"},
		{"a warning", "broadcast", "error", desktop(".gitignore"), mended, "stray-version-control=none"},
		{"a warning that rejects", "broadcast", "warning", desktop("a.bak"), rejected, "blocked by a.bak"},
		{"a secret", "broadcast", "error", desktop(".env"), rejected, "stray-secret=decide"},
		{"a bad name", "broadcast", "error", desktop("a b.css"), rejected, "blocked by a b.css"},
		{"endings in mixed case", "", "error", deliveryFiles{"APP.ZIP": last, "APP.z01": first, "APP.Z02": second}, accepted, "APP.ZIP conformant"},
		{"stems in mixed case", "broadcast", "error", deliveryFiles{"app.zip": last, "APP.Z01": first, "App.z02": second}, mended, "App.z02"},
		{"a stale segment", "", "error", deliveryFiles{"app.zip": zipOf(t, "index.xml"), "app.z01": first}, accepted, "skipped app.z01"},
		{"a lone segment", "", "error", deliveryFiles{"app.z01": first}, rejected, "came without the .zip file"},
		{"a missing segment", "", "error", deliveryFiles{"app.zip": last, "app.z02": second}, rejected, "missing: app.z01"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			flags, query := []string{"--fail-on", c.failOn}, "?format=json&fail-on="+c.failOn
			if c.profile != "" {
				flags, query = append(flags, "--profile", c.profile), query+"&profile="+c.profile
			}
			want := throughWatch(t, c.files, flags)
			search := []string{"."}
			if len(c.files) == 1 {
				search = append(search, "--all") // a search takes a lone segment only if it is told to
			}
			if want.Outcome != c.want || !strings.Contains(want.Arrived, c.says) {
				t.Errorf("watch gives %+v", want)
			}
			for door, got := range map[string]answer{
				"a folder":    throughCommand(t, c.files, slices.Concat(flags, search)),
				"a pattern":   throughCommand(t, c.files, slices.Concat(flags, slices.Sorted(maps.Keys(c.files)))),
				"the service": answerOf(t, post(t, url+"v1/validate"+query, c.files), post(t, url+"v1/fix"+query, c.files)),
			} {
				if got != want {
					t.Errorf("%s gives %+v\nand watch %+v", door, got, want)
				}
			}
		})
	}
}

func TestASegmentIsSkippedOnlyIfNoArchiveUsesIt(t *testing.T) {
	t.Parallel()
	service, url := startService(t)
	t.Cleanup(func() { _, _ = service.Process.Signal(syscall.SIGTERM), service.Wait() })
	split := filepath.Join(vectorFolder(t), "4.1-segments-within-data")
	whole, last := zipOf(t, "index.xml"), readFile(t, split+".zip")
	first, second := readFile(t, split+".z01"), readFile(t, split+".z02")
	for want, files := range map[string]deliveryFiles{
		"[x.z01]": {"x.zip": whole, "x.jar": whole, "x.z01": first},
		"[x.z03]": {"x.zip": last, "x.jar": whole, "x.z01": first, "x.z02": second, "x.z03": first},
		"[]":      {"x.zip": whole, "x.jar": last, "x.z01": first, "x.z02": second},
	} {
		validate := []string{"validate", "--format", "json"}
		for door, stored := range map[string][]byte{
			"a folder":    runAmong(t, files, append(validate, ".")...),
			"a pattern":   runAmong(t, files, slices.AppendSeq(validate, maps.Keys(files))...),
			"the service": post(t, url+"v1/validate", files),
		} {
			report, err := reports.Read(bytes.NewReader(stored))
			failOn(t, err)
			var skipped []string
			for _, s := range report.Skipped {
				skipped = append(skipped, s.Path)
			}
			if fmt.Sprint(skipped) != want || report.Summary.Accepted != 2 {
				t.Errorf("%s skips %v, not %s, and gives %+v", door, skipped, want, report.Summary)
			}
		}
	}
}

func failOn(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readFile(t *testing.T, path string) []byte {
	octets, err := os.ReadFile(path)
	failOn(t, err)
	return octets
}

func zipOf(t *testing.T, names ...string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range names {
		_, err := w.CreateRaw(&zip.FileHeader{Name: name, ModifiedDate: 0x21}) //nolint:staticcheck // Modified adds an extension
		failOn(t, err)
	}
	failOn(t, w.Close())
	return b.Bytes()
}

// runAmong runs the command in a folder that has the files, and returns its standard output.
func runAmong(t *testing.T, files deliveryFiles, args ...string) []byte {
	cmd := commandInFolder(t, "dasecheck", args...)
	for name, octets := range files {
		failOn(t, os.WriteFile(filepath.Join(cmd.Dir, name), octets, 0o600))
	}
	out, _ := cmd.Output() // a rejection is an exit code too
	return out
}

func throughCommand(t *testing.T, files deliveryFiles, args []string) answer {
	report := runAmong(t, files, append([]string{"validate", "--format", "json"}, args...)...)
	record := runAmong(t, files, append([]string{"fix", "--format", "json", "--dry-run"}, args...)...)
	return answerOf(t, report, record)
}

func throughWatch(t *testing.T, files deliveryFiles, flags []string) answer {
	output := t.TempDir()
	runAmong(t, files, slices.Concat([]string{"watch", ".", "--output", output, "--fix", "--once"},
		[]string{"--settle", "0", "--poll", "1ms", "--segment-wait", "1ns"}, flags)...)
	line, _, _ := bytes.Cut(readFile(t, filepath.Join(output, "deliveries.ndjson")), []byte("\n"))
	got, a := arrived(t, line)
	if got.Outcome = a.Delivery.Outcome; got.Outcome != reports.OutcomeRejected {
		got.SHA256 = a.Delivery.SHA256
	}
	return got
}

func post(t *testing.T, url string, files deliveryFiles) []byte {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for name, octets := range files {
		part, err := form.CreateFormFile("file", name)
		failOn(t, err)
		_, err = part.Write(octets)
		failOn(t, err)
	}
	failOn(t, form.Close())
	response, err := (&http.Client{Timeout: time.Minute}).Post(url, form.FormDataContentType(), &body)
	failOn(t, err)
	defer response.Body.Close() //nolint:errcheck // it is only read
	reply, err := io.ReadAll(response.Body)
	failOn(t, err)
	return reply
}

func arrived(t *testing.T, stored []byte) (answer, *reports.Archive) {
	report, err := reports.Read(bytes.NewReader(stored))
	if failOn(t, err); len(report.Archives) != 1 {
		t.Fatalf("the delivery is taken for %d archives", len(report.Archives))
	}
	a := &report.Archives[0]
	words := []string{fmt.Sprint(a.Path, " ", a.Verdict, " ", a.Accepted)}
	for _, f := range a.Findings {
		words = append(words, fmt.Sprint(f.Rule, "=", f.Action))
	}
	for _, u := range a.Unchecked {
		words = append(words, u.Message, u.Advice)
	}
	for _, b := range a.Blockers {
		words = append(words, fmt.Sprint("blocked by ", b.Pathname, ": ", b.Text))
	}
	for _, s := range report.Skipped {
		words = append(words, "skipped "+s.Path)
	}
	if len(a.Findings) > 0 { // or else a brief report has no segments
		for _, s := range a.Segments {
			words = append(words, s.Name)
		}
	}
	return answer{Arrived: strings.Join(words, ", ")}, a
}

// answerOf takes an accepted archive that has nothing to be mended as it is, as watch does.
func answerOf(t *testing.T, report, fixRecord []byte) answer {
	got, a := arrived(t, report)
	var record preflight.Record
	if failOn(t, json.Unmarshal(fixRecord, &record)); len(record.Archives) != 1 {
		t.Fatalf("fix gives %s", fixRecord)
	}
	switch fixed := record.Archives[0]; {
	case a.Accepted && a.Counts.Warnings == 0:
		got.Outcome, got.SHA256 = reports.OutcomeAccepted, a.SHA256
	case fixed.Status == preflight.Mended:
		got.Outcome, got.SHA256 = reports.OutcomeMended, fixed.OutputSHA256
	default:
		got.Outcome = reports.OutcomeRejected
	}
	return got
}
