// Command mutants measures how many of a receiver's bugs the vectors expose.
// Run it from the top of the module, as make mutants does.
//
// It rewrites the package receiver so that it holds every bug behind a switch,
// and builds the command trial once with that. The exit code is 1 if a bug
// survives that equivalent.yaml does not explain.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

const (
	folder         = "testvectors/internal/mutants"
	plantedPackage = "github.com/dasecheck/dasecheck/" + folder + "/planted"
)

// bug is one that has been planted. Its number is its place in the list.
type bug struct{ kind, name string }

// program is the receiver's source, and the bugs planted in it so far.
type program struct {
	files   *token.FileSet
	types   *types.Info
	written []*writtenBug
	bugs    []bug
	names   map[string]int // how many bugs would have each name
}

func (p *program) add(kind, name string) int {
	if p.names[name]++; p.names[name] > 1 {
		name += fmt.Sprintf(" (%d)", p.names[name])
	}
	p.bugs = append(p.bugs, bug{kind, name})
	return len(p.bugs) - 1
}

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "mutants:", err)
		os.Exit(1)
	}
}

// run passes its arguments on to the trial.
func run(ctx context.Context, args []string) error {
	sources, bugs, err := weaveReceiver(filepath.Join(folder, "receiver"))
	if err != nil {
		return err
	}
	exposers, err := try(ctx, sources, len(bugs), args)
	if err != nil {
		return err
	}
	return report(os.Stdout, bugs, exposers)
}

// weaveReceiver returns the rewritten files by their paths, and the bugs in them.
func weaveReceiver(receiver string) (sources map[string]string, bugs []bug, err error) {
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
	checker := types.Config{Importer: importer.Default()}
	if _, err := checker.Check("receiver", p.files, files, p.types); err != nil {
		return nil, nil, err
	}
	for _, file := range files {
		path := p.files.Position(file.Pos()).Filename
		sources[path] = (&weaver{program: p, source: sources[path]}).weave(file)
	}
	for _, b := range p.written {
		if b.places != len(b.In) {
			err = errors.Join(err, fmt.Errorf("bugs.yaml: %q fits %d statements in %v", b.Name, b.places, b.In))
		}
	}
	return sources, p.bugs, err
}

// try runs the trial on the rewritten receiver. It returns for each bug the
// vector that exposes it, or an empty name.
func try(ctx context.Context, sources map[string]string, bugs int, args []string) (exposers []string, err error) {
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
	args = append([]string{
		"run", "-overlay", overlayPath, "./" + folder + "/trial", "-bugs", strconv.Itoa(bugs),
	}, args...)
	var out bytes.Buffer
	trial := exec.CommandContext(ctx, "go", args...) //nolint:gosec // a developer's own arguments
	trial.Stdout, trial.Stderr = &out, os.Stderr
	if err := trial.Run(); err != nil {
		return nil, fmt.Errorf("the trial: %w", err)
	}
	if err := json.Unmarshal(out.Bytes(), &exposers); err != nil || len(exposers) != bugs {
		return nil, fmt.Errorf("the trial gave %d results for %d bugs", len(exposers), bugs)
	}
	return exposers, nil
}
