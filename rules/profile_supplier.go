package rules

import (
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/document"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
)

// ForFolder returns a copy of the profile to hand to the supplier who delivers into a folder, such as
// "acme". It judges each archive directly in that folder as the profile does, and has the same hash.
// Its [Profile.Bundle] holds no other waiver, no comment, and no name of a file that it extends.
func (p *Profile) ForFolder(folder string) (*Profile, error) {
	return ParseBundle(p.bundle(func(file *Profile) []byte { return file.textForFolder(folder, file == p) }))
}

// textForFolder restates one file of a profile. isTop is false for one that is only extended.
func (p *Profile) textForFolder(folder string, isTop bool) []byte {
	b := newProfileBuilder(document.Read(p.text, ""))
	for _, base := range b.bases() {
		base.Value = "base" // a bundle finds each by its place
	}
	for _, n := range b.Items("rules") {
		p.restateConditions(n)
	}
	if waivers := b.Key("waivers"); waivers != nil {
		waivers.Content = waiversForFolder(waivers.Content, folder)
	}
	return b.Write(func(key string) bool {
		// An x- key holds anchors, which may be any supplier's. Where they are used, they are expanded.
		return strings.HasPrefix(key, "x-") || !isTop && (key == "name" || key == "description")
	})
}

// restateConditions gives a rule's node the conditions as they were compiled, since an unquoted
// "! size > 0" would lose its meaning in quotation marks. See [profileBuilder.widenNegation].
func (p *Profile) restateConditions(n *yaml.Node) {
	id := document.Value(n, "id").Value
	at := slices.IndexFunc(p.Rules, func(r *Rule) bool { return r.ID == id })
	if at < 0 {
		at = slices.IndexFunc(p.Rules, func(r *Rule) bool { return r.ID == ownPrefix+id })
	}
	for key, condition := range map[string]string{"when": p.Rules[at].When, "assert": p.Rules[at].Assert} {
		if value := document.Value(n, key); value != nil {
			value.Value = condition
		}
	}
}

// waiversForFolder also narrows a waiver that several suppliers share, as in {acme,beta}/*.zip.
func waiversForFolder(waivers []*yaml.Node, folder string) (kept []*yaml.Node) {
	for _, waiver := range waivers {
		archives := document.Value(waiver, "archives")
		if archives == nil {
			kept = append(kept, waiver)
			continue
		}
		for _, pattern := range glob.InFolder(archives.Value, folder) {
			narrowed := &yaml.Node{Kind: yaml.MappingNode, Content: slices.Clone(waiver.Content)}
			narrowed.Content[slices.Index(waiver.Content, archives)] = &yaml.Node{Kind: yaml.ScalarNode, Value: pattern}
			kept = append(kept, narrowed)
		}
	}
	return kept
}

// MayTellApart reports whether the profile may judge one archive differently under two paths, because
// a rule looks at the path or a waiver covers only one of them. The profile may be nil.
func (p *Profile) MayTellApart(path, other string) bool {
	if p == nil {
		return false
	}
	coversOnlyOne := func(w Waiver) bool { return w.isFor(path) != w.isFor(other) }
	return len(p.RulesOnPath()) > 0 || slices.ContainsFunc(p.Waivers, coversOnlyOne)
}

// RulesOnPath returns the ids of the profile's rules that look at an archive's path or name.
func (p *Profile) RulesOnPath() (ids []string) {
	isPath := func(f *facts.Field) bool { return f.Name == "archivePath" || f.Name == "archiveName" }
	for _, r := range p.Rules {
		if slices.ContainsFunc(r.compiled.Fields(), isPath) {
			ids = append(ids, r.ID)
		}
	}
	return ids
}
