package rules

import (
	_ "embed"
	"strings"
)

// Profile is a user's policy. It decides whether an archive is accepted, and
// never changes the verdict. Make one with [LoadProfile], [ParseProfile] or
// [ShippedProfile].
type Profile struct {
	Name        string
	Description string
	// SHA256 identifies the file, as it was saved, and any profiles that it extends.
	SHA256 string
	Rules  []*Rule
	// Start has the pathnames of the pages that an application may start with. One must be there.
	Start   []string
	Waivers []Waiver
	// Remedies say how an archive may be changed so that the profile accepts it.
	Remedies Remedies
	// Warnings name what may not mean what it reads as, each as "file:line: cause
	// and remedy". Show them to the user.
	Warnings []string

	severities map[string]string // by rule id
	// text is the file as it was saved, and bases has a profile for each name under its extends.
	text  []byte
	bases []*Profile
	// borrowed is the rule that checks Start, if it is in Rules only for that.
	borrowed *Rule
}

// Severity returns a rule's severity under the profile, which may be nil.
func (p *Profile) Severity(r *Rule) string {
	if p != nil && p.severities[r.ID] != "" {
		return p.severities[r.ID]
	}
	return r.Severity
}

// named puts the profile's name, as a command takes it, for {profile} in the
// hints. An inherited hint then names the profile in use. p may be nil.
func (p *Profile) named(name string) *Profile {
	if p == nil {
		return nil
	}
	if strings.ContainsAny(name, " \t\"'`$&|;<>()*?[]{}#~!") {
		name = "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
	}
	for _, r := range p.Rules {
		r.Hint = strings.ReplaceAll(r.Hint, "{profile}", name)
	}
	return p
}

//go:embed profile.schema.json
var profileSchema string

// ProfileSchema returns the JSON Schema of a profile.
func ProfileSchema() string { return profileSchema }
