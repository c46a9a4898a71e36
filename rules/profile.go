package rules

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/rules/internal/phrase"
)

// MaxProfileSize is the usual limit on the octets of a profile.
const MaxProfileSize = 1 << 20

// Profile is a user's policy. It decides whether an archive is accepted, and
// never changes the verdict. Make one with [ParseProfile] or [ShippedProfile].
type Profile struct {
	Name        string
	Description string
	// SHA256 identifies the file, as it was saved.
	SHA256  string
	Rules   []*Rule
	Waivers []Waiver

	severities map[string]string // by rule id
}

// Severity returns a rule's severity under the profile, which may be nil.
func (p *Profile) Severity(r *Rule) string {
	if p != nil && p.severities[r.ID] != "" {
		return p.severities[r.ID]
	}
	return r.Severity
}

// Waiver lets the findings of one rule pass.
type Waiver struct {
	Rule   string `yaml:"rule"`
	Reason string `yaml:"reason"`
	// Entries is a pattern for [Match]. If it is empty, any finding is covered.
	Entries string `yaml:"entries"`
	// Expires is the last day, in UTC, as yyyy-mm-dd. If it is empty, there is none.
	Expires string `yaml:"expires"`
}

// Expired reports whether the waiver's last day is over.
func (w *Waiver) Expired(now time.Time) bool {
	return w.Expires != "" && now.UTC().Format(time.DateOnly) > w.Expires
}

func (w *Waiver) covers(rule string, pathname *string) bool {
	return w.Rule == rule && (w.Entries == "" || (pathname != nil && Match(w.Entries, *pathname)))
}

//go:embed profile.schema.json
var profileSchema string

// ProfileSchema returns the JSON Schema of a profile.
func ProfileSchema() string { return profileSchema }

//go:embed profiles/*.yaml
var shippedFiles embed.FS

// ShippedProfiles returns the names of the profiles that come with the program.
func ShippedProfiles() []string {
	names, _ := fs.Glob(shippedFiles, "profiles/*.yaml") // the pattern is valid
	for i, name := range names {
		names[i] = strings.TrimSuffix(path.Base(name), ".yaml")
	}
	return names
}

// ShippedProfile returns one of [ShippedProfiles].
func ShippedProfile(name string) (*Profile, error) {
	text, err := shippedFiles.ReadFile("profiles/" + name + ".yaml")
	if err != nil {
		names := ShippedProfiles()
		return nil, fmt.Errorf("no profile is named %q%s; those that ship are %s", name, phrase.Suggestion(name, names), strings.Join(names, " and "))
	}
	return ParseProfile(name, text)
}
