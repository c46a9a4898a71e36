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
	"github.com/dasecheck/dasecheck/rules/internal/framing"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
	"github.com/dasecheck/dasecheck/rules/internal/media"
	"github.com/dasecheck/dasecheck/rules/internal/secrets"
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
	// overflowed says that the content is longer than start, and has gone to the streams.
	overflowed bool
	streams    []*stream
	keys       secrets.Scanner
}

// Observe is for [content.Options]. Entries may be observed at the same time.
func (fs *Files) Observe(e *dase.Entry) content.Observer { return fs.newObserver(e) }

func (fs *Files) newObserver(e *dase.Entry) *observer {
	o := &observer{files: fs, entry: e, file: new(File)}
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
			o.overflowed = true
			for _, read := range o.recognise() {
				o.streams = append(o.streams, newStream(read))
			}
			o.feed(o.start)
		}
		o.feed(p[fits:])
	}
	return len(p), nil
}

func (o *observer) feed(chunk []byte) {
	for _, s := range o.streams {
		s.feed(chunk)
	}
	if o.files.Needs&NeedSecrets != 0 {
		_, _ = o.keys.Write(chunk) // it never fails
	}
}

// readHeld gathers the facts about content that is all in start.
func (o *observer) readHeld() {
	for _, read := range o.recognise() {
		read(bytes.NewReader(o.start))
	}
	if o.files.Needs&NeedSecrets != 0 {
		o.file.Key = secrets.Find(o.start)
	}
}

func (o *observer) End(verified bool) {
	defer startBuffers.Put(o.buffer)
	if o.overflowed {
		for _, s := range o.streams {
			s.close()
		}
		o.file.Key = o.keys.Close()
	} else if verified {
		o.readHeld()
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

// recognise gathers what the start of the content shows. It returns a function
// for each fact that takes more, which reads as much of the whole content as it needs.
func (o *observer) recognise() (readers []func(whole io.Reader)) {
	fs, f := o.files, o.file
	f.Type = typeOf(o.entry, o.start)
	f.Kind, f.LabelFault = media.RecogniseAs(f.Type, o.start), f.Type.LabelFault(o.start)
	f.format = fs.formatOf(f.Type)
	if fs.Needs&NeedLeading != 0 {
		f.Leading = string(o.start[:min(len(o.start), LeadingLength)])
	}
	if f.Kind == media.JavaClass {
		f.ClassVersion = framing.ClassVersion(o.start)
	}

	if fs.Needs&NeedSize != 0 && f.Kind.IsPicture() {
		readers = append(readers, func(whole io.Reader) { f.Size = media.Measure(f.Kind, whole) })
	}
	if check := fs.framingCheck(f); check != nil {
		readers = append(readers, func(whole io.Reader) { f.Framing = new(check(whole)) })
	}
	if fs.Needs&NeedSecrets != 0 && f.Kind == media.Text && secrets.IsNamedPEM(o.entry.Header.Pathname) {
		readers = append(readers, func(whole io.Reader) { f.OnlyCertificates = secrets.OnlyCertificates(whole) })
	}
	if f.format.Syntax != markup.None {
		readers = append(readers, func(whole io.Reader) {
			if f.Kind.IsPicture() { // it has no links, and its signature is not well-formed
				whole = io.LimitReader(whole, 16)
			}
			fs.readMarkup(f, whole)
		})
	}
	return readers
}

// extract decodes an entry again.
func (fs *Files) extract(ctx context.Context, dst io.Writer, e *dase.Entry) error {
	holder, source := fs.sourceOf(e)
	return content.Extract(ctx, dst, holder.archive, source, &holder.results[source.Index], fs.Password)
}
