// Package mend works out how to rewrite an archive as a conformant one, or why
// that cannot be done without guessing. It writes nothing.
package mend

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
)

// The most that the format holds. The highest 32-bit value is left out, since
// ZIP tools take it for a ZIP64 placeholder.
const (
	MaxEntries    = math.MaxUint16
	MaxSize       = math.MaxUint32 - 1
	MaxHeaderSize = 65536
)

// Plan describes the archive to write. It is void if it has a blocker.
type Plan struct {
	// Items are the entries to keep, in the order of the file, and Directory the
	// same ones in the order of the directory.
	Items, Directory []*Item
	// Signature is set if the directory comes out the same, so that it still applies.
	Signature *dase.DirectoryDigitalSignature
	Comment   string

	// Refusals are the blockers: the reasons why the plan may not be carried out.
	Changes, Refusals []Note
	// Notices tell of choices that the user may want to make otherwise.
	Notices []Note
}

// Item is one entry of the new archive.
type Item struct {
	Source *dase.Entry
	// Header and Listing are complete, but for the compressed size and the
	// offsets that recompression changes.
	Header  dase.EntryHeader
	Listing dase.DirectoryEntry
	// Recompress says that the content is to be compressed anew, by the method
	// of Header. Otherwise the compressed stream is copied.
	Recompress bool
}

type planner struct {
	Plan
	ctx     context.Context
	archive *dase.Archive
	results []content.Result
	options Options
	dropped map[*dase.Entry]bool
	whole   *bool // the answer of directoryWhole, once it is known

	exchangeExplainsTimes func() bool

	// searched counts the octets that were searched for structures.
	searched int64

	// pathname is that of the entry in hand, which notes are about.
	pathname string
	// fieldNotes counts the notes on the extensions of that entry.
	fieldNotes int
	// headersSeen has the MIME headers of that entry so far, by folded name.
	headersSeen map[string]seenHeader
}

func (p *planner) change(format string, args ...any) {
	if p.wants(p.Changes) {
		p.record(Notef(format, args...))
	}
}

func (p *planner) record(change Note) { p.add(&p.Changes, change) }

func (p *planner) block(format string, args ...any) { p.add(&p.Refusals, Notef(format, args...)) }

func (p *planner) blockFor(r reports.Reason) { p.add(&p.Refusals, NoteOf("", r)) }

func (p *planner) notice(r reports.Reason) { p.add(&p.Notices, NoteOf("", r)) }

func (p *planner) add(list *[]Note, n Note) {
	if p.wants(*list) || list == &p.Refusals && p.options.AllRefusals {
		n.Pathname = p.pathname
		*list = append(*list, n)
	}
}

// wants reports whether another note would be kept in the list.
func (p *planner) wants(list []Note) bool { return !p.options.Brief || len(list) == 0 }

// New plans the rewriting of an archive whose entries decoded to results.
func New(a *dase.Archive, results []content.Result) *Plan { return NewWith(a, results, Options{}) }

// NewWith is [New] with options.
func NewWith(a *dase.Archive, results []content.Result, o Options) *Plan {
	plan, _ := NewContext(context.Background(), a, results, o) // that context never ends
	return plan
}

// NewContext is [NewWith] that stops when ctx ends. Its only error is that of ctx.
func NewContext(ctx context.Context, a *dase.Archive, results []content.Result, o Options) (*Plan, error) {
	p := &planner{ctx: ctx, archive: a, results: results, options: o, dropped: map[*dase.Entry]bool{}}
	p.exchangeExplainsTimes = sync.OnceValue(a.ExchangeExplainsTimes)
	if p.checkWhole(); len(p.Refusals) > 0 {
		return &p.Plan, ctx.Err()
	}
	for _, e := range a.Entries {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.pathname, p.fieldNotes = e.Header.Pathname, 0
		if r := &results[e.Index]; !p.leaveOut(e, r) {
			p.planEntry(e, r)
		}
	}
	p.checkNames()
	p.checkListings()
	entryChanges := len(p.Changes)
	moved := p.placeItems()
	p.pathname = ""
	p.planGaps()
	p.planDirectory(entryChanges > 0 || moved)
	return &p.Plan, ctx.Err()
}

// checkListings blocks the plan for a directory entry that stands for something other than
// an entry that is kept.
func (p *planner) checkListings() {
	for _, d := range p.archive.Directory {
		switch p.pathname = d.Pathname; {
		case d.Entry == nil && p.wouldDrop(d):
			p.change("dropped its directory entry; the entry is missing, and would have been left out")
		case d.Entry == nil:
			p.block("the directory lists it, but the entry is missing")
		case p.dropped[d.Entry] && p.wouldDrop(d):
		case d.Pathname != d.Entry.Header.Pathname:
			p.blockOtherPathname(d.Entry.Header.Pathname)
		case d == d.Entry.Listing:
		case d.Extension != d.Entry.Listing.Extension || d.Comment != d.Entry.Listing.Comment:
			p.block("it is listed twice, with different extensions or comments")
		default:
			p.change("dropped a second directory entry for it")
		}
	}
}

