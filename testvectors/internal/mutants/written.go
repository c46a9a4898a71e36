package main

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// Each file has bugs of one kind, and is named for it.
//
//go:embed bugs/*.yaml
var bugFiles embed.FS

// writtenBug is a bug that no change of one token makes.
type writtenBug struct {
	// Name says what goes wrong.
	Name string `yaml:"name"`
	// Each and With have the values of $n and $m. The bug is planted once for each pair.
	Each []string `yaml:"each"`
	With []string `yaml:"with"`
	// In names the receiver's functions. It is planted once in each, before the
	// statement that starts as Before does.
	In     []string `yaml:"in"`
	Before string   `yaml:"before"`
	// When is the condition on which it strikes; the default is always.
	When string `yaml:"when"`
	// Do is what it then does; the default is to give up on the archive.
	Do string `yaml:"do"`
	// Free says that the standard allows it, so that only an optional vector can expose it.
	Free bool `yaml:"free"`

	kind   string
	places int // where it has been woven in
}

func readWrittenBugs() (all []*writtenBug, err error) {
	files, err := bugFiles.ReadDir("bugs")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		text, err := bugFiles.ReadFile("bugs/" + file.Name())
		if err != nil {
			return nil, err
		}
		var bugs []*writtenBug
		decoder := yaml.NewDecoder(bytes.NewReader(text))
		decoder.KnownFields(true)
		if err := decoder.Decode(&bugs); err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name(), err)
		}
		for _, b := range bugs {
			b.kind = strings.TrimSuffix(file.Name(), ".yaml")
		}
		all = append(all, bugs...)
	}
	return all, nil
}

// weaveWritten adds the written bugs that go before a statement.
func (w *weaver) weaveWritten(s ast.Stmt) {
	for _, b := range w.written {
		if !slices.Contains(b.In, w.function) || !strings.HasPrefix(w.text(s), b.Before) {
			continue
		}
		b.places++
		for _, n := range atLeastOne(b.Each) {
			for _, m := range atLeastOne(b.With) {
				fill := strings.NewReplacer("$n", n, "$m", m).Replace
				when, do := cmp.Or(b.When, "true"), cmp.Or(b.Do, `panic("it fails")`)
				bug := w.plant(b.kind, fill(b.Name))
				w.bugs[bug].Written, w.bugs[bug].Free = true, b.Free
				w.insert(s.Pos(), fmt.Sprintf("if planted.Matters(%d) && (%s) && planted.On(%[1]d) {%[3]s};",
					bug, fill(when), fill(do)))
			}
		}
	}
}

func atLeastOne(values []string) []string {
	if len(values) == 0 {
		return []string{""}
	}
	return values
}
