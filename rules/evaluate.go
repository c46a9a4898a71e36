package rules

import (
	"context"
	"slices"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/engine"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
)

// Options adjust [Evaluate].
type Options struct {
	// Profile adds the user's rules and waivers. It may be nil.
	Profile *Profile
	// Today decides which waivers have expired.
	Today time.Time
	// MaxFailures is the most failures to describe for each rule, and the most
	// waived ones. Zero describes all.
	MaxFailures int
	// Jobs is the most workers to use.
	Jobs int
	// Delivery is the archive's path and labels. It may be nil.
	Delivery *Delivery
	// Contents has watched the archive being decoded. If it is nil and the profile looks
	// inside the files, they are decoded again, with no password and no limit.
	Contents *Contents
	// Ranking, if set, sorts the failures that are not waived into ranks, each of which has
	// room for MaxFailures.
	Ranking Ranking
}

// Ranking gives a rank from 0 to 4 to the failures of a rule in one entry. Several
// goroutines may call it at once.
type Ranking interface {
	Rank(rule string, where Tally) int
}

// Tally counts the failures of a rule in one entry, or in the archive as a whole. Its Entry
// and Pathname are as in [Failure], and Waived counts those of the Failed that a waiver covers.
type Tally = engine.Tallied

// Outcome is how one rule fared on an archive.
type Outcome struct {
	Rule *Rule
	// Checked counts the structures on which the rule passed or failed, and Waived
	// those of the Failed ones that a waiver covers.
	Checked, Failed, Waived int
	// Incomplete says that a fact was unknown, or that a structure may be unseen.
	Incomplete bool
	// Unknown names the first such fact for a profile's rule, and its entry.
	Unknown string
	// Cause says what in the content of a file kept such a fact unknown, such as a limit.
	Cause string
	// Damaged says that Cause is a fault in the file, and no limit.
	Damaged bool
	// Err is the first run-time failure of one of the rule's expressions.
	Err      error
	Failures []Failure
	// ByEntry counts every failure, described or not. An entry may come twice, since
	// its directory entry is visited apart from it.
	ByEntry []Tally
}

// Failure is one breach of a rule.
type Failure struct {
	// Entry is the index of the entry concerned, or -1.
	Entry int
	// Pathname is that entry's, or the one in the directory entry concerned.
	Pathname *string
	// Within tells apart the failures of a rule in one entry, by extension field,
	// identifier and MIME name. Unlike an offset, it survives a rebuild.
	Within string
	// Field is the standard's name for the field or structure at Span.
	Field string
	dase.Span
	// Line and Column are a place in the entry's content, or zero. Target is the link there, if it is one.
	Line, Column int
	Target       string
	Message      string
	// Compared says that Expected and Actual have values.
	Compared         bool
	Expected, Actual string
	Waiver           *Waiver
}

// Evaluation is the result of [Evaluate].
type Evaluation struct {
	// Standard and Profile have an outcome for each rule, in the rules' order.
	Standard, Profile []Outcome
	// Matches counts the failures that each of the profile's waivers matches,
	// whether or not it has expired.
	Matches []int
	// Links is nil unless a rule looks at links.
	Links *LinkCount
}

// Evaluate applies the built-in rules and the profile's to an archive whose
// entries decoded to results. Its only errors are those of reading and of ctx.
func Evaluate(ctx context.Context, a *dase.Archive, results []content.Result, o Options) (*Evaluation, error) {
	return Builtin().evaluate(ctx, a, results, o)
}

func (s *Set) evaluate(ctx context.Context, a *dase.Archive, results []content.Result, o Options) (*Evaluation, error) {
	if o.Contents == nil {
		o.Contents = NewContents(a, o.Profile, ContentOptions{Jobs: o.Jobs})
	}
	files, err := o.Contents.completed(ctx, results)
	if err != nil {
		return nil, err
	}
	profile := o.Profile
	if profile == nil {
		profile = new(Profile)
	}
	v, delivery := facts.NewSurvey(a, results), o.Delivery.facts()
	delivery.Start = profile.Start
	v.Add(delivery, files)
	v.StopWith(ctx)

	job := engine.Job{
		Standard: s.compiled, Screens: s.screens, Custom: compiled(profile.Rules),
		MaxFailures: o.MaxFailures, Jobs: o.Jobs,
	}
	if o.Ranking != nil {
		job.Rank = o.Ranking.Rank
	}
	for i := range profile.Waivers {
		w := &profile.Waivers[i]
		waiver := engine.Waiver{Entries: w.Entries, Targets: w.Targets, Expired: w.Expired(o.Today)}
		if w.isFor(delivery.Path) {
			waiver.Rule = w.Rule
		}
		job.Waivers = append(job.Waivers, waiver)
	}
	var links *LinkCount
	if profile.needs()&inside.NeedLinks != 0 {
		links = new(LinkCount)
		links.Found, links.NotFollowed = v.CountLinks()
		job.Links = links.Found
	}
	result, err := engine.Run(ctx, v, job)
	if err != nil {
		return nil, err
	}
	defer result.Release()
	return &Evaluation{
		Standard: outcomes(s.Rules, result.Standard, profile.Waivers),
		Profile:  outcomes(profile.Rules, result.Custom, profile.Waivers),
		Matches:  result.Matches,
		Links:    links,
	}, nil
}

func compiled(rules []*Rule) []*engine.Rule {
	list := make([]*engine.Rule, len(rules))
	for i, r := range rules {
		list[i] = r.compiled
	}
	return list
}

// outcomes joins the engine's tallies to the rules and waivers that they are about.
func outcomes(rules []*Rule, tallies []engine.Tally, waivers []Waiver) []Outcome {
	list := make([]Outcome, len(rules))
	for i := range tallies {
		t, o := &tallies[i], &list[i]
		*o = Outcome{
			Rule: rules[i], Checked: t.Checked, Failed: t.Failed, Waived: t.Waived,
			Incomplete: t.Incomplete, Unknown: t.Unknown, Cause: t.Cause, Damaged: t.Damaged,
			Err: t.Err, ByEntry: t.ByEntry,
		}
		o.Failures = slices.Grow(o.Failures, len(t.Failures))
		for _, f := range t.Failures {
			failure := Failure{
				Entry: f.Entry, Pathname: f.Pathname, Within: f.Within, Field: f.Field, Span: f.Span,
				Message: f.Message, Compared: f.Compared, Expected: f.Expected, Actual: f.Actual,
				Line: f.Line, Column: f.Column, Target: f.Target,
			}
			if f.Waiver >= 0 {
				failure.Waiver = &waivers[f.Waiver]
			}
			o.Failures = append(o.Failures, failure)
		}
	}
	return list
}
