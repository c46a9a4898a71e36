package facts

import (
	"context"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
)

// Survey is an archive, and the facts that take a look at all of it.
type Survey struct {
	ctx     context.Context
	archive *dase.Archive
	results []content.Result
	entries []*dase.Entry // without those of a joined archive

	// stopped says that a limit cut the reading short.
	stopped bool
	// uninterrupted says that no segment is missing and no limit cut the reading short.
	uninterrupted bool
	// allEntries and allListings say that no more of them can be out of sight.
	allEntries, allListings bool
	// damaged says that the fields of some structure could not be read.
	damaged bool

	repositories repositoryIndex

	clashes   func() []clash
	pathnames func() []string
	totalSize func() int

	// These are set by Add.
	delivery  Delivery
	files     *inside.Files
	topFolder func() string
	startPage func() startPage
	names     nameIndex
	links     linkIndex

	exchangeExplainsTimes func() bool
}

// NewSurvey takes an archive whose entries decoded to results.
func NewSurvey(a *dase.Archive, results []content.Result) *Survey {
	v := &Survey{ctx: context.Background(), archive: a, results: results, entries: a.Entries}
	for len(v.entries) > 0 && v.entries[len(v.entries)-1].Joined {
		v.entries = v.entries[:len(v.entries)-1]
	}
	v.stopped = a.EntryLimitReached || a.RecoveryLimitReached
	v.uninterrupted = !v.stopped && !slices.ContainsFunc(a.Segments,
		func(s dase.Segment) bool { return s.Missing })
	v.allListings = v.uninterrupted && a.Trailer != nil
	v.allEntries = v.allListings || (v.uninterrupted && len(a.Directory) > 0)
	if !a.Strict {
		v.noteDamage()
	}
	v.exchangeExplainsTimes = sync.OnceValue(a.ExchangeExplainsTimes)
	v.clashes = sync.OnceValue(func() []clash { return v.findClashes() })
	v.pathnames = sync.OnceValue(func() []string {
		list := make([]string, len(v.entries))
		for i, e := range v.entries {
			list[i] = e.Header.Pathname
		}
		return list
	})
	v.totalSize = sync.OnceValue(func() (total int) {
		for _, e := range v.entries {
			total = min(total+v.size(e), 1<<62)
		}
		return total
	})
	return v
}

// StopWith gives the survey a context. See [Survey.Cancelled].
func (v *Survey) StopWith(ctx context.Context) { v.ctx = ctx }

// Cancelled reports whether the survey's context has ended. A long loop then stops where it is,
// so the facts may be wrong from there on, and whoever made the survey must discard the result.
func (v *Survey) Cancelled() bool { return v.ctx.Err() != nil }

func (v *Survey) noteDamage() {
	a := v.archive
	inEntries := slices.ContainsFunc(v.entries, func(e *dase.Entry) bool {
		return e.Header.Damaged || (e.Trailer != nil && e.Trailer.Damaged)
	})
	inDirectory := slices.ContainsFunc(a.Directory, func(d *dase.DirectoryEntry) bool { return d.Damaged })
	v.damaged = inEntries || inDirectory || (a.Trailer != nil && a.Trailer.Damaged)
	v.allListings = v.allListings && !inDirectory
}

// size is the length of an entry's content: as decoded, or else the most that is declared.
func (v *Survey) size(e *dase.Entry) int {
	if r := &v.results[e.Index]; r.Decoded() {
		return int(r.Size)
	}
	var (
		buf  [3]dase.Declared
		most int64
	)
	for _, d := range e.Declarations(buf[:0]) {
		most = max(most, d.SizeUncompressed)
	}
	return int(most)
}

// inSegment splits an offset into a segment number and an offset within it.
func (v *Survey) inSegment(offset int64) (segment, within int) {
	if len(v.archive.Segments) == 1 {
		return 0, int(offset)
	}
	segment = v.archive.SegmentAt(offset)
	return segment, int(offset - v.archive.Segments[segment].Offset)
}

func (v *Survey) segment(offset int64) int { n, _ := v.inSegment(offset); return n }
func (v *Survey) within(offset int64) int  { _, n := v.inSegment(offset); return n }
