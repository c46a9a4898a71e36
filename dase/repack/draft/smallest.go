package draft

import (
	"context"
	"io"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/internal/remedy"
	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// mostHeld is how much new data waits in memory to be written. What does not fit is
// only measured, and is compressed again in its turn.
const mostHeld = 32 << 20

// deflated is an entry's content, compressed anew.
type deflated struct {
	size int64
	data []byte // shorter than size if there was no room to hold it
	room *atomic.Int64
}

func (d *deflated) Write(p []byte) (int, error) {
	if d.size += int64(len(p)); d.room.Add(-int64(len(p))) >= 0 {
		d.data = append(d.data, p...)
	}
	return len(p), nil
}

func (r Request) allows(method codec.Method) bool {
	return r.Profile == nil || r.Profile.Remedies.Allows(method)
}

func (r Request) allowsDeflate() bool { return r.allows(codec.Deflate) }

// deflateKept compresses each entry that is kept, on all cores, and holds that much of the data.
func (p *Plan) deflateKept(ctx context.Context, thorough bool, hold int64) ([]deflated, error) {
	entries := p.source.Archive.Entries
	list := make([]deflated, len(entries))
	var next, room atomic.Int64
	room.Store(hold)
	group, ctx := errgroup.WithContext(ctx)
	for range runtime.GOMAXPROCS(0) {
		group.Go(func() (err error) {
			deflater := writer.Deflater{Thorough: thorough}
			for i := int(next.Add(1)) - 1; i < len(entries) && err == nil; i = int(next.Add(1)) - 1 {
				if list[i].room = &room; p.Keeps(i) {
					err = p.deflate(ctx, &deflater, &list[i], entries[i])
				}
			}
			return err
		})
	}
	return list, group.Wait()
}

func (p *Plan) deflate(ctx context.Context, deflater *writer.Deflater, dst io.Writer, e *dase.Entry) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return deflater.Stream(dst, func(w io.Writer) error {
		return content.Extract(ctx, w, p.source.Archive, e, &p.source.Results[e.Index], p.source.Password)
	})
}

// planSmallest plans again, with each entry in the smallest form that is allowed.
func (p *Plan) planSmallest(ctx context.Context) (err error) {
	p.fates = p.mending.Fates(p.source.Archive)
	if p.deflated, err = p.deflateKept(ctx, true, mostHeld); err != nil {
		return err
	}
	request := p.remedy(ctx)
	request.Last = p.chooseSmallest
	p.mending, err = remedy.NewPlan(ctx, p.source.Archive, p.source.Results, request)
	return err
}

func (p *Plan) chooseSmallest(item *mend.Item) []mend.Note {
	if !p.Keeps(item.Source.Index) {
		return nil // it is met only while the top folder is looked for
	}
	method, size := codec.Deflate, p.deflated[item.Source.Index].size
	if stored := int64(item.Listing.SizeUncompressed); stored <= size && p.request.allows(codec.Store) {
		method, size = codec.Store, stored
	}
	was := int64(item.Listing.SizeCompressed)
	if size >= was && !item.Recompress {
		return nil
	}
	remedy.Recompress(item, method)
	item.Listing.SizeCompressed = uint32(size)
	return []mend.Note{mend.Notef("recompressed by %s, from %d octets to %d", method, was, size)}
}

// writeData writes the data that the item is to have.
func (p *Plan) writeData(ctx context.Context, dst io.Writer, item *mend.Item) error {
	if p.deflated == nil || !item.Recompress || codec.Method(item.Header.Method) != codec.Deflate {
		return p.source.WriteData(ctx, dst, item)
	}
	if held := &p.deflated[item.Source.Index]; int64(len(held.data)) == held.size {
		_, err := dst.Write(held.data)
		return err
	}
	return p.deflate(ctx, &writer.Deflater{Thorough: true}, dst, item.Source)
}

// Saving returns how many octets [Edits.Smallest] would at least take off the archive that
// was written. It is measured with the quick encoder, which the thorough one never does worse than.
func (p *Plan) Saving(ctx context.Context, written *dase.Archive) (octets int64, err error) {
	if p.request.Edits.Smallest || !p.request.allowsDeflate() || len(written.Entries) != len(p.Sources) {
		return 0, nil
	}
	list, err := p.deflateKept(ctx, false, 0)
	for i, e := range written.Entries {
		octets += max(e.Data.Length-list[p.Sources[i].Index].size, 0)
	}
	return octets, err
}