func (p *planner) blockOtherPathname(inHeader string) {
	contrast := dase.Contrast(p.pathname, inHeader)
	if contrast != "" {
		contrast = ": " + contrast
	}
	p.block("its header has another pathname, %.300q, and either may be the right one%s", dase.Readable(inHeader), contrast)
}

func (p *planner) checkNames() {
	taken := make(map[string]*Item, len(p.Items))
	for _, item := range p.Items {
		name := item.Header.Pathname
		if other := taken[name]; other != nil {
			p.pathname = item.Source.Header.Pathname
			reason := Notef("its name would collide with that of %.300q at 0x%04x",
				dase.Readable(other.Source.Header.Pathname), other.Source.Header.Offset).Parts()
			if (item.Source.Listing == nil) != (other.Source.Listing == nil) && p.directoryWhole() {
				reason.Flag = "the directory lists only one of the two, which --unlisted drop keeps"
			}
			p.blockFor(reason)
		}
		taken[name] = item
	}
}

// placeItems gives each item its offset, and reports whether any has changed.
func (p *planner) placeItems() (moved bool) {
	var offset int64
	for _, item := range p.Items {
		item.Listing.HeaderOffset = uint32(offset)
		moved = moved || item.Source.Listing == nil ||
			item.Source.Listing.HeaderOffset != uint32(offset) || item.Source.Listing.Segment != 0
		offset += dase.EntryHeaderSize + int64(len(item.Header.Pathname)+len(item.Header.Extension)) +
			int64(item.Listing.SizeCompressed)
		if item.Header.Flags&dase.FlagTrailer != 0 {
			offset += dase.EntryTrailerSize
		}
	}
	p.pathname = ""
	if offset > MaxSize {
		p.block("the entries come to 4 GiB or more, which the format cannot hold")
	}
	if len(p.Items) > MaxEntries {
		p.block("there are %d entries, and the format holds %d", len(p.Items), MaxEntries)
	}
	return moved
}

// mendComment takes off a terminator, since sections 4.3.1 and 4.3.3 define
// comments as non-terminated.
func (p *planner) mendComment(which, comment string) string {
	mended := strings.TrimRight(comment, "\x00")
	if mended == comment {
		return comment
	}
	at := strings.LastIndex(comment, "PK\x05\x06")
	if at >= 0 && at+directoryTrailerSize > len(mended) && structureAt([]byte(comment[at:])) != "" {
		p.block("%s ends in another archive's directory trailer, so two archives may have been joined", which)
	}
	p.change("took the NUL off the end of %s", which)
	return mended
}

func (p *planner) planDirectory(changed bool) {
	a := p.archive
	p.Directory = slices.Clone(p.Items)
	position := func(item *Item) int64 {
		if d := item.Source.Listing; d != nil {
			return d.Offset
		}
		return a.Size
	}
	slices.SortStableFunc(p.Directory, func(x, y *Item) int { return cmp.Compare(position(x), position(y)) })

	if a.Zip64 != nil {
		p.change("dropped the ZIP64 end records")
	}
	s := a.Signature
	malformed := s != nil && (s.Marker != dase.SignatureMarker || int(s.SignatureLength) != len(s.Signature))
	if s != nil && (changed || malformed) {
		p.checkDroppable(s.Span, "the digital signature")
		p.change("dropped the digital signature, which no longer applies: sign the archive again")
	} else {
		p.Signature = s
	}
	t := a.Trailer
	if t == nil {
		p.change("rebuilt the truncated directory; comments and extensions that only its lost part held are gone")
		return
	}
	if t.Damaged {
		p.checkDroppable(dase.Span{Offset: t.Offset + 1, Length: t.Length - 1}, "the damaged directory trailer")
		p.change("replaced the damaged directory trailer; any comment that it held is gone")
		return
	}
	p.Comment = p.mendComment("the archive comment", t.Comment)
	if int(t.CommentLength) > len(t.Comment) {
		p.change("kept the %d octets of archive comment that the file has, of %d declared",
			len(t.Comment), t.CommentLength)
	}
	sound := dase.NewDirectoryTrailer(uint16(len(p.Items)), a.DirectorySpan, t.Comment)
	if sound.Span = t.Span; changed || sound != *t {
		p.change("rebuilt the directory and its trailer")
	}
}
