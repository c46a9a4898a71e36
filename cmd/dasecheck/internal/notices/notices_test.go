package notices

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write notices.txt anew")

const (
	command = "github.com/dasecheck/dasecheck/cmd/dasecheck"
	preface = `dasecheck contains the following software by others. Each part is under the
terms printed with it, and those terms say nothing about dasecheck itself.
A build for one system may leave some of the modules out.
`
)

var (
	noticeName = regexp.MustCompile(`(?i)^(licen[sc]e|copying|notice|patents)([-.].*)?$`)
	rule       = strings.Repeat("=", 78)
)

// module is a module that is linked, and the folders of the packages that are.
type module struct {
	root    string
	folders map[string]bool
}

func TestEveryLinkedModuleHasItsNotice(t *testing.T) {
	modules := linkedModules(t)
	var sections string
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		s := section(t, name, modules[name])
		if sections += s; !*update && !strings.Contains(Text, s) {
			t.Errorf("the notice of %s is missing or out of date: run make notices", name)
		}
	}
	if *update {
		root := strings.TrimSpace(runGo(t, nil, "env", "GOROOT"))
		golang := section(t, "Go: its runtime and standard library", module{root, map[string]bool{root: true}})
		if err := os.WriteFile("notices.txt", []byte(preface+golang+sections), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	// Go's own notice is not compared, since some systems install Go without it.
	if listed := strings.Count(Text, rule)/2 - 1; listed != len(modules) {
		t.Errorf("%d modules are listed, and %d are linked: run make notices", listed, len(modules))
	}
}

func runGo(t *testing.T, env []string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %s: %v", strings.Join(args, " "), err)
	}
	return string(out)
}

// linkedModules returns, by path and version, what a build for any system links.
func linkedModules(t *testing.T) map[string]module {
	t.Helper()
	// A module that go.mod replaces with a folder, which has no version, is our own code.
	const format = "{{with .Module}}{{if and (not .Main) (or (not .Replace) .Replace.Version)}}" +
		"{{.Path}} {{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}"
	modules := map[string]module{}
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			env := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}
			for line := range strings.Lines(runGo(t, env, "list", "-deps", "-f", format, command)) {
				fields := strings.Split(strings.TrimSpace(line), "\t")
				name, root, folder := fields[0], fields[1], fields[2]
				if _, seen := modules[name]; !seen {
					modules[name] = module{root, map[string]bool{root: true}}
				}
				// Code that a module has borrowed keeps its notice in a folder above it.
				for ; len(folder) > len(root); folder = filepath.Dir(folder) {
					modules[name].folders[folder] = true
				}
			}
		}
	}
	return modules
}

func section(t *testing.T, name string, m module) string {
	t.Helper()
	var body strings.Builder
	for _, folder := range slices.Sorted(maps.Keys(m.folders)) {
		list, err := os.ReadDir(folder)
		if err != nil {
			t.Fatal(err)
		}
		for _, item := range list {
			if item.IsDir() || !noticeName.MatchString(item.Name()) || filepath.Ext(item.Name()) == ".go" {
				continue
			}
			path := filepath.Join(folder, item.Name())
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintf(&body, "\n--- %s\n\n%s\n", filepath.ToSlash(path[len(m.root)+1:]),
				strings.Trim(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n"))
		}
	}
	if body.Len() == 0 {
		t.Fatalf("%s has no licence file", name)
	}
	return fmt.Sprintf("\n%s\n%s\n%s\n%s", rule, name, rule, &body)
}
