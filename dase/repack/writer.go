package repack

import (
	"bufio"
	"context"
	"io"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// archiveFile is what an archive is written to. A header is completed after its data, and
// data that turns out larger than the content is taken back.
type archiveFile interface {
	io.WriteSeeker
	io.WriterAt
	Truncate(size int64) error
}

// archiveWriter writes entries and then a directory.
type archiveWriter struct {
	ctx     context.Context
	file    archiveFile
	out     *bufio.Writer
	offset  int64
	encoder codec.Encoder
}

func newArchiveWriter(ctx context.Context, file archiveFile) *archiveWriter {
	return &archiveWriter{ctx: ctx, file: file, out: bufio.NewWriterSize(file, 256<<10)}
}

func (w *archiveWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	if w.offset += int64(len(p)); w.offset > mend.MaxSize {
		return 0, refusal("", "the archive would be 4 GiB or more, which the format cannot hold")
	}
	return w.out.Write(p)
}

func (w *archiveWriter) put(s dase.Structure) error {
	_, err := w.Write(dase.Append(nil, s))
	return err
}

// add writes an entry whose data comes from data, which may also set the CRC
// and uncompressed size in d. It completes d, and the header or trailer from d.
func (w *archiveWriter) add(h dase.EntryHeader, d *dase.DirectoryEntry, data func() error) error {
	d.HeaderOffset = uint32(w.offset)
	if err := w.put(&h); err != nil {
		return err
	}
	start := w.offset
	if err := data(); err != nil {
		return err
	}
	d.SizeCompressed = uint32(w.offset - start)
	if h.Flags&dase.FlagTrailer != 0 {
		return w.put(new(dase.NewEntryTrailer(d.Properties)))
	}
	if h.Declared() == d.Declared() {
		return nil
	}
	h.CRC32, h.SizeCompressed, h.SizeUncompressed = d.CRC32, d.SizeCompressed, d.SizeUncompressed
	if err := w.out.Flush(); err != nil {
		return err
	}
	_, err := w.file.WriteAt(dase.Append(nil, &h), int64(d.HeaderOffset))
	return err
}

// retract takes back everything from offset on.
func (w *archiveWriter) retract(offset int64) error {
	if err := w.out.Flush(); err != nil {
		return err
	}
	if err := w.file.Truncate(offset); err != nil {
		return err
	}
	w.offset = offset
	_, err := w.file.Seek(offset, io.SeekStart)
	return err
}

func (w *archiveWriter) finish(
	directory []*dase.DirectoryEntry, signature *dase.DirectoryDigitalSignature, comment string,
) error {
	start := w.offset
	for _, d := range directory {
		if err := w.put(d); err != nil {
			return err
		}
	}
	if signature != nil {
		if err := w.put(signature); err != nil {
			return err
		}
	}
	span := dase.Span{Offset: start, Length: w.offset - start}
	trailer := dase.NewDirectoryTrailer(uint16(len(directory)), span, comment)
	if err := w.put(&trailer); err != nil {
		return err
	}
	return w.out.Flush()
}
