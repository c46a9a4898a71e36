package dase

import (
	"cmp"
	"slices"
)

// Recovery from a directory entry whose deOffset or pathname is wrong, or whose
// entry lies inside another or after the directory.

// link pairs directory entries with entries. The surest evidence goes first, so
// that a wrong offset or pathname does not take another listing's entry.
func (w *walker) link(d *directory) {
	for _, listing := range d.entries {
		listing.Entry = nil
	}
	for _, e := range w.entries {
		switch {
		case d != w.guide || e.Listing == nil:
			e.Listing = nil
		case e.Listing.Entry != nil:
			e.Listing = nil // hinted twice, as it stands and displaced
		default:
			e.Listing.Entry = e
		}
	}
	if !slices.ContainsFunc(d.entries, func(listing *DirectoryEntry) bool { return listing.Entry == nil }) {
		return
	}

	l := linker{walker: w, shift: d.shift, budget: w.size, at: map[int64]*Entry{}, unlisted: map[string][]*Entry{}}
	for _, e := range w.entries {
		l.at[e.Header.Offset] = e
		if e.Listing == nil {
			l.unlisted[e.Header.Pathname] = append(l.unlisted[e.Header.Pathname], e)
		}
	}
	for _, find := range []func(*DirectoryEntry) *Entry{l.byOffsetAndPathname, l.byPathname, l.byOffset, l.offTheWalk} {
		for _, listing := range d.entries {
			if listing.Entry != nil {
				continue
			}
			if listing.Entry = find(listing); listing.Entry != nil && listing.Entry.Listing == nil {
				listing.Entry.Listing = listing
			}
		}
	}
	slices.SortFunc(w.entries, func(a, b *Entry) int { return cmp.Compare(a.Header.Offset, b.Header.Offset) })
}

type linker struct {
	*walker
	shift    int64
	at       map[int64]*Entry
	unlisted map[string][]*Entry
	// budget bounds the octets spent on entries off the walk, which may overlap
	// each other any number of times.
	budget int64
}

func (l *linker) byOffsetAndPathname(d *DirectoryEntry) *Entry {
	pos := l.headerPosition(d)
	for _, e := range []*Entry{l.at[pos], l.at[pos+l.shift]} {
		if e != nil && e.Header.Pathname == d.Pathname {
			return e
		}
	}
	return nil
}

func (l *linker) byPathname(d *DirectoryEntry) *Entry {
	for list := l.unlisted[d.Pathname]; len(list) > 0; list = list[1:] {
		if l.unlisted[d.Pathname] = list[1:]; list[0].Listing == nil {
			return list[0]
		}
	}
	return nil
}

func (l *linker) byOffset(d *DirectoryEntry) *Entry {
	pos := l.headerPosition(d)
	if e := l.at[pos+l.shift]; e != nil && e.Listing == nil {
		return e
	}
	return l.at[pos]
}

// offTheWalk reads a listed entry that the walk passed over or never reached:
// one inside another entry, or after the start of the directory.
func (l *linker) offTheWalk(d *DirectoryEntry) *Entry {
	if e := l.byOffset(d); e != nil {
		return e
	}
	for _, pos := range []int64{l.headerPosition(d) + l.shift, l.headerPosition(d)} {
		h, ok := l.check(hint{pos: pos, listing: d})
		if !ok || l.at[pos] != nil || l.budget < 0 || len(l.entries) >= l.maxEntries {
			continue
		}
		// Its own sizes bound it, so that no search runs on through the file.
		c := l.fixed(pos, EntryHeaderSize)
		if c == nil {
			continue
		}
		header := c.entryHeader(pos)
		end := header.End() + d.Declared().SizeCompressed
		if header.Flags&FlagTrailer != 0 {
			end += EntryTrailerSize
		}
		e := l.readListedEntry(pos, h, end)
		l.budget -= e.Header.Length
		if header.Flags&FlagTrailer != 0 && (e.Trailer == nil || e.Missing > 0) {
			l.budget -= e.Data.Length
		}
		l.at[pos], l.entries = e, append(l.entries, e)
		return e
	}
	return nil
}
