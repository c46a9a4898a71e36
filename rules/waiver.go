package rules

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/rules/internal/document"
)

// Waiver lets the findings of one rule pass.
type Waiver struct {
	Rule   string `yaml:"rule"`
	Reason string `yaml:"reason"`
	// Entries is a pattern for [Match]. If it is empty, any finding is covered.
	Entries string `yaml:"entries"`
	// Archives is a pattern for [Match], for the archive's path. If it is empty, any archive is covered.
	Archives string `yaml:"archives"`
	// Targets is a pattern for [Match], for a link as it is written, with or without its query and
	// fragment, or for the pathname that it leads to. If it is empty, any finding is covered.
	Targets string `yaml:"targets"`
	// Expires is the last day, in UTC, as yyyy-mm-dd. If it is empty, there is none.
	Expires string `yaml:"expires"`
}

// Expired reports whether the waiver's last day is over.
func (w *Waiver) Expired(now time.Time) bool {
	return w.Expires != "" && now.UTC().Format(time.DateOnly) > w.Expires
}

// isFor reports whether the waiver holds in the archive with this path.
func (w *Waiver) isFor(archive string) bool {
	// Cleaning keeps acme/../other/app.zip from passing for one of acme's.
	return w.Archives == "" || (archive != "" && Match(w.Archives, strings.TrimPrefix(path.Clean(archive), "/")))
}

// readWaivers reads one item under waivers. If that has a list of targets, each gets a waiver
// of its own, so that a report can say which of them is unused.
func (b *profileBuilder) readWaivers(n *yaml.Node) []Waiver {
	text := func(key string) string {
		if value := document.Value(n, key); value != nil {
			return value.Value
		}
		return ""
	}
	rule := b.requireRule(document.Value(n, "rule"))
	if rule == nil {
		return nil
	}
	w := Waiver{Rule: rule.ID, Reason: text("reason"), Entries: text("entries"), Archives: text("archives")}
	if entries := document.Value(n, "entries"); entries != nil {
		b.checkPattern(entries, "entries")
		if !rule.concernsEntries() {
			b.Warn(entries, fmt.Sprintf("entries: the findings of %s have no pathname, "+
				"so this waiver covers none; remove entries", rule.ID))
		}
	}
	if archives := document.Value(n, "archives"); archives != nil {
		b.checkPattern(archives, "archives")
	}
	if expires := document.Value(n, "expires"); expires != nil {
		var err error
		if w.Expires, err = lastDay(expires.Value); err != nil {
			b.Fail(expires, "expires: "+err.Error())
		}
	}
	targets := document.Value(n, "targets")
	if targets == nil {
		return []Waiver{w}
	}
	if rule.Subject != "link" {
		b.Warn(targets, fmt.Sprintf("targets: the findings of %s are not about links, "+
			"so this waiver covers none; remove targets", rule.ID))
	}
	var list []Waiver
	for _, pattern := range oneOrMany(targets) {
		b.checkPattern(pattern, "targets")
		w.Targets = pattern.Value
		list = append(list, w)
	}
	return list
}

var yearFirst = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\d{4}[-/.]\d\d?[-/.]\d\d?`)
})

// lastDay returns a date as yyyy-mm-dd. It takes the forms that YAML tools write one back in.
func lastDay(text string) (string, error) {
	date := yearFirst().FindString(text)
	day, err := time.Parse("2006-1-2", strings.NewReplacer("/", "-", ".", "-").Replace(date))
	midnights := []string{"", "T00:00:00Z", "T00:00:00.000Z", "T00:00:00+00:00", " 00:00:00", "T00:00:00"}
	switch {
	case date == "":
		return "", fmt.Errorf("%q is ambiguous or no date; write the year first, as in 2030-12-31", text)
	case err != nil:
		return "", fmt.Errorf("there is no day %s; write year, month and day, as in 2030-12-31", date)
	case !slices.Contains(midnights, text[len(date):]):
		return "", fmt.Errorf("%q is more than a date; a waiver lasts to the end of a day in UTC, so write %s",
			text, date)
	}
	return day.Format(time.DateOnly), nil
}
