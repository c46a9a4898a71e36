package repack

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// Every entry is a plain Unix file that all may read, whatever the system and
// the umask, so that the same content gives the same archive.
const (
	madeOnUnix = 3<<8 | 20
	plainFile  = 0o100644 << 16
)

// PackOptions adjust [Pack].
type PackOptions struct {
	// Method is used for every entry. If it is nil, an entry is deflated, or
	// stored where that is no larger.
	Method *codec.Method
	// ImplodeFlags select the mode of [codec.Implode].
	ImplodeFlags uint16
	// Headers are MIME headers. Of two with one name, the later one holds.
	Headers []Header
	// ContentType sets Content-Type from each file's ending, unless Headers do.
	ContentType bool
	// Exclude has patterns, for [rules.Match], of files and folders to leave out.
	Exclude []string
	// Modified, if set, is the time of every entry. Otherwise each has its file's, in UTC.
	Modified time.Time
	// Force lets the output replace a file.
	Force bool
}

func (o *PackOptions) check() error {
	if o.Method != nil && !o.Method.Standard() {
		return fmt.Errorf("method %d is not one of the standard's", *o.Method)
	}
	return edit.Check(editHeaders(o.Headers), o.Exclude)
}

// Pack writes the files under folder as an archive at output, in sorted order.
// If the format cannot hold them, the error is a [*RefusalError].
func Pack(ctx context.Context, output, folder string, o PackOptions) (*Result, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	files, notes, err := gather(ctx, folder, output, o.Exclude)
	if err != nil {
		return nil, err
	}
	more, err := addHeaders(files, &o)
	if err != nil {
		return nil, err
	}
	report, err := produce(ctx, output, o.Force, func(w *archiveWriter) error {
		directory := make([]*dase.DirectoryEntry, len(files))
		for i := range files {
			if directory[i], err = w.pack(&files[i], &o); err != nil {
				return err
			}
		}
		return w.finish(directory, nil, "")
	})
	if err != nil {
		return nil, err
	}
	return &Result{Notes: slices.Concat(notes, more), Report: report}, nil
}

func (w *archiveWriter) pack(f *file, o *PackOptions) (*dase.DirectoryEntry, error) {
	if o.Method != nil {
		return w.packAs(f, *o.Method, o)
	}
	d, err := w.packAs(f, codec.Deflate, o)
	if err != nil || d.SizeCompressed < d.SizeUncompressed {
		return d, err
	}
	if err := w.retract(int64(d.HeaderOffset)); err != nil {
		return nil, err
	}
	return w.packAs(f, codec.Store, o)
}

func (w *archiveWriter) packAs(f *file, method codec.Method, o *PackOptions) (*dase.DirectoryEntry, error) {
	p := dase.Properties{VersionDecoder: 10, Method: uint16(method)}
	if method == codec.Deflate {
		p.VersionDecoder = 20
	}
	if method == codec.Implode {
		p.Flags = o.ImplodeFlags & (codec.Implode8K | codec.ImplodeLiterals)
	}
	if utf8.ValidString(f.pathname) && utf8.RuneCountInString(f.pathname) < len(f.pathname) {
		p.Flags |= dase.FlagUTF8 // without it, tools read the name as code page 437
	}
	if p.SetModified(f.modified); !o.Modified.IsZero() {
		p.SetModified(o.Modified)
	}
	d := dase.NewDirectoryEntry(p, 0, f.pathname, f.extension, "")
	d.VersionEncoder, d.AttributesExternal = madeOnUnix, plainFile

	src, err := os.Open(f.path)
	if err != nil {
		return nil, err
	}
	defer src.Close() //nolint:errcheck // it is only read
	return &d, w.add(dase.NewEntryHeader(p, f.pathname, f.extension), &d, func() error {
		in := &summingReader{ctx: w.ctx, r: io.LimitReader(src, mend.MaxSize+1)}
		if err := w.encoder.Encode(w, in, method, p.Flags); err != nil {
			return err
		}
		if in.size != f.size {
			return fmt.Errorf("%s changed while it was being packed", f.path)
		}
		d.CRC32, d.SizeUncompressed = in.crc, uint32(in.size)
		return nil
	})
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
