// Generate writes rules/builtin_generated.go from rules/builtin/*.yaml, so that a
// run need not parse the rules, and applies them as Go code. Run it with
// "go generate ./rules".
package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"go/format"
	"log"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules"
)

const outputName = "builtin_generated.go"

func main() {
	source, err := generate(".")
	if err == nil {
		err = os.WriteFile(outputName, source, 0o644) //nolint:gosec // it is source code
	}
	if err != nil {
		log.Fatal(err)
	}
}

// generate returns the source for the package in folder.
func generate(folder string) ([]byte, error) {
	list, digest, err := readRules(folder)
	if err != nil {
		return nil, err
	}
	var body bytes.Buffer
	fmt.Fprintf(&body, "const generatedSHA256 = \"%x\"\n\n", digest)
	writeTable(&body, list)
	if err := writeScreens(&body, list); err != nil {
		return nil, err
	}

	var out bytes.Buffer
	fmt.Fprint(&out, "// Code generated from builtin/*.yaml by internal/generate. DO NOT EDIT.\n\n")
	fmt.Fprint(&out, "package rules\n\nimport (\n\"slices\"\n\"strings\"\n\n")
	for _, name := range []string{"engine", "facts"} {
		fmt.Fprintf(&out, "%q\n", reflect.TypeFor[rules.Rule]().PkgPath()+"/internal/"+name)
	}
	fmt.Fprint(&out, ")\n\n// The rules may have no use for these.\n")
	fmt.Fprint(&out, "var _, _, _ = slices.Contains[[]int], strings.Contains, choose[int]\n\n")
	return format.Source(append(out.Bytes(), body.Bytes()...))
}

// readRules returns the rules, and the digest of their files.
func readRules(folder string) (list []rules.Rule, sum []byte, err error) {
	names, err := filepath.Glob(filepath.Join(folder, "builtin", "*.yaml"))
	if err != nil || len(names) == 0 {
		return nil, nil, fmt.Errorf("there are no rule files in %s", filepath.Join(folder, "builtin"))
	}
	digest := sha256.New()
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, nil, err
		}
		digest.Write(text)
		var more []rules.Rule
		decoder := yaml.NewDecoder(bytes.NewReader(text))
		decoder.KnownFields(true)
		if err := decoder.Decode(&more); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", name, err)
		}
		list = append(list, more...)
	}
	return list, digest.Sum(nil), nil
}

func writeTable(out *bytes.Buffer, list []rules.Rule) {
	fmt.Fprintln(out, "var generatedRules = []Rule{")
	for _, r := range list {
		var keys []string
		for field, value := range reflect.ValueOf(r).Fields() {
			if !value.IsZero() {
				keys = append(keys, fmt.Sprintf("%s: %#v", field.Name, value))
			}
		}
		fmt.Fprintf(out, "{%s},\n", strings.Join(keys, ", "))
	}
	fmt.Fprint(out, "}\n\n")
}
