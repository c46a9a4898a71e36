package dase

import (
	"cmp"
	"slices"
)

// Recovery from offsets that are all out by the same amount: a self-extractor that
// they do not count, octets lost or added in an entry, or a wrap past 4 GiB.

// wrap is what a 32-bit size or offset loses each time that it overflows.
const wrap = 1 << 32

// maxWraps bounds the wraps that are tried, and so the hints for each entry.
const maxWraps = 16

// hint is a place where the directory says that a header is.
type hint struct {
	pos     int64
	listing *DirectoryEntry
	named   bool // the header there has the listed pathname
}

// hints gives the walk the listed headers in the order of the file. It checks
// each against the file only when the walk comes to it.
type hints struct {
	pending []hint
	head    hint // the first checked hint that the walk has not passed
}

// newHints takes each offset as it stands, and also displaced as far as the
// directory is, for octets may have been added or lost anywhere before it.
func (p *recovery) newHints(d *directory) hints {
	if d == nil {
		return hints{}
	}
	list := make([]hint, 0, len(d.entries))
	for _, listing := range d.entries {
		pos := p.headerPosition(listing)
		if p.start == 0 {
			list = append(list, hint{pos: pos, listing: listing})
		}
		if d.shift != 0 {
			list = append(list, hint{pos: pos + d.shift, listing: listing})
		}
		for lost := int64(wrap); lost < d.shift && lost <= maxWraps*wrap; lost += wrap {
			list = append(list, hint{pos: pos + lost, listing: listing})
		}
	}
	slices.SortStableFunc(list, func(a, b hint) int { return cmp.Compare(a.pos, b.pos) })
	return hints{pending: list}
}

// headerPosition returns where a directory entry puts its header.
func (p *recovery) headerPosition(d *DirectoryEntry) int64 {
	_, offset := d.resolve()
	return p.position(int(d.Segment), offset)
}

// hintFrom returns the first header at or after pos that the directory lists.
// Its listing is nil if there is none. Calls must not go backwards.
func (w *walker) hintFrom(pos int64) hint {
	h := &w.hints
	for h.head.listing == nil || h.head.pos < pos {
		if len(h.pending) == 0 {
			return hint{}
		}
		h.head = hint{}
		for at := h.pending[0].pos; len(h.pending) > 0 && h.pending[0].pos == at; h.pending = h.pending[1:] {
			if at < pos || h.head.named {
				continue
			}
			if checked, ok := w.check(h.pending[0]); ok && (checked.named || h.head.listing == nil) {
				h.head = checked
			}
		}
	}
	return h.head
}

// check accepts a hint that leads to a header's marker or to its pathname.
func (p *recovery) check(h hint) (hint, bool) {
	c := p.fixed(h.pos, EntryHeaderSize)
	if c == nil {
		return h, false
	}
	header, pathname := c.entryHeader(h.pos), h.listing.Pathname
	h.named = int(header.PathnameLength) == len(pathname) && p.holds(h.pos+EntryHeaderSize, pathname)
	return h, header.Marker == EntryHeaderMarker || (h.named && pathname != "")
}
