//go:build unix

package docs

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/reports/reporttest"
)

var (
	// A block is a console session, or a file that its first line names.
	block    = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")
	fileName = regexp.MustCompile(`^(?:#|//) (\S+\.\w+)\n`)
	link     = regexp.MustCompile(`\]\(([^):#]+)[^):]*\)`)
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	names, _ := filepath.Glob("*.md")
	texts := map[string]string{}
	for _, name := range append(names, "../README.md") {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		texts[name] = string(text)
	}
	return texts
}

func TestLinksLeadSomewhere(t *testing.T) {
	all := pages(t)
	for name, text := range all {
		for _, m := range link.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(name), m[1])); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
		if !strings.Contains(all["../README.md"], "(docs/"+name+")") && name != "../README.md" {
			t.Errorf("the README does not list %s", name)
		}
	}
}

func output(t *testing.T, folder string, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return string(out)
}

// TestExamples runs each page's sessions in a copy of the sample folder.
func TestExamples(t *testing.T) {
	for _, tool := range []string{"zip", "unzip", "jq", "sqlite3"} {
		reporttest.Tool(t, tool)
	}
	bin := t.TempDir()
	output(t, ".", "go", "build", "-buildvcs=false", "-o", bin, "../cmd/dasecheck")
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	for name, text := range pages(t) {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS("sample")); err != nil {
				t.Fatal(err)
			}
			text := withService(t, folder, text)
			for _, m := range block.FindAllStringSubmatch(text, -1) {
				if file := fileName.FindStringSubmatch(m[2]); file != nil {
					save(t, filepath.Join(folder, file[1]), m[2], bin)
				} else if m[1] == "console" {
					replay(t, folder, m[2])
				}
			}
		})
	}
}

// save writes a file of the page, and builds it if it is a Go program.
func save(t *testing.T, path, text, bin string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(path) == ".go" {
		output(t, ".", "go", "build", "-o", bin, path)
	}
}

// replay runs the lines that start with "$ ". The others are the output, in
// which "..." stands for anything.
func replay(t *testing.T, folder, session string) {
	t.Helper()
	var script, want strings.Builder
	continued := false
	for line := range strings.Lines(session) {
		if command, ok := strings.CutPrefix(line, "$ "); ok || continued {
			script.WriteString(command)
			continued = strings.HasSuffix(line, "\\\n")
		} else {
			want.WriteString(line)
		}
	}
	got := output(t, folder, "sh", "-c", script.String()+"true")
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	pattern := regexp.MustCompile(` ?(\\\.){3} ?`).ReplaceAllString(regexp.QuoteMeta(squeeze(want.String())), ".*")
	if !regexp.MustCompile("^" + pattern + "$").MatchString(squeeze(got)) {
		t.Errorf("%s\ngave:\n%s", session, got)
	}
}
