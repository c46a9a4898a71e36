package inside

import (
	"bytes"
	"context"
	"crypto/md5"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// smallFile is the most octets that are held and read at the end, which costs less than a stream.
const smallFile = 64 << 10

var startBuffers = sync.Pool{New: func() any { return new([smallFile]byte) }}

// observer gathers the facts about one entry while it is decoded.
type observer struct {
	files *Files
	entry *dase.Entry
	file  *File

	sha256, md5 hash.Hash
	buffer      *[smallFile]byte
	start       []byte // in buffer
	// overflowed says that the content is longer than start, and has gone to a stream.
	overflowed bool
	stream     *stream
}

// Observe is for [content.Options]. Entries may be observed at the same time.
func (fs *Files) Observe(e *dase.Entry) content.Observer { return fs.newObserver(e) }

func (fs *Files) newObserver(e *dase.Entry) *observer {
	o := &observer{files: fs, entry: e, file: &File{format: fs.formatOf(e)}}
	o.buffer = startBuffers.Get().(*[smallFile]byte)
	o.start = o.buffer[:0]
	if fs.Needs&NeedSHA256 != 0 {
		o.sha256 = sha256.New()
	}
	if fs.Needs&NeedMD5 != 0 {
		o.md5 = md5.New()
	}
	return o
}

func (o *observer) Write(p []byte) (int, error) {
	for _, h := range [...]hash.Hash{o.sha256, o.md5} {
		if h != nil {
			h.Write(p)
		}
	}
	fits := min(len(p), smallFile-len(o.start))
	o.start = append(o.start, p[:fits]...)
	if fits < len(p) {
		if !o.overflowed {
			o.overflowed, o.stream = true, newStream(o.read)
			o.stream.feed(o.start)
		}
		o.stream.feed(p[fits:])
	}
	return len(p), nil
}

func (o *observer) End(verified bool) {
	defer startBuffers.Put(o.buffer)
	if o.overflowed {
		o.stream.close()
	} else if verified {
		o.read(bytes.NewReader(o.start))
	}
	if !verified {
		o.files.list[o.entry.Index] = nil
		return
	}
	o.file.SHA256, o.file.MD5 = inHex(o.sha256), inHex(o.md5)
	o.files.countLinks(o.entry, o.file)
	o.files.list[o.entry.Index] = o.file
}

func inHex(h hash.Hash) string {
	if h == nil {
		return ""
	}
	return hex.EncodeToString(h.Sum(nil))
}

// read takes as much of the whole content as it needs.
func (o *observer) read(whole io.Reader) {
	f, needs := o.file, o.files.Needs
	if needs&NeedLeading != 0 {
		f.Leading = string(o.start[:min(len(o.start), LeadingLength)])
	}
	if f.Kind = media.Recognise(o.start); f.Kind.IsPicture() {
		if needs&NeedSize != 0 {
			f.Size = media.Measure(f.Kind, whole)
		}
		// A picture that is given as markup has no links, and its signature is not well-formed.
		whole = bytes.NewReader(o.start[:min(len(o.start), 16)])
	}
	if f.format.Syntax != markup.None {
		o.files.readMarkup(f, whole)
	}
}

// extract decodes an entry again.
func (fs *Files) extract(ctx context.Context, dst io.Writer, e *dase.Entry) error {
	holder, source := fs.sourceOf(e)
	return content.Extract(ctx, dst, holder.archive, source, &holder.results[source.Index], fs.Password)
}
