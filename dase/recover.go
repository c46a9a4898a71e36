package dase

import (
	"context"
	"errors"
	"slices"
)

// Recovery runs only on a file that does not read strictly. It looks for whatever
// is left of the structures, so that a report can name the fault and the entries
// can still be verified. It guesses, and so never sets Archive.Strict.

// recovery is the state of one attempt on one run of segments.
type recovery struct {
	*source
	segments   []Segment
	holes      []int64 // the offsets at which segments are missing
	maxEntries int
	lastClaim  claim // of the last directory trailer marker in the file
	// start is where the walk starts: zero, unless the transfer was restarted.
	start int64
	// searchedInVain counts the octets searched for entry trailers that were not there.
	searchedInVain int64
}

func recoverArchive(ctx context.Context, files *segmentFiles, maxEntries int) (*Archive, error) {
	p := newRecovery(ctx, files.join(0), maxEntries)
	a := p.recoverRun()
	if p.err == nil {
		earlier, err := p.countSegments(a, files)
		if err != nil {
			return nil, err
		}
		if earlier > 0 {
			p = newRecovery(ctx, files.join(earlier), maxEntries)
			a = p.recoverRun()
		}
	}
	switch {
	case errors.Is(p.err, errOverBudget):
		return p.abandoned(), nil
	case p.err != nil:
		return nil, p.err
	}
	return a, nil
}

func newRecovery(ctx context.Context, run *segmentRun, maxEntries int) *recovery {
	p := &recovery{source: run.source(ctx), segments: run.segments, maxEntries: maxEntries}
	p.budget = workBudget(p.size)
	for _, s := range run.segments {
		if s.Missing {
			p.holes = append(p.holes, s.Offset)
		}
	}
	p.holes = slices.Compact(p.holes)
	return p
}

// recoverRun finds the structures, and then looks for one cause behind their
// faults. The causes that reach furthest come first.
func (p *recovery) recoverRun() *Archive {
	a := p.readRestarted()
	if a == nil {
		a = p.findStructures()
	}
	if a.EntryLimitReached {
		return a
	}
	if a.restartedAt == 0 && (!a.tidy() || a.mayBeMixture()) {
		a = p.separateArchives(a)
		p.recogniseFraming(a)
		p.recogniseForeignFile(a)
		p.recogniseTextTransfer(a)
		p.recogniseEncryptedDirectory(a)
	}
	explained := a.Foreign != "" || a.LineEnds != "" || a.Recoded || a.SecondDirectory != 0 || a.DirectoryEncrypted
	if !explained && p.holes == nil {
		p.recogniseConcatenatedSegments(a)
		p.recogniseLostStart(a)
		p.markDamagedRecords(a)
	}
	return a
}

// newArchive returns an archive in which nothing has been found yet.
func (p *recovery) newArchive() *Archive {
	return &Archive{ReaderAt: p.r, Size: p.size, Segments: p.segments, DirectorySpan: Span{Offset: p.size}}
}

// findStructures first trusts the directory that the last sound trailer points
// to. That may be the wrong one: a comment can hold a trailer, and a truncated
// file can end in a stored archive. So if the result is untidy, it walks again
// without a guide.
func (p *recovery) findStructures() *Archive {
	guide := p.findDirectory()
	a := p.read(guide)
	if a.tidy() || guide == nil || p.holes != nil || a.EntryLimitReached {
		return a
	}
	if unguided := p.read(nil); unguided.tidy() || p.encloses(unguided, guide) {
		return unguided
	}
	return a
}

// read walks the file, once more if it meets a directory other than its guide.
func (p *recovery) read(guide *directory) *Archive {
	w := p.walk(guide)
	if w.found != nil && w.found != guide {
		w = p.walk(w.found)
	}
	a := p.newArchive()
	d := w.found
	if d == nil {
		d = w.guide // the walk stopped at the entry limit, or passed over it
	}
	if d != nil {
		a.Directory, a.Signature, a.Zip64, a.Trailer = d.entries, d.signature, d.zip64, d.trailer
		a.DirectorySpan = d.Span
		w.link(d)
	}
	a.Entries = w.entries
	a.EntryLimitReached = w.full || (d != nil && d.full)
	a.layOut(p.source)
	return a
}

// tidy reports whether the structures cover the file and list each other.
func (a *Archive) tidy() bool {
	if a.Trailer == nil || int(a.Trailer.CommentLength) != len(a.Trailer.Comment) {
		return false
	}
	misplaced := func(e *Entry) bool { return e.Listing == nil || e.Missing > 0 || e.Overlap > 0 }
	return len(a.Gaps) == 0 && len(a.Entries) == len(a.Directory) && !slices.ContainsFunc(a.Entries, misplaced)
}

// encloses reports whether the archive that d is the directory of starts within
// the data of one of a's entries, as when a download stops after a stored archive.
func (p *recovery) encloses(a *Archive, d *directory) bool {
	if d.shift <= 0 {
		return false
	}
	for _, listing := range d.entries {
		if !p.holds(p.headerPosition(listing)+d.shift+EntryHeaderSize, listing.Pathname) {
			return false
		}
	}
	return slices.ContainsFunc(a.Entries, func(e *Entry) bool {
		return e.Data.Offset <= d.shift && d.shift < e.Data.End() && p.sane(&e.Header)
	})
}

// runEnd returns where the octets that run on from pos end.
func (p *recovery) runEnd(pos int64) int64 {
	if i, _ := slices.BinarySearch(p.holes, pos+1); i < len(p.holes) {
		return p.holes[i]
	}
	return p.size
}

// fixed is fields, but does not read across a missing segment.
func (p *recovery) fixed(pos int64, n int) cursor {
	if p.holes != nil && pos+int64(n) > p.runEnd(pos) {
		return nil
	}
	return p.fields(pos, n)
}

func (p *recovery) position(segment int, offset int64) int64 {
	return position(p.segments, segment, offset)
}

// count returns how many of the conditions hold.
func count(conditions ...bool) (n int) {
	for _, holds := range conditions {
		if holds {
			n++
		}
	}
	return n
}
