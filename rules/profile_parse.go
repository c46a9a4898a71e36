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
	slices.SortStableFunc(mistakes, func(a, b mistake) int { return cmp.Compare(a.line, b.line) })
	mistakes = slices.Compact(mistakes)
	const most = 20
	var lines []string
	for _, m := range mistakes[:min(len(mistakes), most)] {
		lines = append(lines, fmt.Sprintf("%s:%d: %s", file, m.line, m.cause))
	}
	if len(mistakes) > most {
		lines = append(lines, fmt.Sprintf("%s: and %d more", file, len(mistakes)-most))
	}
	return nil, errors.New(strings.Join(lines, "\n"))
}

func parseProfile(raw []byte) (*Profile, []mistake) {
	text, m := decodeText(raw)
	if m != nil {
		return nil, []mistake{*m}
	}
	root, m := parseYAML(text)
	if m != nil {
		return nil, []mistake{*m}
	}
	tree := newDocument(root, text)
	if len(tree.mistakes) == 0 {
		tree.checkSchema()
	}
	if len(tree.mistakes) > 0 {
		return nil, tree.mistakes
	}
	return tree.profile(), tree.mistakes
}

// profile builds the profile from a document that fits the schema.
func (d *document) profile() *Profile {
	p := &Profile{Name: d.text("name"), Description: d.text("description"), severities: map[string]string{}}
	known := ids(Builtin().Rules)
	for _, n := range d.items("rules") {
		r := new(Rule)
		if err := n.Decode(r); err != nil {
			d.fail(n, err.Error())
			continue
		}
		if slices.Contains(known, r.ID) {
			d.fail(child(n, "id"), "there is already a rule "+r.ID+"; give this one another id, or change that one under severity")
		}
		known, p.Rules = append(known, r.ID), append(p.Rules, r)
		key, err := r.compile()
		if err == nil {
			_, err = r.wording()
			if keyed, ok := errors.AsType[*keyError](err); ok {
				key, err = keyed.key, keyed.err
			}
		}
		if err != nil {
			d.fail(child(n, key), fmt.Sprintf("rule %s: %s: %v%s", r.ID, key, err, expressionAdvice(child(n, key))))
		}
	}
	requireRule := func(n *yaml.Node) {
		if !slices.Contains(known, n.Value) {
			d.fail(n, fmt.Sprintf("unknown rule %q%s", n.Value, suggestion(n.Value, known)))
		}
	}
	for pair := range slices.Chunk(d.items("severity"), 2) {
		requireRule(pair[0])
		p.severities[pair[0].Value] = pair[1].Value
	}
	for _, n := range d.items("waivers") {
		requireRule(child(n, "rule"))
		p.Waivers = append(p.Waivers, d.waiver(n))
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

func (d *document) waiver(n *yaml.Node) Waiver {
	var w Waiver
	if err := n.Decode(&w); err != nil {
		d.fail(n, err.Error())
	}
	if err := CheckPattern(w.Entries); w.Entries != "" && err != nil {
		d.fail(child(n, "entries"), "entries: "+err.Error())
	}
	if w.Expires == "" {
		return w
	}
	date := yearFirst.FindString(w.Expires)
	day, err := time.Parse("2006-1-2", strings.NewReplacer("/", "-", ".", "-").Replace(date))
	switch rest := w.Expires[len(date):]; {
	case date == "":
		d.fail(child(n, "expires"), fmt.Sprintf("expires: %q is ambiguous or no date; write the year first, as in 2030-12-31", w.Expires))
	case err != nil:
		d.fail(child(n, "expires"), fmt.Sprintf("expires: there is no day %s; write year, month and day, as in 2030-12-31", date))
	case !slices.Contains([]string{"", "T00:00:00Z", " 00:00:00", "T00:00:00"}, rest):
		d.fail(child(n, "expires"), fmt.Sprintf("expires: %q is more than a date; a waiver lasts to the end of a day in UTC, so write %s", w.Expires, date))
	}
	w.Expires = day.Format(time.DateOnly)
	return w
}
