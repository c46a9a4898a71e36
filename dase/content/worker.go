package content

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

const methodAES codec.Method = 99

// worker decodes one entry at a time.
type worker struct {
	ctx      context.Context
	archive  *dase.Archive
	password string

	src      dataReader
	declared []dase.Declared // of the entry in hand
	run      [runLength]byte
	decoder  codec.Decoder
}

var workers = sync.Pool{New: func() any { return new(worker) }}

func newWorker(ctx context.Context, a *dase.Archive, o Options) *worker {
	w := workers.Get().(*worker)
	w.ctx, w.archive, w.password = ctx, a, o.Password
	w.src = dataReader{file: a, progress: o.Progress}
	return w
}

func (w *worker) release() {
	w.ctx, w.archive, w.password, w.src = nil, nil, "", dataReader{}
	workers.Put(w)
}

// dataReader reads a span of the archive, from memory where it can.
type dataReader struct {
	file     io.ReaderAt
	held     []byte
	heldAt   int64
	pos, end int64
	cipher   *codec.Cipher
	progress func(octets int64)
	// restoreFeeds reads each carriage return as a line feed.
	restoreFeeds bool
}

func (d *dataReader) Read(p []byte) (int, error) {
	p = p[:min(int64(len(p)), d.end-d.pos)]
	if at := d.pos - d.heldAt; at >= 0 && at+int64(len(p)) <= int64(len(d.held)) {
		copy(p, d.held[at:])
	} else if err := d.fetch(p, d.pos); err != nil {
		return 0, err
	}
	if d.cipher != nil {
		d.cipher.Decrypt(p)
	}
	if d.restoreFeeds {
		copy(p, bytes.ReplaceAll(p, []byte("\r"), []byte("\n")))
	}
	if d.pos += int64(len(p)); d.pos == d.end {
		return len(p), io.EOF
	}
	return len(p), nil
}

var errShrunk = errors.New("the file became shorter while it was being read")

func (d *dataReader) fetch(p []byte, offset int64) error {
	if len(p) == 0 {
		return nil
	}
	if n, err := d.file.ReadAt(p, offset); n < len(p) {
		if err == nil || errors.Is(err, io.EOF) {
			return errShrunk
		}
		return err
	}
	if d.progress != nil {
		d.progress(int64(len(p)))
	}
	return nil
}

// hold reads a run of small entries at once.
func (w *worker) hold(span dase.Span) error {
	w.src.held, w.src.heldAt = w.run[:span.Length], span.Offset
	return w.src.fetch(w.src.held, span.Offset)
}

func headerReading(e *dase.Entry) Reading {
	return Reading{Data: e.Data, Method: codec.Method(e.Header.Method), Flags: e.Header.Flags}
}

// obstacle returns what rules out decoding, before any data is read.
func (w *worker) obstacle(r Reading) (Status, Obstacle) {
	switch {
	case r.Method == methodAES || (r.encrypted() && r.Flags&dase.FlagStrongCipher != 0):
		return Encrypted, OtherCipher
	case !r.Method.Decodable():
		return Unsupported, NoDecoder
	case r.encrypted() && w.password == "":
		return Encrypted, NoPassword
	case len(w.declared) == 0:
		return Skipped, NoCRC
	}
	return Skipped, NoObstacle
}

// open positions src at the compressed stream. It reports false if the password
// fails the check in the cipher's header.
func (w *worker) open(e *dase.Entry, r Reading) (bool, error) {
	w.src.pos, w.src.end, w.src.cipher = r.Data.Offset, r.Data.End(), nil
	if r.Lead() == 0 {
		return true, nil
	}
	if r.encrypted() {
		w.src.cipher = codec.NewCipher(w.password)
	}
	lead := make([]byte, r.Lead())
	if n, err := w.src.Read(lead); n < len(lead) {
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return false, err
	}
	if !r.encrypted() {
		return true, nil
	}
	// Writers differ on which of the two they use with flag bit 3.
	check := lead[codec.CipherHeaderSize-1]
	return check == byte(e.Header.LastModTime>>8) ||
		(e.Listing != nil && check == byte(e.Listing.LastModTime>>8)) ||
		slices.ContainsFunc(w.declared, func(d dase.Declared) bool { return check == byte(d.CRC32>>24) }), nil
}

