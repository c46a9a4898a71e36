package mend

import (
	"fmt"
	"math"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
)

const (
	methodFlags = codec.Implode8K | codec.ImplodeLiterals // deflate uses the same two bits
	textFile    = 1                                       // the one defined bit of deAttributesInternal
)

func (p *planner) planEntry(e *dase.Entry, r *content.Result) {
	if !p.checkTrusted(e, r) {
		return
	}
	name := MendedPathname(e)
	switch {
	case isFolder(e.Header.Pathname, name):
		p.block("its name is that of a folder, but it holds %d octets", r.Size)
		return
	case name == "":
		p.block("an entry has no name, and none can be made up")
	case dase.FirstControl(name) >= 0:
		p.blockFor(reports.Reason{
			Message: "its pathname has a control character: have the file renamed", Flag: "or leave it out with --exclude",
		})
	case name != e.Header.Pathname:
		change := describeRename(e.Header.Pathname, name)
		change.Effect, change.Entry, change.Name = Renamed, e, name
		p.record(change)
	}

	item := &Item{Source: e}
	old := e.Listing
	if old == nil {
		p.admitUnlisted()
		fresh := dase.NewDirectoryEntry(e.Header.Properties, 0, "", mimeOnly(e.Header.Extensions()), "")
		old = &fresh
	}
	properties := p.planData(item, r)
	properties.LastModTime, properties.LastModDate = p.mendModified(&e.Header.Properties, &old.Properties)
	inHeader, inDirectory := p.mendExtensions(&e.Header, old, name)
	comment := p.mendComment("its comment", old.Comment)

	item.Listing = dase.NewDirectoryEntry(properties, 0, name, inDirectory, comment)
	item.Listing.VersionEncoder = old.VersionEncoder
	item.Listing.AttributesExternal = p.mendAttributes(old.AttributesExternal, r)
	item.Listing.AttributesInternal = old.AttributesInternal & textFile
	if properties.Flags&dase.FlagTrailer != 0 {
		properties.CRC32, properties.SizeCompressed, properties.SizeUncompressed = 0, 0, 0
	}
	item.Header = dase.NewEntryHeader(properties, name, inHeader)
	p.listCorrections(item)
	if p.options.Edit != nil {
		for _, change := range p.options.Edit(item) {
			p.record(change)
		}
	}
	if n := dase.EntryHeaderSize + len(name) + len(item.Header.Extension); n > MaxHeaderSize {
		p.block("its header has %d octets, and none can be left out to get to %d", n, MaxHeaderSize)
	} else if n := len(item.Listing.Extension); n > math.MaxUint16 {
		p.block("its deExtension would have %d octets, and the format holds %d", n, math.MaxUint16)
	}
	p.Items = append(p.Items, item)
}

// mendAttributes takes the marks of a folder or a volume label off a file with content.
func (p *planner) mendAttributes(attributes uint32, r *content.Result) uint32 {
	const (
		folderOrLabel = 0x18 // in the MS-DOS attributes, which are the low octet
		// The top four bits are the Unix file type.
		unixType, unixFolder, unixFile = 0xf << 28, 0x4 << 28, 0x8 << 28
	)
	if r.Size == 0 || attributes&folderOrLabel == 0 {
		return attributes
	}
	p.change("cleared the attribute of a folder or volume label, since it is a file")
	if attributes&unixType == unixFolder {
		attributes = attributes&^unixType | unixFile
	}
	return attributes &^ folderOrLabel
}

// checkTrusted blocks the plan unless the entry's name, headers and content can be trusted,
// and reports whether they can.
func (p *planner) checkTrusted(e *dase.Entry, r *content.Result) bool {
	switch {
	case e.Overlap > 0:
		p.block("it overlaps another entry")
	case e.Header.Damaged:
		p.block("its header is damaged, and part of its name or its MIME headers may be lost")
	case e.Listing != nil && e.Listing.Damaged:
		p.block("its directory entry is damaged, and part of its name or its MIME headers may be lost")
	case r.Status != content.Verified:
		why := reports.WhyUnverified(e, r, 0)
		why.Message = "its content cannot be verified: " + why.Message
		p.blockFor(why)
	case describesOtherFile(e, r):
		p.block("its structures describe two different files, and either may be the one meant")
	case r.Size > MaxSize:
		p.block("its content is 4 GiB or more, which the format cannot hold")
	default:
		return true
	}
	return false
}

