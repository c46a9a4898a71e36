package conformance

import (
	"context"
	"io"
	"path/filepath"
	"sync"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
)

// maxRegions bounds the layout of an archive that is mostly gaps.
const maxRegions = 1000

// manyEntries is the number from which a second goroutine saves more than it costs.
const manyEntries = 4096

// describeContents fills in the entries and the layout, which share no field.
func (b *builder) describeContents() {
	var layout sync.WaitGroup
	if len(b.archive.Entries) >= manyEntries && b.options.Jobs != 1 {
		layout.Go(b.describeLayout)
	} else {
		b.describeLayout()
	}
	b.describeEntries()
	layout.Wait()
}

func (b *builder) describeEntries() {
	if t := b.archive.Trailer; t != nil {
		b.Comment = dase.Readable(t.Comment)
	}
	b.Counts.Entries = len(b.archive.Entries)
	for i := range b.results {
		if b.results[i].Status == content.Verified {
			b.Counts.Verified++
		}
	}
	if b.options.OmitEntries {
		return
	}
	b.Entries = make([]reports.Entry, len(b.archive.Entries))
	computed := make([]reports.CRC32, len(b.Entries)) // one allocation for all to point into
	for i, e := range b.archive.Entries {
		b.Entries[i] = describeEntry(e, &b.results[i], &computed[i])
	}
}

func describeEntry(e *dase.Entry, r *content.Result, computed *reports.CRC32) reports.Entry {
	out := reports.Entry{
		Offset: e.Header.Offset, DataOffset: e.Data.Offset, Length: e.Span().Length,
		Method: e.Header.Method, MethodName: codec.Method(e.Header.Method).String(), SizeCompressed: e.Data.Length,
		Data: r.Status.String(), Listed: e.Listing != nil, MIME: []reports.MIMEHeader{},
	}
	out.Pathname, out.PathnameHex = naming.Readable(e.Header.Pathname)
	var buf [3]dase.Declared
	if declared := e.Declarations(buf[:0]); len(declared) > 0 {
		out.CRC32, out.SizeUncompressed = reports.CRC32(declared[0].CRC32), declared[0].SizeUncompressed
	}
	if r.Decoded() {
		*computed = reports.CRC32(r.CRC32)
		out.ComputedCRC32, out.SizeUncompressed = computed, r.Size
	}
	if r.Status == content.Verified {
		out.CRC32 = *computed
	}
	if e.Listing != nil {
		out.Comment, out.DirectoryLength = dase.Readable(e.Listing.Comment), e.Listing.Length
	}
	if headers := e.MIMEHeaders(); len(headers) > 0 {
		out.MIME = make([]reports.MIMEHeader, len(headers))
		for i, m := range headers {
			out.MIME[i] = reports.MIMEHeader{Name: dase.Readable(m.Name), Value: dase.Readable(m.Value)}
		}
	}
	return out
}

func regionKind(part string) string {
	switch part {
	case "directoryEntry":
		return "directory"
	case "directoryDigitalSignature":
		return "signature"
	case "zip64Trailer":
		return "zip64"
	case "directoryTrailer":
		return "trailer"
	case "gap":
		return "gap"
	}
	return "entries"
}

func (b *builder) describeLayout() {
	for part := range b.archive.Parts() {
		kind, n := regionKind(part.Name), len(b.Layout)
		if n > 0 && (b.Layout[n-1].Kind == kind || (kind == "gap" && n >= maxRegions)) {
			b.Layout[n-1].Length += part.Length
		} else {
			b.Layout = append(b.Layout, reports.Region{Kind: kind, Offset: part.Offset, Length: part.Length})
		}
	}
}

func (b *builder) segmentName(number int) string {
	path := b.options.Name
	if path == "" || path == "-" {
		path = "archive.zip" // a stream has no name
	}
	if number < len(b.archive.Segments)-1 {
		path = SegmentPath(path, number)
		if b.options.SegmentName != nil && !b.archive.Segments[number].Missing {
			path = b.options.SegmentName(number)
		}
	}
	return dase.Readable(filepath.Base(path))
}

func (b *builder) describeSegments(ctx context.Context) error {
	segments := b.archive.Segments
	if len(segments) == 1 {
		return nil
	}
	for i, s := range segments {
		out := reports.Segment{Name: b.segmentName(i), Offset: s.Offset, Size: s.Length, Missing: s.Missing}
		if i == len(segments)-1 {
			out.SHA256 = b.SHA256
		} else if !s.Missing {
			waitForHash := startHash(ctx, io.NewSectionReader(b.archive, s.Offset, s.Length), b.options)
			var err error
			if out.SHA256, err = waitForHash(); err != nil {
				return err
			}
		}
		b.Segments = append(b.Segments, out)
	}
	return nil
}
