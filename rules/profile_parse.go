package rules

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/document"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// ParseProfile reads a profile in UTF-8 or UTF-16, checks it against
// [ProfileSchema], and type-checks its expressions. The error has a line for
// each mistake, in the form "file:line: cause".
func ParseProfile(file string, raw []byte) (*Profile, error) {
	p, mistakes := parseProfile(raw)
	if len(mistakes) == 0 {
		sum := sha256.Sum256(raw)
		p.SHA256 = hex.EncodeToString(sum[:])
		return p, nil
	}
	slices.SortStableFunc(mistakes, func(a, b document.Mistake) int { return cmp.Compare(a.Line, b.Line) })
	mistakes = slices.Compact(mistakes)
	const most = 20
	var lines []string
	for _, m := range mistakes[:min(len(mistakes), most)] {
		lines = append(lines, fmt.Sprintf("%s:%d: %s", file, m.Line, m.Cause))
	}
	if len(mistakes) > most {
		lines = append(lines, fmt.Sprintf("%s: and %d more", file, len(mistakes)-most))
	}
	return nil, errors.New(strings.Join(lines, "\n"))
}

func parseProfile(raw []byte) (*Profile, []document.Mistake) {
	d := document.Read(raw, profileSchema)
	if len(d.Mistakes) > 0 {
		return nil, d.Mistakes
	}
	p := buildProfile(d)
	return p, d.Mistakes
}

// buildProfile builds the profile from a document that fits the schema.
func buildProfile(d *document.Document) *Profile {
	p := &Profile{Name: d.Text("name"), Description: d.Text("description"), severities: map[string]string{}}
	known := ids(Builtin().Rules)
	for _, n := range d.Items("rules") {
		r := new(Rule)
		if err := n.Decode(r); err != nil {
			d.Fail(n, err.Error())
			continue
		}
		if slices.Contains(known, r.ID) {
			d.Fail(document.Child(n, "id"), "there is already a rule "+r.ID+"; give this one another id, or change that one under severity")
		}
		known, p.Rules = append(known, r.ID), append(p.Rules, r)
		key, err := r.compile()
		if err == nil {
			_, err = r.compiled.Wording()
			if keyed, ok := errors.AsType[*expression.KeyError](err); ok {
				key, err = keyed.Key, keyed.Err
			}
		}
		if err != nil {
			d.Fail(document.Child(n, key), fmt.Sprintf("rule %s: %s: %v%s", r.ID, key, err, expressionAdvice(document.Child(n, key))))
		}
	}
	requireRule := func(n *yaml.Node) {
		if !slices.Contains(known, n.Value) {
			d.Fail(n, fmt.Sprintf("unknown rule %q%s", n.Value, phrase.Suggestion(n.Value, known)))
		}
	}
	for pair := range slices.Chunk(d.Items("severity"), 2) {
		requireRule(pair[0])
		p.severities[pair[0].Value] = pair[1].Value
	}
	for _, n := range d.Items("waivers") {
		requireRule(document.Child(n, "rule"))
		p.Waivers = append(p.Waivers, readWaiver(d, n))
	}
	return p
}

func expressionAdvice(n *yaml.Node) string {
	switch {
	case strings.ContainsAny(n.Value, "“”‘’"):
		return "; use straight quotation marks, not curly ones"
	case n.LineComment != "" && n.Style == 0:
		return "; YAML takes a # as the start of a comment unless the value is in quotation marks"
	}
	return ""
}

var yearFirst = regexp.MustCompile(`^\d{4}[-/.]\d\d?[-/.]\d\d?`)

func readWaiver(d *document.Document, n *yaml.Node) Waiver {
	var w Waiver
	if err := n.Decode(&w); err != nil {
		d.Fail(n, err.Error())
	}
	if err := CheckPattern(w.Entries); w.Entries != "" && err != nil {
		d.Fail(document.Child(n, "entries"), "entries: "+err.Error())
	}
	if w.Expires == "" {
		return w
	}
	date := yearFirst.FindString(w.Expires)
	day, err := time.Parse("2006-1-2", strings.NewReplacer("/", "-", ".", "-").Replace(date))
	switch rest := w.Expires[len(date):]; {
	case date == "":
		d.Fail(document.Child(n, "expires"), fmt.Sprintf("expires: %q is ambiguous or no date; write the year first, as in 2030-12-31", w.Expires))
	case err != nil:
		d.Fail(document.Child(n, "expires"), fmt.Sprintf("expires: there is no day %s; write year, month and day, as in 2030-12-31", date))
	case !slices.Contains([]string{"", "T00:00:00Z", " 00:00:00", "T00:00:00"}, rest):
		d.Fail(document.Child(n, "expires"), fmt.Sprintf("expires: %q is more than a date; a waiver lasts to the end of a day in UTC, so write %s", w.Expires, date))
	}
	w.Expires = day.Format(time.DateOnly)
	return w
}
