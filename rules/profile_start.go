package rules

import (
	"fmt"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"
)

// The rule that checks a profile's start, and the shipped profile that has it.
const (
	startRule    = "start-missing"
	startProfile = "application"
)

// readStart reads the key start, which takes the place of an inherited one.
func (b *profileBuilder) readStart() {
	if b.Key("start") != nil {
		b.profile.Start = nil
	}
	for _, n := range oneOrMany(b.Key("start")) {
		pathname := strings.TrimPrefix(strings.TrimPrefix(n.Value, "./"), "/")
		switch {
		case pathname == "" || strings.HasSuffix(pathname, "/"):
			b.Fail(n, fmt.Sprintf("start: %q is a folder; name the page, as in %sindex.html", n.Value, pathname))
		case strings.ContainsAny(pathname, `*?#\`) || strings.Contains(pathname, ":/"):
			b.Warn(n, fmt.Sprintf("start: %q is taken as a pathname, letter for letter, not as a glob or an address; "+
				"write it as the archive has it, or give a list", n.Value))
		}
		b.profile.Start = append(b.profile.Start, pathname)
	}
	b.borrowStartRule()
}

// borrowStartRule sees to it that a start is checked, whichever profiles this one extends.
func (b *profileBuilder) borrowStartRule() {
	p := b.profile
	if len(p.Start) == 0 || b.findRule(startRule) != nil {
		return
	}
	lender, err := new(loader).shipped(startProfile)
	if err != nil {
		b.Fail(b.Key("name"), err.Error())
		return
	}
	if i := slices.Index(ids(lender.Rules), startRule); i >= 0 {
		p.borrowed = lender.Rules[i]
		b.inherited[startRule] = len(p.Rules)
		p.Rules = append(p.Rules, p.borrowed)
	}
}

// oneOrMany returns the items of a list, or the one value that stands in place of a list. n may be nil.
func oneOrMany(n *yaml.Node) []*yaml.Node {
	switch {
	case n == nil:
		return nil
	case n.Kind == yaml.ScalarNode:
		return []*yaml.Node{n}
	}
	return n.Content
}
