package conformance

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

const module = "github.com/dasecheck/dasecheck"

// version is set by the linker in release builds.
var version string

// Version names the build: a release, or else the module's version as Go recorded it.
func Version() string { return buildVersion() }

var buildVersion = sync.OnceValue(func() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append(info.Deps, &info.Main) {
			if m.Path == module && m.Version != "" && m.Version != "(devel)" {
				return m.Version
			}
		}
	}
	return "devel"
})

// Ruleset returns the built-in rules as a report defines them. Treat it as read-only.
func Ruleset() reports.Ruleset { return builtinRuleset() }

var builtinRuleset = sync.OnceValue(func() reports.Ruleset {
	set := rules.Builtin()
	return reports.Ruleset{
		Standard: rules.Standard, SHA256: set.SHA256, Rules: slices.Clip(define(nil, set.Rules, reports.FromStandard)),
	}
})

func rulesetWith(profile *rules.Profile) reports.Ruleset {
	set := Ruleset()
	if profile != nil {
		set.Rules = slices.Clip(define(set.Rules, profile.Rules, reports.FromProfile))
	}
	return set
}

func define(list []reports.Rule, more []*rules.Rule, source reports.Source) []reports.Rule {
	list = slices.Grow(list, len(more))
	for _, r := range more {
		list = append(list, reports.Rule{
			ID: r.ID, Source: source, Clause: r.Clause, Level: r.Level, Severity: reports.Severity(r.Severity),
			Provisions: append([]int{}, r.Provisions...), Summary: r.Summary, Hint: r.Hint,
			Advice: r.AdviceFor(nil), Title: r.Title,
		})
	}
	return list
}

func newReport(a reports.Archive, o *Options) *reports.Report {
	one := reports.Report{
		Tool: reports.Tool{Name: "dasecheck", Version: Version()}, Ruleset: o.ruleset(), Archives: []reports.Archive{a},
	}
	r := new(reports.Report)
	r.Merge(&one)
	return r
}

// newArchive returns a result with what the options say, and empty lists.
func newArchive(o *Options) reports.Archive {
	a := reports.Archive{
		FailOn: o.FailOn, Labels: reports.Labels{}, RejectedBy: []string{},
		Segments: []reports.Segment{}, Layout: []reports.Region{},
		Unchecked: []reports.Unchecked{}, Findings: []reports.Finding{}, Rules: []reports.RuleResult{},
		Entries: []reports.Entry{},
	}
	a.Path, a.PathHex = naming.Readable(o.Name)
	maps.Copy(a.Labels, o.Labels)
	if p := o.Profile; p != nil {
		a.Profile = &reports.Profile{Name: p.Name, SHA256: p.SHA256, Waivers: []reports.Waiver{}}
		for _, w := range p.Waivers {
			status := reports.Unused
			if w.Expired(o.Today) {
				status = reports.Expired
			}
			a.Profile.Waivers = append(a.Profile.Waivers, reports.Waiver{
				Rule: w.Rule, Reason: w.Reason, Entries: w.Entries, Archives: w.Archives, Targets: w.Targets,
				Expires: w.Expires, Status: status,
			})
		}
	}
	return a
}

func unreadable(cause error, o *Options) *reports.Report {
	if p, ok := errors.AsType[*fs.PathError](cause); ok && p.Path == o.Name {
		cause = p.Err
	}
	a := newArchive(o)
	a.Blockers = []reports.Blocker{} // fix would fail, and not refuse
	a.Verdict, a.Error = reports.Unreadable, dase.Readable(cause.Error())
	if errors.Is(cause, io.EOF) || errors.Is(cause, io.ErrUnexpectedEOF) {
		a.Error = "the file is shorter than its size, or became so while it was being read"
	}
	return newReport(a, o)
}
