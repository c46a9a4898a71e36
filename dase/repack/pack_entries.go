package repack

import (
	"context"
	"hash/crc32"
	"io"
	"os"
	"unicode/utf8"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// Every entry is a plain Unix file that all may read, whatever the system and
// the umask, so that the same content gives the same archive.
const (
	madeOnUnix = 3<<8 | 20
	plainFile  = 0o100644 << 16
)

// packer writes files as entries.
type packer struct {
	*writer.Writer
	encoder codec.Encoder
	options *PackOptions
	pieces  *pipeline
}

// packAll writes the files and the directory.
func packAll(ctx context.Context, w *writer.Writer, files []file, o *PackOptions) error {
	group, ctx := errgroup.WithContext(ctx)
	p := packer{Writer: w, options: o, pieces: startPipeline(ctx, group, files, o)}
	group.Go(func() (err error) {
		directory := make([]*dase.DirectoryEntry, len(files))
		for i := range files {
			if directory[i], err = p.pack(ctx, &files[i]); err != nil {
				return err
			}
		}
		return w.Finish(directory, nil, "")
	})
	return group.Wait()
}

func (p *packer) pack(ctx context.Context, f *file) (*dase.DirectoryEntry, error) {
	if !p.pieces.takes(f) {
		return p.stream(ctx, f, p.options.method())
	}
	first, err := p.pieces.next(ctx)
	if err != nil {
		return nil, err
	}
	if first.last {
		return p.whole(f, first)
	}
	d, err := p.join(ctx, f, first)
	if err != nil || !p.betterStored(f, int64(d.SizeCompressed)) {
		return d, err
	}
	if err := p.Retract(int64(d.HeaderOffset)); err != nil {
		return nil, err
	}
	return p.stream(ctx, f, codec.Store)
}

func (p *packer) betterStored(f *file, compressed int64) bool {
	return p.options.Method == nil && compressed >= f.size
}

// whole writes a file of one piece. All is known beforehand, so the header is written once.
func (p *packer) whole(f *file, only *piece) (*dase.DirectoryEntry, error) {
	method, data := p.options.method(), only.compressed
	if p.betterStored(f, int64(len(data))) {
		method, data = codec.Store, only.content()
	}
	d := p.listing(f, method)
	d.CRC32, d.SizeCompressed = crc32.ChecksumIEEE(only.content()), uint32(len(data))
	return d, p.entry(f, d, func() error {
		_, err := p.Write(data)
		return err
	})
}

// join writes the pieces of a large file as one deflate stream.
func (p *packer) join(ctx context.Context, f *file, next *piece) (*dase.DirectoryEntry, error) {
	d := p.listing(f, codec.Deflate)
	return d, p.entry(f, d, func() (err error) {
		for ; err == nil; next, err = p.pieces.next(ctx) {
			d.CRC32 = crc32.Update(d.CRC32, crc32.IEEETable, next.content())
			if _, err := p.Write(next.compressed); err != nil || next.last {
				return err
			}
		}
		return err
	})
}

// stream reads, compresses and writes a file in one go, without the workers.
func (p *packer) stream(ctx context.Context, f *file, method codec.Method) (*dase.DirectoryEntry, error) {
	src, err := os.Open(f.path)
	if err != nil {
		return nil, err
	}
	defer src.Close() //nolint:errcheck // it is only read
	d := p.listing(f, method)
	return d, p.entry(f, d, func() error {
		in := &summingReader{ctx: ctx, r: io.LimitReader(src, mend.MaxSize+1)}
		if err := p.encoder.Encode(p, in, method, d.Flags); err != nil {
			return err
		}
		if in.size != f.size {
			return changedError(f.path)
		}
		d.CRC32 = in.crc
		return nil
	})
}

func (p *packer) entry(f *file, d *dase.DirectoryEntry, data func() error) error {
	return p.Add(dase.NewEntryHeader(d.Properties, f.pathname, f.extension), d, data)
}

// listing returns the file's directory entry, but for what depends on its data.
func (p *packer) listing(f *file, method codec.Method) *dase.DirectoryEntry {
	properties := dase.Properties{
		VersionDecoder: 10, Method: uint16(method), SizeUncompressed: uint32(f.size),
	}
	if method == codec.Deflate {
		properties.VersionDecoder = 20
	}
	if method == codec.Implode {
		properties.Flags = p.options.ImplodeFlags & (codec.Implode8K | codec.ImplodeLiterals)
	}
	if utf8.ValidString(f.pathname) && utf8.RuneCountInString(f.pathname) < len(f.pathname) {
		properties.Flags |= dase.FlagUTF8 // without it, tools read the name as code page 437
	}
	modified := p.options.Modified
	if modified.IsZero() {
		modified = f.modified
	}
	properties.SetModified(modified)
	d := dase.NewDirectoryEntry(properties, 0, f.pathname, f.extension, "")
	d.VersionEncoder, d.AttributesExternal = madeOnUnix, plainFile
	return &d
}

type summingReader struct {
	ctx  context.Context
	r    io.Reader
	crc  uint32
	size int64
}

func (s *summingReader) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := s.r.Read(p)
	s.crc, s.size = crc32.Update(s.crc, crc32.IEEETable, p[:n]), s.size+int64(n)
	return n, err
}
