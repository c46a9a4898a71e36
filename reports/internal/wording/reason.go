// Package wording makes reasons into sentences. A reason is a value from where it arises
// until it gets here, so no other code has to take a sentence apart.
package wording

import (
	"cmp"
	"fmt"
	"strings"
)

// Reason is why something is blocked or unchecked, or what a user may want to know of a choice.
type Reason struct {
	// Kind is the same for reasons that differ only in their names and numbers. For something
	// unchecked, it is the name that the report gives.
	Kind string
	// Rule is the rule that fails, if a rule is the reason. Severity is set only if Message
	// is that of the rule's finding. The sentence then cites the rule.
	Rule, Severity string
	// Message says what is wrong. It is empty in a notice that is only about a flag.
	Message string
	// Advice is what anyone can do about it, and Hint what someone at a terminal can.
	Advice, Hint string
	// Flag names the flag that would lift it, if one would.
	Flag string
	// Count is how many entries, segments, rules or further reasons it stands for.
	Count int
}

// ForTerminal words the reason for someone who can give a flag.
func (r Reason) ForTerminal() string {
	switch {
	case r.Severity != "":
		return r.citingRule(cmp.Or(r.Advice, r.Hint))
	case r.Flag == "" || r.Message == "":
		return r.Message + r.Flag
	}
	return r.Message + " (" + r.Flag + ")"
}

// ForSupplier words the reason for someone who has only the archive. It returns "" if
// there is nothing to tell them.
func (r Reason) ForSupplier() string {
	if r.Severity != "" {
		return r.citingRule(r.Advice)
	}
	return r.Message
}

func (r Reason) citingRule(remedy string) string {
	return strings.TrimSpace(fmt.Sprintf("%s (%s %s). %s", r.Message, r.Severity, r.Rule, remedy))
}
