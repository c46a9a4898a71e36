package reports

import (
	"cmp"
	"encoding/hex"
	"encoding/json"
	"io"
	"net/url"
	"path"
	"path/filepath"
	"strings"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// sarifBuilder gathers the one run of a log. SARIF wants each rule and each
// artifact once, and refers to them by index.
type sarifBuilder struct {
	run         sarifRun
	definitions map[string]*Rule
	rules       map[string]int
	artifacts   map[string]int
}

func writeSARIF(out io.Writer, r *Report) error {
	b := sarifBuilder{definitions: r.definitions(), rules: map[string]int{}, artifacts: map[string]int{}}
	b.run = sarifRun{
		Tool:        sarifTool{sarifDriver{Name: r.Tool.Name, Version: r.Tool.Version, Rules: []sarifRule{}}},
		Invocations: []sarifInvocation{{Successful: r.Summary.Unreadable == 0}},
		Results:     []sarifResult{},
		Properties:  sarifRunProperties{r.Ruleset.Standard, r.Ruleset.SHA256, r.Labels, r.Profile, r.Summary},
	}
	for _, rule := range r.Ruleset.Rules {
		b.ruleIndex(&rule)
	}
	for _, notice := range r.Profile.notices() {
		b.notify("warning", notice, nil)
	}
	for i := range r.Archives {
		b.addArchive(&r.Archives[i])
	}
	encoded, err := json.MarshalIndent(sarifLog{sarifSchema, "2.1.0", []sarifRun{b.run}}, "", "  ")
	if err == nil {
		_, err = out.Write(append(InertJSON(encoded), '\n'))
	}
	return err
}

func (b *sarifBuilder) ruleIndex(r *Rule) int {
	if i, ok := b.rules[r.ID]; ok {
		return i
	}
	driver := &b.run.Tool.Driver
	b.rules[r.ID] = len(driver.Rules)
	summary, source := cmp.Or(r.Summary, r.ID), "ATSC A/100-5 section "+r.Clause
	if r.Source == FromProfile {
		source = "A rule of the profile"
	}
	driver.Rules = append(driver.Rules, sarifRule{
		ID:            r.ID,
		Short:         sarifText{Inert(summary)},
		Full:          sarifText{Inert(summary + " (" + source + ")")},
		Help:          sarifText{Inert(cmp.Or(r.Hint, summary))},
		Configuration: sarifConfiguration{sarifLevel(r.Severity)},
		Properties:    sarifRuleProperties{r.Clause, r.Level, r.Source},
	})
	return b.rules[r.ID]
}

func sarifLevel(s Severity) string { return [...]string{"error", "warning", "note"}[s.rank()] }

// sarifMessage escapes what SARIF would read as a link or a placeholder.
func sarifMessage(s string) sarifText { return sarifText{sarifEscapes.Replace(Inert(s))} }

var sarifEscapes = strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

func (b *sarifBuilder) notify(level, message string, at []sarifLocation) {
	invocation := &b.run.Invocations[0]
	invocation.Notifications = append(invocation.Notifications, sarifNotification{level, sarifMessage(message), at})
}

// artifact returns the location of an archive's file, or of one of its segments.
func (b *sarifBuilder) artifact(a *Archive, segment *Segment) sarifArtifactLocation {
	name, size, sum := a.Path, a.Size, a.SHA256
	if octets, err := hex.DecodeString(a.PathHex); err == nil && len(octets) > 0 {
		name = string(octets)
	}
	if name = filepath.ToSlash(name); segment != nil {
		name, size, sum = path.Join(path.Dir(name), segment.Name), segment.Size, segment.SHA256
	}
	u := url.URL{Path: name}
	if strings.HasPrefix(name, "/") || filepath.IsAbs(name) {
		u = url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(name, "/")}
	}
	uri := u.String()
	if _, ok := b.artifacts[uri+" "+sum]; !ok {
		b.artifacts[uri+" "+sum] = len(b.run.Artifacts)
		artifact := sarifArtifact{Location: sarifArtifactLocation{uri, len(b.run.Artifacts)}, Length: size, Properties: sarifArtifactProperties{a.Verdict, a.Accepted, a.Labels}}
		if sum != "" {
			artifact.Hashes = &sarifHashes{sum}
		}
		b.run.Artifacts = append(b.run.Artifacts, artifact)
	}
	return sarifArtifactLocation{uri, b.artifacts[uri+" "+sum]}
}

func (b *sarifBuilder) addArchive(a *Archive) {
	whole := []sarifLocation{{Physical: sarifPhysical{Artifact: b.artifact(a, nil)}}}
	if a.Verdict == Unreadable {
		b.notify("error", a.Path+": "+a.Error, whole)
	}
	for _, u := range a.Unchecked {
		b.notify("warning", a.Path+": "+u.Message, whole)
	}
	for i := range a.Findings {
		b.addFinding(a, &a.Findings[i])
	}
}

func (b *sarifBuilder) addFinding(a *Archive, f *Finding) {
	rule := b.definitions[f.Rule]
	if rule == nil {
		rule = &Rule{ID: f.Rule, Source: f.Source, Clause: f.Clause, Level: f.Level, Severity: f.OriginalSeverity, Hint: f.Hint}
	}
	segment, offset := a.locate(f.Offset)
	location := sarifLocation{Physical: sarifPhysical{b.artifact(a, segment), &sarifRegion{offset, f.Length}}}
	message := f.Message
	if f.Pathname != nil {
		location.Logical = []sarifLogical{{Inert(*f.Pathname), "resource"}}
		message = abridge(*f.Pathname, 200) + ": " + message
	}
	result := sarifResult{
		RuleID: f.Rule, RuleIndex: b.ruleIndex(rule), Level: sarifLevel(f.Severity), Message: sarifMessage(message),
		Locations:    []sarifLocation{location},
		Fingerprints: sarifFingerprints{f.Fingerprint},
		Properties:   sarifResultProperties{f.Clause, f.Field, f.Fixable},
	}
	if f.Waived {
		result.Suppressions = []sarifSuppression{{"external", "accepted", f.waiver()}}
	}
	b.run.Results = append(b.run.Results, result)
}
