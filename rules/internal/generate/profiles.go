package main

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// profileFile has the keys that a shipped profile may use. Any other is an error,
// since the generated code would lack it.
type profileFile struct {
	Name, Description, Extends string
	Rules                      []rules.Rule
	Severity                   map[string]string
	Remedies                   yaml.Node // taken from the parsed profile instead
}

func generateProfiles(folder string) ([]byte, error) {
	copies, err := os.MkdirTemp("", "profiles")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(copies) //nolint:errcheck // it is a temporary folder
	if err := copyProfiles(filepath.Join(folder, "profiles"), copies); err != nil {
		return nil, err
	}
	var body bytes.Buffer
	fmt.Fprintln(&body, "func findGeneratedProfile(name string) *generatedProfile {\nswitch name {")
	for _, name := range rules.ShippedProfiles() {
		fmt.Fprintf(&body, "case %q:\n", name)
		path := filepath.Join(copies, name+".yaml")
		if err := writeProfile(&body, path); err != nil {
			return nil, fmt.Errorf("profile %s: %w", name, err)
		}
	}
	fmt.Fprintln(&body, "}\nreturn nil\n}")
	return sourceFile("profiles", body.String())
}

// copyProfiles has each copy extend the file of its base. By its bare name, the base would
// come from the generated code that is about to be replaced.
func copyProfiles(from, to string) error {
	extends := regexp.MustCompile(`(?m)^extends: \S+`)
	for _, name := range rules.ShippedProfiles() {
		text, err := os.ReadFile(filepath.Join(from, name+".yaml"))
		if err == nil {
			err = os.WriteFile(filepath.Join(to, name+".yaml"), extends.ReplaceAll(text, []byte("$0.yaml")), 0o600)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func writeProfile(out *bytes.Buffer, path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var file profileFile
	if err := strictDecoder(text).Decode(&file); err != nil {
		return err
	}
	parsed, err := rules.LoadProfile(path, 0)
	if err != nil {
		return err
	}

	fmt.Fprintf(out, "return &generatedProfile{\nname: %q,\ndescription: %q,\n", parsed.Name, parsed.Description)
	if file.Extends != "" {
		fmt.Fprintf(out, "extends: []string{%q},\n", strings.TrimSuffix(file.Extends, ".yaml"))
	}
	fmt.Fprintf(out, "severities: %#v,\n", file.Severity)
	fmt.Fprintf(out, "remedies: Remedies{%s},\n", literalKeys(reflect.ValueOf(parsed.Remedies)))
	fmt.Fprintln(out, "rules: []generatedRule{")
	for _, r := range file.Rules {
		if err := writeProfileRule(out, r); err != nil {
			return fmt.Errorf("rule %s: %w", r.ID, err)
		}
	}
	fmt.Fprintln(out, "},\n}")
	return nil
}

func writeProfileRule(out *bytes.Buffer, r rules.Rule) error {
	subject, err := facts.FindSubject(r.Subject)
	if err != nil {
		return err
	}
	source := expression.Source{
		Subject: subject, When: r.When, Assert: r.Assert, At: r.At,
		Message: r.Message, Expected: r.Expected, Actual: r.Actual,
	}
	wording, err := expression.CompileWording(source)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "{\nRule: Rule{%s, needs: %d},\n", ruleKeys(r), expression.Needs(source, wording))
	if r.When != "" {
		if err := writeCondition(out, "when", r.When, subject); err != nil {
			return err
		}
	}
	err = writeCondition(out, "assert", r.Assert, subject)
	fmt.Fprintln(out, "},")
	return err
}

// writeCondition writes nothing for a condition that has no translation.
func writeCondition(out *bytes.Buffer, key, condition string, on *facts.Subject) error {
	tree, err := expression.ParseCondition(condition, on)
	if err != nil {
		return err
	}
	t := &translator{bindings: map[string]string{}, countsSteps: true}
	translated := t.translate(tree)
	if t.failed {
		return nil
	}
	fmt.Fprintf(out, "%s: func(b *binder, on *facts.Subject) facts.Getter[bool] {\n", key)
	for _, name := range slices.Sorted(maps.Keys(t.bindings)) {
		fmt.Fprintf(out, "%s := %s\n", name, t.bindings[name])
	}
	fmt.Fprintf(out, "return func(s *facts.Scope) bool { return %s }\n},\n", translated.text)
	return nil
}
