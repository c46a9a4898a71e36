package rules

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/document"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// profileBuilder makes a profile of a document that fits the schema, and of those
// that it extends.
type profileBuilder struct {
	*document.Document
	profile   *Profile
	inherited map[string]int // places in profile.Rules, by id
	own       map[string]*Rule
}

func newProfileBuilder(d *document.Document) *profileBuilder {
	return &profileBuilder{
		Document: d, profile: &Profile{severities: map[string]string{}},
		inherited: map[string]int{}, own: map[string]*Rule{},
	}
}

// bases returns the names under extends, which is one name or a list.
func (b *profileBuilder) bases() []*yaml.Node { return oneOrMany(b.Key("extends")) }

// inherit takes over all of the base that n names.
func (b *profileBuilder) inherit(n *yaml.Node, base *Profile) {
	p := b.profile
	for _, r := range base.Rules {
		if r == base.borrowed {
			continue // another base may have the rule as its own; if none has, it is borrowed again
		}
		if i, had := b.inherited[r.ID]; !had {
			b.inherited[r.ID] = len(p.Rules)
			p.Rules = append(p.Rules, r)
		} else if p.Rules[i] != r {
			b.Fail(n, fmt.Sprintf("extends: %s and an earlier profile each have a rule %s; "+
				"give one of them another id", n.Value, r.ID))
		}
	}
	if len(base.Start) > 0 {
		p.Start = base.Start
	}
	maps.Copy(p.severities, base.severities)
	p.Waivers = appendNew(p.Waivers, base.Waivers...)
	p.Warnings = appendNew(p.Warnings, base.Warnings...)
	if !p.Remedies.inherit(base.Remedies) {
		b.Fail(n, "extends: "+n.Value+" and an earlier profile allow no method in common")
	}
}

// build adds what the document itself says.
func (b *profileBuilder) build() *Profile {
	p := b.profile
	p.Name, p.Description = b.Text("name"), b.Text("description")
	b.readStart()
	for _, n := range b.Items("rules") {
		r := new(Rule)
		if err := n.Decode(r); err != nil {
			b.Fail(n, err.Error())
			continue
		}
		b.place(n, r)
		b.compile(n, r)
	}
	for pair := range slices.Chunk(b.Items("severity"), 2) {
		if r := b.requireRule(pair[0]); r != nil {
			p.severities[r.ID] = pair[1].Value
		}
	}
	for _, n := range b.Items("waivers") {
		p.Waivers = append(p.Waivers, b.readWaivers(n)...)
	}
	b.readRemedies()
	return p
}

//go:embed reserved-ids.txt
var reservedIDs string

//go:embed reserved-shipped-ids.txt
var reservedShippedIDs string

// ownPrefix goes before the id of a profile's rule if a later release has given that
// id to a rule of ours. The profile then still loads, and no two rules share an id.
const ownPrefix = "profile."

func isReserved(id string) bool {
	for line := range strings.Lines(reservedIDs + reservedShippedIDs) {
		if !strings.HasPrefix(line, "#") && slices.Contains(strings.Fields(line), id) {
			return true
		}
	}
	return false
}

// isShipped reports whether a shipped profile has a rule with the id.
func isShipped(id string) bool {
	return slices.ContainsFunc(ShippedProfiles(), func(name string) bool {
		p, err := new(loader).shipped(name)
		return err == nil && slices.Contains(ids(p.Rules), id)
	})
}

// place adds a rule to the profile, or puts it in the place of an inherited one.
// That takes the key replace, so that no rule of a base is lost by chance.
func (b *profileBuilder) place(n *yaml.Node, r *Rule) {
	p, id := b.profile, document.Value(n, "id")
	typed, replace := r.ID, document.Child(n, "replace").Value == "true"
	if Builtin().Find(typed) != nil && !isReserved(typed) {
		r.ID = ownPrefix + typed
		b.Warn(id, fmt.Sprintf("a built-in rule now has the id %s, so this one is reported as %s; "+
			"give it an id of its own", typed, r.ID))
	}
	if _, isInherited := b.inherited[typed]; isInherited && !replace && !isReserved(typed) && isShipped(typed) {
		r.ID = ownPrefix + typed
		b.Warn(id, fmt.Sprintf("a shipped profile now has a rule %s, so this one is reported as %s; "+
			"give it an id of its own, or add replace: true", typed, r.ID))
	} else if replace && b.findRule(ownPrefix+typed) != nil {
		r.ID = ownPrefix + typed // the rule that is meant was renamed in a base
	}
	switch at, isInherited := b.inherited[r.ID]; {
	case b.own[r.ID] != nil || Builtin().Find(r.ID) != nil:
		b.Fail(id, "there is already a rule "+r.ID+"; give this one another id, or change that one under severity")
	case isInherited && !replace:
		b.Fail(id, "a profile that this one extends has a rule "+r.ID+
			"; give this one another id, or add replace: true to take its place")
	case isInherited:
		p.Rules[at] = r
		delete(p.severities, r.ID)
	case replace:
		b.Fail(id, "no profile that this one extends has a rule "+r.ID+" to replace"+
			phrase.Suggestion(r.ID, slices.Sorted(maps.Keys(b.inherited))))
	default:
		p.Rules = append(p.Rules, r)
	}
	b.own[r.ID] = r
}

