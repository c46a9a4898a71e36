package content

import (
	"crypto/md5"
	"hash"
	"io"

	"github.com/dasecheck/dasecheck/dase"
)

// Observer is shown the content of one entry while it is decoded.
type Observer interface {
	// Write is given the content in order. An error from it ends [Decode].
	io.Writer
	// End is called once, last. It says whether the content is verified for good. If
	// it is not, a closer look may still verify it, as the entry's [Result] then says.
	End(verified bool)
}

// audience is whatever needs the content of the entry in hand. The MD5 is taken
// along with the CRC, so that no limit can allow one and skip the other.
type audience struct {
	observer Observer
	md5      hash.Hash
}

func (w *worker) gatherAudience() (a audience) {
	if w.observe != nil {
		a.observer = w.observe(w.entry)
	}
	if hasFWKCS(w.entry) {
		a.md5 = md5.New()
	}
	return a
}

func hasFWKCS(e *dase.Entry) bool {
	const identifier = 0x4b46
	_, found := e.Header.Extensions().Find(identifier)
	if !found && e.Listing != nil {
		_, found = e.Listing.Extensions().Find(identifier)
	}
	return found
}

// writer returns nil if nothing needs the content.
func (a audience) writer() io.Writer {
	switch {
	case a.observer != nil && a.md5 != nil:
		return io.MultiWriter(a.observer, a.md5)
	case a.observer != nil:
		return a.observer
	case a.md5 != nil:
		return a.md5
	}
	return nil
}

func (a audience) end(r *Result, verifiedForGood bool) {
	if a.observer != nil {
		a.observer.End(verifiedForGood)
	}
	if a.md5 != nil && r.Status == Verified {
		r.Sums = new(Sums)
		a.md5.Sum(r.Sums.MD5[:0])
	}
}
