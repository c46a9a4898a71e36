package mend

import (
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
)

// checkWhole refuses an archive whose set of files is in doubt: entries may be
// missing from it, or it may be a mixture of two archives.
func (p *planner) checkWhole() {
	a, t := p.archive, p.archive.Trailer
	countIsUsable := t != nil && !t.Damaged && a.Zip64 == nil
	switch {
	case a.Size == 0:
		p.block("the file is empty")
	case a.Foreign != "":
		p.block("the file is %s, not a ZIP archive", a.Foreign.Describe())
	case a.LineEnds != "":
		p.block("line ends were converted (%s), which cannot be undone with certainty", a.LineEnds)
	case a.Recoded:
		p.block("it was read as text and saved as UTF-8, which cannot be undone with certainty")
	case a.EntryLimitReached:
		p.block("the limit on entries was reached, so some were not read")
	case a.RecoveryLimitReached:
		p.block("so much of it is out of place that the search for its entries was stopped")
	case a.TrailerLimitReached:
		p.block("too many runs of octets could each be its directory trailer, so it may hold other files")
	case a.DirectoryEncrypted:
		p.block("its directory is encrypted, and the names of its files with it")
	case !framesAreStray(a):
		p.block("it was saved with %s, and that has broken into its structures", a.Framing.Describe())
	case slices.ContainsFunc(a.Segments, func(s dase.Segment) bool { return s.Missing }):
		p.block("a segment is missing, and entries with it")
	case a.LostAtStart > 0:
		p.block("the start of the file is lost, and an entry with it")
	case a.SecondDirectory != 0:
		p.block("there is a second directory at 0x%04x, and either may list the files that are meant",
			a.SecondDirectory)
	case a.RivalTrailer.Length > 0:
		p.block("the file also reads under the directory trailer at 0x%04x, which gives other files",
			a.RivalTrailer.Offset)
	case t == nil && len(a.Directory) == 0 && a.GapBefore(a.Size).Kind != dase.KindDirectory:
		p.block("the archive is truncated before its directory, so entries may be missing")
	case countIsUsable && int(t.Entries) > len(a.Entries) && int64(t.Size) > a.DirectorySpan.Length:
		p.block("the directory trailer counts %d entries and only %d were found, so some may be missing",
			t.Entries, len(a.Entries))
	case p.hasUnlistedFile() && !p.trailerBelongs():
		p.block("some entries are unlisted, and the directory was written for another place in the file, " +
			"so this may be parts of two archives")
	default:
		p.checkGaps()
	}
}

// framesAreStray reports whether any framing of a transfer lies wholly between the
// structures, so that it goes when the gaps do.
func framesAreStray(a *dase.Archive) bool {
	gaps := a.Gaps
	for _, frame := range a.Frames {
		for len(gaps) > 0 && gaps[0].End() < frame.End() {
			gaps = gaps[1:]
		}
		if len(gaps) == 0 || gaps[0].Offset > frame.Offset {
			return false
		}
	}
	return true
}

func (p *planner) hasUnlistedFile() bool {
	return slices.ContainsFunc(p.archive.Entries, func(e *dase.Entry) bool {
		return e.Listing == nil && !e.Joined && !isFiller(e)
	})
}

// trailerBelongs reports whether the directory trailer was written for all of the
// entries before it. Otherwise the unlisted ones may be those of another archive.
func (p *planner) trailerBelongs() bool {
	a, t := p.archive, p.archive.Trailer
	if t == nil || t.DirectoryOffset > MaxSize || int(t.SegmentDirectory) >= len(a.Segments) {
		return t == nil || a.Zip64 != nil
	}
	declared := a.Segments[t.SegmentDirectory].Offset + int64(t.DirectoryOffset)
	if len(a.Directory) == 0 {
		return declared+int64(t.Size) == t.Offset
	}
	// Offsets may ignore a self-extractor, but not an entry.
	displacement := a.DirectorySpan.Offset - declared
	return displacement >= 0 && displacement <= a.Entries[0].Header.Offset
}

// describesOtherFile reports whether one of the entry's structures is that of other
// content than the data holds. A wrong CRC alone is a slip. A wrong CRC with a wrong
// size or time is another version of the file, as when two archives are spliced.
func describesOtherFile(e *dase.Entry, r *content.Result) bool {
	d := e.Listing
	otherTime := d != nil && (d.LastModTime != e.Header.LastModTime || d.LastModDate != e.Header.LastModDate)
	// Zero and all ones stand for a value that was not filled in.
	differs := func(declared, actual int64) bool { return declared != actual && declared != 0 && declared != MaxSize+1 }
	var buf [3]dase.Declared
	for _, declared := range e.Declarations(buf[:0]) {
		otherSize := differs(declared.SizeUncompressed, r.Size) || differs(declared.SizeCompressed, e.Data.Length)
		if differs(int64(declared.CRC32), int64(r.CRC32)) && (otherSize || otherTime) {
			return true
		}
	}
	return false
}
