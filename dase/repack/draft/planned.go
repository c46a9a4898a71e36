package draft

import (
	"context"
	"math"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// Sketch is the name that [Plan.Planned] had.
//
// Deprecated: Use [Plan.Planned].
func (p *Plan) Sketch(ctx context.Context) (*dase.Archive, []content.Result, error) {
	return p.Planned(ctx)
}

// Planned returns the archive that Write would give, with zeros for its data, and what its
// entries would decode to. Rules can be put to that without writing or decoding anything.
//
// A blocked plan is laid out as if its entries were sound. The archive is nil if the format
// cannot hold it, and the plan then has a blocker.
func (p *Plan) Planned(ctx context.Context) (*dase.Archive, []content.Result, error) {
	if p.mending.Plan == nil || len(p.fates) > mend.MaxEntries && len(p.Refusals) > 0 {
		return nil, nil, nil
	}
	items, directory := p.mending.Items, p.mending.Directory
	if len(p.Refusals) > 0 {
		items = p.mending.WithStandIns(p.source.Archive)
		if directory = items; slices.ContainsFunc(items, overflows) {
			return nil, nil, nil
		}
	}
	file, err := p.layOut(ctx, items, directory)
	if err != nil {
		return nil, nil, err
	}
	if file.size > mend.MaxSize {
		if len(p.Refusals) == 0 {
			p.Refuse(writer.ErrTooLarge.Error())
		}
		return nil, nil, nil
	}
	planned, err := dase.Parse(ctx, file, file.size, dase.Options{})
	if err != nil {
		return nil, nil, err
	}
	if len(planned.Entries) != len(items) {
		if len(p.Refusals) == 0 {
			p.Refuse("the output would not read back with the entries that are written")
		}
		return nil, nil, nil
	}
	p.setSources(items)
	results := make([]content.Result, len(items))
	for i, e := range planned.Entries {
		results[i] = expectedResult(e, items[i], &p.source.Results[p.Sources[i].Index])
	}
	return planned, results, nil
}

func overflows(item *mend.Item) bool {
	return max(len(item.Header.Extension), len(item.Listing.Extension)) > math.MaxUint16
}

// expectedResult is that of an entry that is just as its item declares.
func expectedResult(e *dase.Entry, item *mend.Item, old *content.Result) content.Result {
	r := content.Result{
		Status: content.Verified, CRC32: item.Listing.CRC32, Size: int64(item.Listing.SizeUncompressed), Sums: old.Sums,
		Reading: content.Reading{Data: e.Data, Method: codec.Method(e.Header.Method), Flags: e.Header.Flags},
	}
	if !item.Recompress {
		r.Oddities = old.Oddities // they are in the stream, which is copied
	}
	return r
}

func (p *Plan) layOut(ctx context.Context, items, directory []*mend.Item) (*hollowFile, error) {
	// Only a profile's rules can turn on the size of what is compressed anew.
	sizesMatter := p.request.Profile != nil && len(p.Refusals) == 0
	file := new(hollowFile)
	for _, item := range items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		header, listing := &item.Header, &item.Listing
		length := counter(listing.SizeCompressed)
		if item.Recompress && sizesMatter {
			length = 0
			if err := p.writeData(ctx, &length, item); err != nil {
				return nil, err
			}
		}
		listing.SizeCompressed, listing.HeaderOffset = uint32(length), uint32(file.size)
		hasTrailer := header.Flags&dase.FlagTrailer != 0
		if !hasTrailer {
			header.SizeCompressed = listing.SizeCompressed
		}
		file.put(header)
		file.size += int64(length)
		if hasTrailer {
			file.put(new(dase.NewEntryTrailer(listing.Properties)))
		}
	}
	start := file.size
	for _, item := range directory {
		file.put(&item.Listing)
	}
	if p.mending.Signature != nil {
		file.put(p.mending.Signature)
	}
	span := dase.Span{Offset: start, Length: file.size - start}
	file.put(new(dase.NewDirectoryTrailer(uint16(len(directory)), span, p.mending.Comment)))
	return file, nil
}

type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}
