package remedy

import (
	"context"
	"io"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// Source gives the data of the items of a plan.
type Source struct {
	Archive  *dase.Archive
	Results  []content.Result
	Password string

	encoder codec.Encoder
}

// WriteData writes the data that the item is to have.
func (s *Source) WriteData(ctx context.Context, dst io.Writer, item *mend.Item) error {
	e, r := item.Source, &s.Results[item.Source.Index]
	if !item.Recompress {
		return content.CopyStream(ctx, dst, s.Archive, e, r, s.Password)
	}
	var extracting errgroup.Group
	decoded, sink := io.Pipe()
	extracting.Go(func() error {
		return sink.CloseWithError(content.Extract(ctx, sink, s.Archive, e, r, s.Password))
	})
	err := s.encoder.Encode(dst, decoded, codec.Method(item.Header.Method), item.Header.Flags)
	_ = decoded.Close()   // so that extraction cannot block
	_ = extracting.Wait() // its error came through the pipe
	return err
}