// planData decides between copying and recompressing, and returns the
// properties that follow from it.
func (p *planner) planData(item *Item, r *content.Result) dase.Properties {
	e, reading := item.Source, &r.Reading
	_, after := reading.Wrapper.Lengths()
	q := dase.Properties{
		VersionDecoder: e.Header.VersionDecoder, Method: uint16(reading.Method),
		Flags: reading.Flags&methodFlags | e.Header.Flags&dase.FlagUTF8,
		CRC32: r.CRC32, SizeUncompressed: uint32(r.Size),
		SizeCompressed: uint32(min(max(reading.Data.Length-reading.Lead()-r.Spare-after, 0), MaxSize+1)),
	}
	if reading.Flags&dase.FlagEncrypted != 0 {
		p.change("decrypted")
	} else if e.Header.Flags&dase.FlagEncrypted != 0 {
		p.change("cleared the encryption flag, since the data is not encrypted")
	}
	if labelled := codec.Method(e.Header.Method); labelled != reading.Method {
		p.change("changed the method from %s to %s, which the data is in", labelled, reading.Method)
		if reading.Method == codec.Deflate {
			q.VersionDecoder = max(q.VersionDecoder, 20)
		}
		if reading.Method == codec.Store {
			q.Flags &^= methodFlags
		}
	}
	var why string
	switch {
	case !reading.Method.Standard():
		why = fmt.Sprintf("receivers ignore method %d (%s)", reading.Method, reading.Method)
	case reading.PKZIP101:
		why = "it was imploded the way of PKZIP 1.01"
	case reading.ZeroBitIndex:
		why = "it was reduced with no bits for a follower set of one"
	case r.Fault != nil:
		why = r.Fault.Detail
	case r.Oddities&^codec.LoneFollower != 0:
		why = "it uses codes that some decoders refuse"
	case reading.Wrapper != content.NoWrapper:
		p.change("took off the %s wrapper", reading.Wrapper.String())
	}
	if item.Recompress = why != ""; item.Recompress {
		p.change("recompressed, since %s", why)
		q.Method, q.Flags = uint16(codec.Deflate), q.Flags&^methodFlags
	}
	if r.Spare > 0 {
		spare := dase.Span{Offset: reading.Data.End() - r.Spare, Length: r.Spare}
		p.checkDroppable(spare, "the octets after its compressed stream")
		p.change("dropped %s after the compressed stream", octets(r.Spare))
	}
	if low := q.VersionDecoder & 0xff; item.Recompress || (low > 20 && (low == 45 || e.Header.Zip64())) {
		q.VersionDecoder = 20
	}
	// A receiver cannot find the end of stored data by decoding it.
	if e.Header.Flags&dase.FlagTrailer != 0 && e.Trailer != nil && reading.Method != codec.Store {
		q.Flags |= dase.FlagTrailer
	}
	return q
}

// listCorrections notes the fields that change for no reason given so far.
func (p *planner) listCorrections(item *Item) {
	e := item.Source
	var names []string
	compare := func(before, after dase.Structure) {
		now := dase.Fields(after)
		for i, f := range dase.Fields(before) {
			if f.IsNumber && f.Number != now[i].Number && !explained(f.Name[2:], item) {
				names = append(names, f.Name)
			}
		}
	}
	header, listing := item.Header, item.Listing
	if header.Span = e.Header.Span; header != e.Header {
		compare(&e.Header, &header)
	}
	if d := e.Listing; d != nil {
		if listing.Span, listing.HeaderOffset, listing.Entry = d.Span, d.HeaderOffset, d.Entry; listing != *d {
			compare(d, &listing)
		}
	}
	switch t := e.Trailer; {
	case t == nil:
	case header.Flags&dase.FlagTrailer == 0:
		p.change("dropped the entry trailer, and put its values in the header")
	case t.Damaged:
		p.change("replaced the damaged entry trailer")
	case t.Unmarked || t.Wide:
		p.change("rewrote the entry trailer in the form of Table 2")
	default:
		sound := dase.NewEntryTrailer(listing.Properties)
		compare(t, &sound)
	}
	if len(names) > 0 {
		p.change("corrected %s", strings.Join(names, ", "))
	}
}

// explained reports whether another note covers a change to the field.
func explained(field string, item *Item) bool {
	switch field {
	case "LastModTime", "LastModDate", "Segment", "AttributesExternal":
		return true
	case "PathnameLength":
		return item.Header.Pathname != item.Source.Header.Pathname
	case "CommentLength":
		return item.Listing.Comment != item.Source.Listing.Comment
	case "ExtensionLength":
		d := item.Source.Listing
		return item.Header.Extension != item.Source.Header.Extension ||
			(d != nil && item.Listing.Extension != d.Extension)
	case "Method":
		return item.Header.Method != item.Source.Header.Method
	case "SizeCompressed", "VersionDecoder":
		return item.Recompress
	}
	return false
}