func (b *profileBuilder) compile(n *yaml.Node, r *Rule) {
	key, err := r.compile()
	for err != nil && b.widenNegation(document.Child(n, key), key, r) {
		key, err = r.compile()
	}
	var wording *expression.Wording
	if err == nil {
		wording, err = r.compiled.Wording()
		if keyed, ok := errors.AsType[*expression.KeyError](err); ok {
			key, err = keyed.Key, keyed.Err
		}
	}
	if err != nil {
		value := document.Child(n, key)
		b.Fail(value, fmt.Sprintf("rule %s: %s: %v%s", r.ID, key, err, expressionAdvice(value, err)))
		return
	}
	subject := r.compiled.Subject
	r.needs, r.compiled.Fields = expression.Needs(r.source(subject), wording), r.fieldsOn(subject)
	for _, doubt := range expression.Doubts(r.source(subject)) {
		b.Warn(document.Child(n, doubt.Key), fmt.Sprintf("rule %s: %s: %s", r.ID, doubt.Key, doubt.Text))
	}
}

// widenNegation reads an unquoted "! size > 0", which does not compile, as "!(size > 0)".
// Profiles have it because YAML drops that ! after an anchor, so that the rest compiled.
func (b *profileBuilder) widenNegation(value *yaml.Node, key string, r *Rule) bool {
	condition := map[string]*string{"when": &r.When, "assert": &r.Assert}[key]
	if condition == nil || value.Style != 0 || !strings.HasPrefix(*condition, "! ") {
		return false
	}
	*condition = "!(" + strings.TrimPrefix(*condition, "! ") + ")"
	b.Warn(value, fmt.Sprintf("rule %s: %s: the ! is taken to negate all that follows; write not (…)", r.ID, key))
	return true
}

// findRule returns one of the profile's rules, or nil.
func (b *profileBuilder) findRule(id string) *Rule {
	if i, isInherited := b.inherited[id]; isInherited {
		return b.profile.Rules[i]
	}
	return b.own[id]
}

// requireRule returns the rule that n names. If there is none, that is a mistake.
func (b *profileBuilder) requireRule(n *yaml.Node) *Rule {
	if r := cmp.Or(Builtin().Find(n.Value), b.findRule(n.Value)); r != nil {
		renamed := b.findRule(ownPrefix + n.Value)
		if renamed != nil && !isReserved(n.Value) && (Builtin().Find(n.Value) != nil || isShipped(n.Value)) {
			return renamed
		}
		return r
	}
	known := slices.Concat(ids(Builtin().Rules), ids(b.profile.Rules))
	b.Fail(n, fmt.Sprintf("unknown rule %q%s", n.Value, phrase.Suggestion(n.Value, known)))
	return nil
}

func (b *profileBuilder) checkPattern(n *yaml.Node, key string) {
	if err := glob.Check(n.Value); err != nil {
		b.Fail(n, key+": "+err.Error())
	} else if doubt := glob.Doubt(n.Value); doubt != "" {
		b.Warn(n, key+": "+doubt)
	}
}

func expressionAdvice(n *yaml.Node, err error) string {
	switch {
	case strings.Contains(err.Error(), "invalid char escape"):
		return "; double the backslash, or put the text in back quotes, as in `\\.png$`"
	case strings.ContainsAny(n.Value, "“”‘’"):
		return "; use straight quotation marks, not curly ones"
	case n.LineComment != "" && n.Style == 0:
		return "; YAML takes a # as the start of a comment unless the value is in quotation marks"
	}
	return ""
}
