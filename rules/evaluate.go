package rules

import (
	"context"
	"math"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
)

const (
	// A profile's rule may take baseSteps on an archive, and entrySteps more for
	// each entry. A step is one value computed, one item of a list, or 64 octets.
	baseSteps  = 5_000_000
	entrySteps = 1000
	// shareLength is how many entries or directory entries a worker takes at a time.
	shareLength = 4096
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
}

// Outcome is how one rule fared on an archive.
type Outcome struct {
	Rule *Rule
	// Checked counts the structures on which the rule passed or failed, and Waived
	// those of the Failed ones that a waiver covers.
	Checked, Failed, Waived int
	// Incomplete says that a fact was unknown, or that a structure may be unseen.
	Incomplete bool
	// Err is the first run-time failure of one of the rule's expressions.
	Err      error
	Failures []Failure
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
	Message string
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
}

// Evaluate applies the built-in rules and the profile's to an archive whose
// entries decoded to results. Its only error is that of ctx.
func Evaluate(ctx context.Context, a *dase.Archive, results []content.Result, o Options) (*Evaluation, error) {
	return evaluate(ctx, Builtin().Rules, newSurvey(a, results), o)
}

func evaluate(ctx context.Context, standard []*Rule, v *survey, o Options) (*Evaluation, error) {
	if o.MaxFailures <= 0 {
		o.MaxFailures = math.MaxInt
	}
	if o.Profile == nil {
		o.Profile = new(Profile)
	}
	// The built-in rules are trusted to end, so their work can be shared out. The
	// step count of the profile's rules would then depend on the sharing.
	whole := newPass(ctx, standard, v, &o, math.MaxInt)
	custom := newPass(ctx, o.Profile.Rules, v, &o, baseSteps+entrySteps*len(v.entries))
	defer custom.release()
	defer whole.release()
	if whole.concluded() {
		custom.abandon(nil)
	} else {
		whole.visitArchive()
		if err := whole.visitRecords(o.Jobs); err != nil {
			return nil, err
		}
		if len(o.Profile.Rules) > 0 {
			custom.visitArchive()
			if err := custom.visitRecords(1); err != nil {
				return nil, err
			}
		}
	}
	for i, n := range custom.matches {
		whole.matches[i] += n
	}
	return &Evaluation{whole.outcomes(), custom.outcomes(), whole.matches}, nil
}

// concluded applies the conclusive rules up to the first that fails.
func (p *pass) concluded() bool {
	for i := range p.tallies {
		if t := &p.tallies[i]; t.Rule.Conclusive {
			if p.apply([]*tally{t}); t.Failed > 0 {
				p.abandon(t)
				return true
			}
		}
	}
	return false
}

// abandon leaves unchecked every rule but one that has not yet been applied.
func (p *pass) abandon(except *tally) {
	for i := range p.tallies {
		if t := &p.tallies[i]; t != except && t.Checked == 0 {
			t.Incomplete = true
		}
	}
}

func (p *pass) visitArchive() {
	a := p.archive
	p.apply(p.on[onArchive])
	if a.Signature != nil {
		p.apply(p.on[onSignature])
	}
	if a.Trailer != nil {
		p.apply(p.on[onDirectoryTrailer])
	}
	for i := range p.tallies {
		t := &p.tallies[i]
		switch t.Rule.subject.id {
		case onArchive:
		case onEntry, onEntryHeader, onEntryData, onEntryTrailer:
			t.Incomplete = !p.allEntries
		case onDirectoryTrailer:
			t.Incomplete = t.Incomplete || a.Trailer == nil
		default:
			t.Incomplete = t.Incomplete || !p.allListings
		}
	}
}

// visitRecords goes through the entries and then the directory entries.
func (p *pass) visitRecords(jobs int) error {
	records := len(p.entries) + len(p.archive.Directory)
	if jobs <= 1 || records <= shareLength {
		return p.visit(0, records)
	}
	var group errgroup.Group
	group.SetLimit(jobs + 1)
	group.Go(func() error { p.clashes(); return nil })
	// The directory's rules have no use for the clashes, so they go first.
	shares := make([]*pass, (records+shareLength-1)/shareLength)
	for i := len(shares) - 1; i >= 0; i-- {
		group.Go(func() error {
			shares[i] = newPass(p.ctx, p.rules, p.survey, p.options, math.MaxInt)
			return shares[i].visit(i*shareLength, min((i+1)*shareLength, records))
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for _, share := range shares {
		p.absorb(share)
	}
	return nil
}

func (p *pass) visit(from, to int) error {
	for i := from; i < to; i++ {
		if i%64 == 0 && p.ctx.Err() != nil {
			return p.ctx.Err()
		}
		if i < len(p.entries) {
			p.visitEntry(p.entries[i])
		} else {
			p.visitListing(p.archive.Directory[i-len(p.entries)])
		}
	}
	return p.ctx.Err()
}

func (p *pass) visitEntry(e *dase.Entry) {
	p.entry, p.data, p.listing = e, &p.results[e.Index], e.Listing
	p.apply(p.on[onEntry])
	p.apply(p.on[onEntryHeader])
	p.apply(p.on[onEntryData])
	if e.Trailer != nil {
		p.apply(p.on[onEntryTrailer])
	}
	p.visitExtensions(e.Header.Extensions(), false)
}

func (p *pass) visitListing(d *dase.DirectoryEntry) {
	p.entry, p.data, p.listing = d.Entry, nil, d
	if d.Entry != nil {
		p.data = &p.results[d.Entry.Index]
	}
	p.apply(p.on[onDirectoryEntry])
	p.visitExtensions(d.Extensions(), true)
}

func (p *pass) visitExtensions(f dase.ExtensionField, inDirectory bool) {
	if f.Octets == "" || (len(f.Octets) > 1024 && p.ctx.Err() != nil) {
		return
	}
	p.extensions, p.inDirectory, p.siblings.built = f, inDirectory, false
	p.resolvesZip64 = (inDirectory && p.listing.Zip64()) || (!inDirectory && p.entry.Header.Zip64())
	p.apply(p.on[onExtensionField])
	for p.extension = range f.All() {
		p.apply(p.on[onExtension])
		var isMIME bool
		if p.mime, isMIME = p.extension.MIME(); isMIME {
			p.apply(p.on[onMIME])
		}
	}
}
