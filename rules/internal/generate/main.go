// Generate turns rules/builtin/*.yaml and rules/profiles/*.yaml into Go, so that a run
// need not parse the rules or compile their conditions. Run it with "go generate ./rules".
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"path"
	"path/filepath"
	"reflect"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/rules/internal/engine"
)

func main() {
	files, err := generate(".")
	for name, source := range files {
		err = errors.Join(err, os.WriteFile(name, source, 0o644)) //nolint:gosec // it is source code
	}
	if err != nil {
		log.Fatal(err)
	}
}

// generate returns the sources for the package in folder, by their names.
func generate(folder string) (map[string][]byte, error) {
	builtin, err := generateBuiltin(folder)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"builtin_generated.go": builtin}
	profiles, err := generateProfiles(folder)
	if err != nil {
		return files, fmt.Errorf("%w\n(if a built-in rule is new, run this again)", err)
	}
	files["profiles_generated.go"] = profiles
	return files, nil
}

func generateBuiltin(folder string) ([]byte, error) {
	list, text, err := readRules(folder)
	if err != nil {
		return nil, err
	}
	var body bytes.Buffer
	fmt.Fprintf(&body, "const generatedSHA256 = \"%x\"\n\n", sha256.Sum256(text))
	fmt.Fprintln(&body, "var generatedRules = []Rule{")
	for _, r := range list {
		fmt.Fprintf(&body, "{%s},\n", ruleKeys(r))
	}
	fmt.Fprint(&body, "}\n\n")
	if err := writeScreens(&body, list); err != nil {
		return nil, err
	}
	return sourceFile("builtin", body.String())
}

// sourceFile puts a heading and imports before the code that was generated from a folder.
func sourceFile(folder, body string) ([]byte, error) {
	const module = "github.com/dasecheck/dasecheck/"
	var out bytes.Buffer
	fmt.Fprintf(&out, "// Code generated from %s/*.yaml by internal/generate. DO NOT EDIT.\n\n", folder)
	fmt.Fprint(&out, "package rules\n\nimport (\n")
	used := packagesIn(body)
	for _, group := range [][]string{
		{"regexp", "slices", "strings"},
		{
			module + "dase/codec", module + "rules/internal/engine", module + "rules/internal/expression",
			module + "rules/internal/facts", module + "rules/internal/glob",
		},
	} {
		for _, name := range group {
			if used[path.Base(name)] {
				fmt.Fprintf(&out, "%q\n", name)
			}
		}
		fmt.Fprintln(&out)
	}
	fmt.Fprintf(&out, ")\n\n%s", body)
	return format.Source(out.Bytes())
}

// packagesIn returns the names that come before a dot in the code.
func packagesIn(body string) map[string]bool {
	names := map[string]bool{}
	file, _ := parser.ParseFile(token.NewFileSet(), "", "package rules\n"+body, 0) // formatting reports any error
	for node := range ast.Preorder(file) {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			names[types.ExprString(selector.X)] = true
		}
	}
	return names
}

// readRules returns the rules, and the text of their files.
func readRules(folder string) (list []rules.Rule, all []byte, err error) {
	names, err := filepath.Glob(filepath.Join(folder, "builtin", "*.yaml"))
	if err != nil || len(names) == 0 {
		return nil, nil, fmt.Errorf("there are no rule files in %s", filepath.Join(folder, "builtin"))
	}
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, nil, err
		}
		all = append(all, text...)
		var more []rules.Rule
		if err := strictDecoder(text).Decode(&more); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", name, err)
		}
		list = append(list, more...)
	}
	return list, all, nil
}

func strictDecoder(text []byte) *yaml.Decoder {
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	decoder.KnownFields(true)
	return decoder
}

// ruleKeys returns the inside of a literal for the rule.
func ruleKeys(r rules.Rule) string {
	r.Level, r.Severity = engine.WithDefaults(r.Level, r.Severity)
	return literalKeys(reflect.ValueOf(r))
}

// literalKeys returns the inside of a literal for a struct of package rules.
func literalKeys(v reflect.Value) string {
	var keys []string
	for field, value := range v.Fields() {
		if !value.IsZero() {
			literal := fmt.Sprintf("%#v", value)
			if field.Type == reflect.TypeFor[[]rules.Header]() {
				literal = strings.ReplaceAll(literal, "rules.Header{", "Header{")
			}
			keys = append(keys, field.Name+": "+literal)
		}
	}
	return strings.Join(keys, ", ")
}