// decode reads the entry one way. The methods without an end code stop at size;
// the others may produce up to limit octets. The error is that of ctx or of I/O.
func (w *worker) decode(dst io.Writer, e *dase.Entry, r Reading, size, limit int64) (Result, error) {
	result := Result{Reading: r}
	if result.Status, result.Obstacle = w.obstacle(r); result.Obstacle != NoObstacle {
		return result, nil
	}
	if r.Method.NeedsSize() && size > limit {
		result.Obstacle = OverLimit
		return result, nil
	}
	if opened, err := w.open(e, r); !opened {
		result.Status, result.Obstacle = Encrypted, WrongPassword
		return result, err
	}
	out, err := w.decoder.Decode(w.ctx, dst, &w.src, codec.Stream{
		Method: r.Method, Flags: r.Flags, Size: size, Limit: limit, PKZIP101: r.PKZIP101,
	})
	_, after := r.Wrapper.Lengths()
	result.CRC32, result.Size, result.Oddities = out.CRC32, out.Produced, out.Oddities
	result.Spare = max(r.Data.Length-r.Lead()-out.Consumed-after, 0)
	if err != nil {
		if errors.Is(err, codec.ErrLimit) {
			result.Obstacle = OverLimit
			return result, nil
		}
		if result.Fault, _ = errors.AsType[*codec.Fault](err); result.Fault == nil {
			return result, err
		}
	}
	w.compare(&result)
	if out.GoesOn && result.Status == Verified {
		result.rejectFurtherContent(out.Consumed)
	}
	return result, nil
}

// rejectFurtherContent takes back "verified" from data that goes on past its declared
// size. The CRC then vouches only for the start of the content, or for none of it.
func (r *Result) rejectFurtherContent(consumed int64) {
	if r.Reading.encrypted() && r.Size == 0 {
		// No octet was compared, so nothing shows that the password is right.
		*r = Result{Status: Encrypted, Obstacle: WrongPassword, Reading: r.Reading}
		return
	}
	r.Status = Corrupt
	r.Fault = &codec.Fault{
		Reason: codec.GoesOn,
		Detail: fmt.Sprintf("the data decodes to further content after the declared size of %d", r.Size),
		Bit:    consumed * 8,
	}
}

// compare sets the status of a result from the declared CRCs.
func (w *worker) compare(r *Result) {
	matches, sized, hasContent := false, false, false
	for _, d := range w.declared {
		matches = matches || d.CRC32 == r.CRC32
		sized = sized || d.SizeUncompressed == r.Size
		hasContent = hasContent || (d.CRC32 != 0 && d.SizeUncompressed != 0)
	}
	// No content has the CRC zero, and so does a field that was never filled in.
	matches = matches && (r.Size > 0 || !hasContent)

	switch {
	case matches && (r.Fault == nil || onlyEndsBadly(r.Fault)):
		r.Status = Verified
		if r.Reading.Method.NeedsSize() && !sized && r.Size > 0 {
			r.Fault = nil // the data is sound, and the size that it ran to is wrong
		}
	case r.Reading.encrypted():
		*r = Result{Status: Encrypted, Obstacle: WrongPassword, Size: r.Size, Reading: r.Reading}
	case r.Fault != nil:
		r.Status = Corrupt
	default:
		r.Status = Mismatch
	}
}

func onlyEndsBadly(f *codec.Fault) bool {
	return f.Reason == codec.NoData || f.Reason == codec.EndsEarly || f.Reason == codec.NoFinalBlock ||
		f.Reason == codec.Overrun
}

// Extract writes the content of a decoded entry to dst. It fails if the data no
// longer gives the content that r describes.
func Extract(ctx context.Context, dst io.Writer, a *dase.Archive, e *dase.Entry, r *Result, password string) error {
	w := newWorker(ctx, a, Options{Password: password})
	defer w.release()
	w.declared = append(e.Declarations(w.declared[:0]), dase.Declared{CRC32: r.CRC32, SizeUncompressed: r.Size})
	again, err := w.decode(dst, e, r.Reading, r.Size, r.Size)
	if err == nil && (!again.Decoded() || again.CRC32 != r.CRC32 || again.Size != r.Size) {
		return errChanged
	}
	return err
}

// CopyStream writes the compressed stream of a decoded entry to dst, decrypted
// and without wrapper or spare octets.
func CopyStream(ctx context.Context, dst io.Writer, a *dase.Archive, e *dase.Entry, r *Result, password string) error {
	w := newWorker(ctx, a, Options{Password: password})
	defer w.release()
	w.declared = e.Declarations(w.declared[:0])
	if opened, err := w.open(e, r.Reading); !opened {
		return errors.Join(errChanged, err)
	}
	_, after := r.Reading.Wrapper.Lengths()
	w.src.end = max(w.src.end-r.Spare-after, w.src.pos)
	_, err := io.CopyBuffer(struct{ io.Writer }{dst}, &w.src, w.run[:])
	return err
}

var errChanged = errors.New("the file changed while it was being read")
