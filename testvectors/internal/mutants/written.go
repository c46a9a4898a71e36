package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

//go:embed bugs.yaml
var bugsFile []byte

// writtenBug is a bug that no change of one token makes. bugs.yaml describes the keys.
type writtenBug struct {
	Name   string   `yaml:"name"`
	Each   []string `yaml:"each"`
	In     []string `yaml:"in"`
	Before string   `yaml:"before"`
	When   string   `yaml:"when"`
	Do     string   `yaml:"do"`

	places int // where it has been woven in
}

func readWrittenBugs() (bugs []*writtenBug, err error) {
	decoder := yaml.NewDecoder(bytes.NewReader(bugsFile))
	decoder.KnownFields(true)
	err = decoder.Decode(&bugs)
	return bugs, err
}

// weaveWritten adds the written bugs that go before a statement.
func (w *weaver) weaveWritten(s ast.Stmt) {
	for _, b := range w.written {
		if !slices.Contains(b.In, w.function) || !strings.HasPrefix(w.text(s), b.Before) {
			continue
		}
		b.places++
		values := b.Each
		if len(values) == 0 {
			values = []string{""}
		}
		for _, value := range values {
			fill := strings.NewReplacer("$n", value).Replace
			when, do := cmp.Or(b.When, "true"), cmp.Or(b.Do, `panic("it fails")`)
			bug := w.plant("written", fill(b.Name))
			w.insert(s.Pos(), fmt.Sprintf("if (%s) && planted.On(%d) {%s};", fill(when), bug, fill(do)))
		}
	}
}
