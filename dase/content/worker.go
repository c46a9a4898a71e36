package content

import (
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

// worker decodes one entry at a time, by the reading that it is given.
type worker struct {
	ctx      context.Context
	archive  *dase.Archive
	password string
	observe  func(*dase.Entry) Observer

	// entry is the one in hand, and declared what its records say of it.
	entry    *dase.Entry
	declared []dase.Declared

	src     dataReader
	run     [runLength]byte
	decoder codec.Decoder
}

var workers = sync.Pool{New: func() any { return new(worker) }}

func newWorker(ctx context.Context, a *dase.Archive, o Options) *worker {
	w := workers.Get().(*worker)
	w.ctx, w.archive, w.password, w.observe = ctx, a, o.Password, o.Observe
	w.src = dataReader{file: a, progress: o.Progress}
	return w
}

func (w *worker) release() {
	w.ctx, w.archive, w.password, w.observe = nil, nil, "", nil
	w.entry, w.src = nil, dataReader{}
	workers.Put(w)
}

func (w *worker) turnTo(e *dase.Entry) {
	w.entry, w.declared = e, e.Declarations(w.declared[:0])
}

// hold reads a small span at once, for the readings that follow.
func (w *worker) hold(span dase.Span) error {
	w.src.held, w.src.heldAt = w.run[:span.Length], span.Offset
	return w.src.fetch(w.src.held, span.Offset)
}

// letGo frees the buffer that hold filled for other uses.
func (w *worker) letGo() { w.src.held = nil }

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
func (w *worker) open(r Reading) (bool, error) {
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
	e, check := w.entry, lead[codec.CipherHeaderSize-1]
	return check == byte(e.Header.LastModTime>>8) ||
		(e.Listing != nil && check == byte(e.Listing.LastModTime>>8)) ||
		slices.ContainsFunc(w.declared, func(d dase.Declared) bool { return check == byte(d.CRC32>>24) }), nil
}

// decode reads the entry one way, and verifies nothing: data that decodes is a
// Mismatch until a witness vouches for it. The methods without an end code stop at
// size; the others may produce up to limit octets. The error is that of ctx or of I/O.
func (w *worker) decode(dst io.Writer, r Reading, size, limit int64) (Result, error) {
	result := Result{Reading: r}
	if result.Status, result.Obstacle = w.obstacle(r); result.Obstacle != NoObstacle {
		return result, nil
	}
	if r.Method.NeedsSize() && size > limit {
		result.Obstacle = OverLimit
		return result, nil
	}
	if opened, err := w.open(r); !opened {
		result.Status, result.Obstacle = Encrypted, WrongPassword
		return result, err
	}
	out, err := w.decoder.Decode(w.ctx, dst, &w.src, codec.Stream{
		Method: r.Method, Flags: r.Flags, Size: size, Limit: limit,
		PKZIP101: r.PKZIP101, ZeroBitIndex: r.ZeroBitIndex,
	})
	_, after := r.Wrapper.Lengths()
	result.CRC32, result.Size, result.Oddities = out.CRC32, out.Produced, out.Oddities
	result.Spare = max(r.Data.Length-r.Lead()-out.Consumed-after, 0)

	switch {
	case err == nil && out.GoesOn && w.declaresCRC(out.CRC32):
		// The CRC vouches only for the start of the content, or for none of it.
		result.Status, result.Fault = Corrupt, goesOn(&out)
	case err == nil:
		result.Status = Mismatch
	case errors.Is(err, codec.ErrLimit):
		result.Obstacle = OverLimit
	default:
		if result.Fault, _ = errors.AsType[*codec.Fault](err); result.Fault == nil {
			return result, err
		}
		result.Status = Corrupt
	}
	return result, nil
}

func goesOn(out *codec.Result) *codec.Fault {
	return &codec.Fault{
		Reason: codec.GoesOn,
		Detail: fmt.Sprintf("the data decodes to further content after the declared size of %d", out.Produced),
		Bit:    out.Consumed * 8,
	}
}

// decodeAgain writes the content that r describes to dst. It was counted against
// the limit when it was first decoded.
func (w *worker) decodeAgain(dst io.Writer, r *Result) error {
	again, err := w.decode(dst, r.Reading, r.Size, r.Size)
	if err == nil && (again.Obstacle != NoObstacle || again.CRC32 != r.CRC32 || again.Size != r.Size) {
		return errChanged
	}
	return err
}
