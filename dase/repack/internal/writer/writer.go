// Package writer lays out the archives of pack and fix.
package writer

import (
	"bufio"
	"context"
	"errors"
	"io"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// ErrTooLarge is a reason to refuse an archive.
var ErrTooLarge = errors.New("the archive would be 4 GiB or more, which the format cannot hold")

// File is what an archive is written to. A header is completed after its data, and
// data that turns out larger than the content is taken back.
type File interface {
	io.WriteSeeker
	io.WriterAt
	Truncate(size int64) error
}

// Writer writes entries and then a directory.
type Writer struct {
	ctx    context.Context
	file   File
	out    *bufio.Writer
	offset int64
}

// New starts an archive in an empty file.
func New(ctx context.Context, file File) *Writer {
	return &Writer{ctx: ctx, file: file, out: bufio.NewWriterSize(file, 256<<10)}
}

func (w *Writer) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	if w.offset += int64(len(p)); w.offset > mend.MaxSize {
		return 0, ErrTooLarge
	}
	return w.out.Write(p)
}

// Size counts the octets written so far.
func (w *Writer) Size() int64 { return w.offset }

func (w *Writer) put(s dase.Structure) error {
	_, err := w.Write(dase.Append(nil, s))
	return err
}

// Add writes an entry whose data comes from data, which may also set the CRC
// and uncompressed size in d. It completes d, and the header or trailer from d.
func (w *Writer) Add(h dase.EntryHeader, d *dase.DirectoryEntry, data func() error) error {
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

// Retract takes back everything from offset on.
func (w *Writer) Retract(offset int64) error {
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

// Finish writes the directory and its trailer.
func (w *Writer) Finish(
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
