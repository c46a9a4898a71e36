package dase

import (
	"math"
	"slices"
)

// Recovery from a segmented archive that lacks a file, is damaged, or numbers its
// segments wrongly, and from a single file whose segment numbers are garbage.

// countSegments returns how many earlier segments the archive has, present or
// missing. alone is what recovery found in the last file by itself.
func (p *recovery) countSegments(alone *Archive, files *segmentFiles) (int, error) {
	if alone.selfContained() || alone.Framing != "" {
		return 0, nil
	}
	c := p.lastClaim
	if alone.Trailer != nil && alone.Trailer.End() == p.size {
		c = claimOf(alone.Trailer, alone.Zip64)
	}
	// Earlier files may exist beyond those that the trailer counts: if its
	// number is wrong, or if it is itself damaged or starts in one of them.
	possible := max(c.segmentTrailer, c.segmentDirectory)
	if alone.Trailer == nil && p.marker(0) != EntryHeaderMarker && !alone.Foreign.container() && possible == 0 {
		possible = math.MaxUint16
	}
	// Only a believable trailer can say that a file is missing.
	declared := c.segmentTrailer
	if alone.Foreign.container() || alone.LineEnds != "" || alone.Recoded || !c.endsArchive() {
		declared = 0
	}

	for n := range possible {
		if !files.reach(n) {
			return 0, files.err
		}
		// If the directory is in this file, and in segment n, this is segment n.
		isThisFile := n == c.segmentDirectory && c.offset+c.size == c.end
		if files.earlier[n].reader == nil && (n >= declared || isThisFile) {
			return n, nil
		}
	}
	return possible, nil
}

// endsArchive tells the trailer of a last segment from marker-like octets: the
// directory that it describes either ends at it or starts in an earlier segment.
func (c claim) endsArchive() bool {
	if c.segmentDirectory < c.segmentTrailer {
		return c.size >= c.end && !c.absurd
	}
	return c.offset+c.size == c.end
}

// selfContained reports whether the file holds all the entries that it lists,
// and puts one of them in segment 0. Other segment numbers are then mistakes.
func (a *Archive) selfContained() bool {
	t := a.Trailer
	if t == nil || t.End() != a.Size {
		return false
	}
	startsEarlier := t.SegmentDirectory < t.SegmentTrailer && len(a.Directory) < int(t.Entries)
	if startsEarlier && !a.tidy() {
		return false
	}
	if len(a.Directory) == 0 {
		return t.Entries == 0
	}
	listsAbsentEntry := func(d *DirectoryEntry) bool {
		if d.Entry == nil {
			return true
		}
		// Two segments may each have an entry of one name at one offset.
		first := d.Entry.Listing
		return d != first && (!d.namesEntry() || d.Segment != first.Segment)
	}
	startsArchive := func(d *DirectoryEntry) bool { return d.Segment == 0 && d.namesEntry() }
	return !slices.ContainsFunc(a.Directory, listsAbsentEntry) && slices.ContainsFunc(a.Directory, startsArchive)
}

// namesEntry tells a listing's own entry from one that merely has the same
// offset in another segment.
func (d *DirectoryEntry) namesEntry() bool { return d.Pathname == d.Entry.Header.Pathname }
