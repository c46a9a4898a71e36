// Package minimiser cuts a vector's recipe down for as long as a receiver still fails on it.
//
// It edits the recipe and never the octets, so the assembler knows the right files for
// every archive that is tried. Runs on a device are dear, so the cuts that gain most come
// first, and an archive is only run if it is new and as fair to a receiver as the original.
package minimiser

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// ErrSpent is what a [Job]'s StillFails returns when it has no run left.
var ErrSpent = errors.New("the limit on runs is reached")

// An archive that is built and then not run costs no run, so building has a limit of its own.
const (
	octetsPerRun = 16 << 20
	leastCharge  = 1 << 20 // for one build, however small
)

// Job is a vector to cut down.
type Job struct {
	// Vector is built, and the receiver fails on it.
	Vector *testvectors.Vector
	// Need, if set, is one of the vector's needs that the result must have too.
	Need string
	// Runs is about how often StillFails may be called. It bounds the work between the calls.
	Runs int
	// StillFails runs the receiver, and reports whether it fails as it did on Vector.
	StillFails func(*testvectors.Vector) (bool, error)
}

// Result is the smallest recipe that was found.
type Result struct {
	recipe *recipe.Recipe
	// Exhausted says that a limit ended the search.
	Exhausted bool
}

// Build returns the vector and the text of its recipe, with a suffix on the name.
func (r Result) Build(suffix string) (*testvectors.Vector, []byte, error) {
	named := *r.recipe
	named.Name += suffix
	return build(&named)
}

func build(r *recipe.Recipe) (*testvectors.Vector, []byte, error) {
	text, err := recipe.Format(r)
	if err != nil {
		return nil, nil, err
	}
	vectors, err := testvectors.FromRecipes(r.Name+".yaml", text)
	if err != nil {
		return nil, nil, err
	}
	return &vectors[0], text, nil
}

type search struct {
	Job
	ctx    context.Context
	limits limits

	// best is never changed in place. It builds the vector current.
	best    *recipe.Recipe
	current *testvectors.Vector
	// tried has the digests of the archives that were run or refused.
	tried map[string]bool
	// parts is into how many parts a list or a number is divided at most, in this round.
	parts      int
	octetsLeft int64
	err        error
}

// Cut returns the smallest recipe that it finds. The errors are those of ctx and of StillFails.
func Cut(ctx context.Context, job Job) (Result, error) {
	text, err := job.Vector.Recipe()
	if err != nil {
		return Result{}, err
	}
	recipes, err := recipe.Parse(text)
	if err != nil {
		return Result{}, fmt.Errorf("the recipe of %s: %w", job.Vector.Name, err)
	}
	s := &search{
		Job: job, ctx: ctx, best: &recipes[0], current: job.Vector,
		tried: map[string]bool{job.Vector.Digest: true}, octetsLeft: int64(min(job.Runs, 1<<20)) * octetsPerRun,
	}
	if s.limits, err = limitsOf(ctx, job.Vector, job.Need); err != nil {
		return Result{}, err
	}

	s.spellOutDefaults()
	// Coarse rounds come first, so that one stubborn list or number cannot use up the runs.
	for _, parts := range []int{4, 32} {
		s.round(parts)
	}
	for before := ""; before != s.current.Digest; {
		before = s.current.Digest
		s.round(math.MaxInt32)
	}
	s.dropSeeds()

	if s.err != nil && !errors.Is(s.err, ErrSpent) {
		return Result{}, s.err
	}
	if s.current.Digest == job.Vector.Digest {
		return Result{&recipes[0], s.err != nil}, nil
	}
	// The purpose and the provisions were true of the whole, and need not be of what is left.
	s.best.Purpose, s.best.Provisions = "Cut down from "+job.Vector.Name+".", nil
	return Result{s.best, s.err != nil}, nil
}

// try makes an edit to a copy of the best recipe, and keeps it if the receiver still fails.
func (s *search) try(edit func(*recipe.Recipe)) bool { return s.tryFrom(s.best, edit) }

func (s *search) tryFrom(base *recipe.Recipe, edit func(*recipe.Recipe)) (isKept bool) {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err != nil {
		return false
	}
	r := clone(base)
	edit(r)
	isKept, s.err = s.consider(r)
	return isKept
}

func (s *search) consider(r *recipe.Recipe) (isKept bool, err error) {
	if s.octetsLeft -= int64(max(weight(s.current), leastCharge)); s.octetsLeft < 0 {
		return false, ErrSpent
	}
	r.Others, r.Unverified = nil, 0 // they are claims, which the check below renews
	if s.Vector.IsGenerated() && len(r.Split) == 0 {
		r.Level = "" // segments are the only reason for which the generator sets one
	}
	v, _, mistake := build(r)
	isSame := mistake == nil && v.Digest == s.current.Digest
	// Many edits make no archive at all, such as to drop the text that a match copies.
	if mistake != nil || !isSame && s.tried[v.Digest] {
		return false, nil //nolint:nilerr // such an edit is just not kept
	}
	s.tried[v.Digest] = true
	found, err := check(s.ctx, v)
	if err != nil {
		return false, err
	}
	if !isSame {
		if !s.limits.allow(v, s.current, found) {
			return false, nil
		}
		if fails, err := s.StillFails(v); !fails || err != nil {
			return false, err
		}
	}
	r.Others, r.Unverified = found.others, found.unverified
	s.best, s.current = r, v
	return true, nil
}

// clone copies all of a recipe that an edit changes in place.
func clone(r *recipe.Recipe) *recipe.Recipe {
	c := *r
	c.Set = maps.Clone(r.Set)
	if r.Entries == nil {
		return &c
	}
	entries := slices.Clone(*r.Entries)
	for i := range entries {
		e := &entries[i]
		e.Set = maps.Clone(e.Set)
		e.Both, e.InHeader, e.InDirectory = slices.Clone(e.Both), slices.Clone(e.InHeader), slices.Clone(e.InDirectory)
	}
	c.Entries = &entries
	return &c
}
