// Command mutants measures how many of a receiver's bugs the vectors expose.
// Run it from the top of the module, as make mutants does.
//
// It rewrites the package receiver so that it holds every bug behind a switch,
// and builds the command trial once with that. The exit code is 1 if a bug
// survives that equivalent.yaml does not explain.
//
// With -only PATTERN it tries the bugs whose kind or name matches. With -quick it
// leaves out the large vectors, so that more survive. With -smoke it first
// chooses the vectors of the smoke test anew.
//
// Beside the suite it tries the generator alone, on as many archives as -generate
// says. Those must expose each bug of the kind "pairs".
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors/internal/mutants/planted"
)

const (
	folder         = "testvectors/internal/mutants"
	plantedPackage = "github.com/dasecheck/dasecheck/" + folder + "/planted"
)

// program is the receiver's source, and the bugs planted in it so far.
type program struct {
	files   *token.FileSet
	types   *types.Info
	written []*writtenBug
	bugs    []planted.Bug
	names   map[string]int // how many bugs would have each name
}

func (p *program) add(kind, name string) int {
	if p.names[name]++; p.names[name] > 1 {
		name += fmt.Sprintf(" (%d)", p.names[name])
	}
	p.bugs = append(p.bugs, planted.Bug{Kind: kind, Name: name})
	return len(p.bugs) - 1
}

func main() {
	only := flag.String("only", "", "try only the bugs whose kind or name matches this regular expression")
	smoke := flag.Bool("smoke", false, "choose the smoke test anew, and write testvectors/smoke.txt")
	quick := flag.Bool("quick", false, "leave out the large vectors, on which a survivor takes a minute")
	generate := flag.Int("generate", 5000, "how many generated archives to try beside the suite; 0 for none")
	seed := flag.Uint64("seed", 1, "the seed of those archives")
	flag.Parse()
	args := []string{fmt.Sprint("-quick=", *quick), fmt.Sprint("-generate=", *generate), fmt.Sprint("-seed=", *seed)}
	if *smoke {
		args = append(args, "-smoke", "testvectors/smoke.txt")
	}
	if err := run(context.Background(), *only, args, *generate > 0 && !*quick); err != nil {
		fmt.Fprintln(os.Stderr, "mutants:", err)
		os.Exit(1)
	}
}

// run gives args to the trial.
func run(ctx context.Context, only string, args []string, checksGenerator bool) error {
	pattern, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	sources, bugs, err := weaveReceiver(filepath.Join(folder, "receiver"))
	if err != nil {
		return err
	}
	staleList := markHarmless(bugs)
	for i := range bugs {
		bugs[i].Skipped = !pattern.MatchString(bugs[i].Kind) && !pattern.MatchString(bugs[i].Name)
	}
	results, err := try(ctx, sources, bugs, args)
	if err != nil {
		return err
	}
	err = errors.Join(staleList, report(os.Stdout, bugs, results))
	if checksGenerator {
		err = errors.Join(err, checkGenerator(bugs, results))
	}
	return err
}

// weaveReceiver returns the rewritten files by their paths, and the bugs in them.
func weaveReceiver(receiver string) (sources map[string]string, bugs []planted.Bug, err error) {
	p := &program{
		files: token.NewFileSet(), names: map[string]int{},
		types: &types.Info{Types: map[ast.Expr]types.TypeAndValue{}},
	}
	if p.written, err = readWrittenBugs(); err != nil {
		return nil, nil, err
	}
	entries, err := os.ReadDir(receiver)
	if err != nil {
		return nil, nil, err
	}
	sources = map[string]string{}
	var files []*ast.File
	for _, entry := range entries {
		path := filepath.Join(receiver, entry.Name())
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		file, err := parser.ParseFile(p.files, path, text, 0)
		if err != nil {
			return nil, nil, err
		}
		sources[path], files = string(text), append(files, file)
	}
	checker := types.Config{Importer: importer.ForCompiler(p.files, "gc", openExportData)}
	if _, err := checker.Check("receiver", p.files, files, p.types); err != nil {
		return nil, nil, err
	}
	for _, file := range files {
		path := p.files.Position(file.Pos()).Filename
		if filepath.Base(path) != "probes.go" {
			sources[path] = (&weaver{program: p, source: sources[path]}).weave(file)
		}
	}
	for _, b := range p.written {
		if b.places != len(b.In) {
			err = errors.Join(err, fmt.Errorf("%s.yaml: %q fits %d statements in %v", b.kind, b.Name, b.places, b.In))
		}
	}
	return sources, p.bugs, err
}

// openExportData asks the go command for a package's types. The default importer
// needs GOROOT, which a program built with -trimpath does not know.
func openExportData(path string) (io.ReadCloser, error) {
	list := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path) //nolint:gosec // our own imports
	file, err := list.Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(file)))
}

// try runs the trial on the rewritten receiver. It returns a result for each bug.
func try(ctx context.Context, sources map[string]string, bugs []planted.Bug, args []string) ([]planted.Result, error) {
	temporary, err := os.MkdirTemp("", "dasecheck-mutants-*")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temporary) //nolint:errcheck // nothing depends on it
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for path, source := range sources {
		overlay.Replace[path] = filepath.Join(temporary, filepath.Base(path))
		err = errors.Join(err, os.WriteFile(overlay.Replace[path], []byte(source), 0o600))
	}
	overlayPath := filepath.Join(temporary, "overlay.json")
	encoded, _ := json.Marshal(overlay) // strings always marshal
	if err = errors.Join(err, os.WriteFile(overlayPath, encoded, 0o600)); err != nil {
		return nil, err
	}
	args = append([]string{"run", "-overlay", overlayPath, "./" + folder + "/trial"}, args...)
	list, _ := json.Marshal(bugs) // as do strings and truth values
	var out bytes.Buffer
	trial := exec.CommandContext(ctx, "go", args...) //nolint:gosec // a developer's own arguments
	trial.Stdin, trial.Stdout, trial.Stderr = bytes.NewReader(list), &out, os.Stderr
	if err := trial.Run(); err != nil {
		return nil, fmt.Errorf("the trial: %w", err)
	}
	var results []planted.Result
	if err := json.Unmarshal(out.Bytes(), &results); err != nil || len(results) != len(bugs) {
		return nil, fmt.Errorf("the trial gave %d results for %d bugs", len(results), len(bugs))
	}
	return results, nil
}
