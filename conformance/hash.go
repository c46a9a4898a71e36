package conformance

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"sync"
)

// hashAlongside is the size from which a file is hashed while it is decoded.
const hashAlongside = 256 << 10

var hashBuffers = sync.Pool{New: func() any { return new([128 << 10]byte) }}

// startHash returns a function that waits for the SHA-256 of r.
func startHash(ctx context.Context, r *io.SectionReader, o *Options) func() (string, error) {
	if o.OmitSHA256 {
		return func() (string, error) { return "", nil }
	}
	sum := sync.OnceValues(func() (string, error) {
		buf := hashBuffers.Get().(*[128 << 10]byte)
		defer hashBuffers.Put(buf)
		h := sha256.New()
		for left := r.Size(); left > 0; left -= int64(len(buf)) {
			if err := ctx.Err(); err != nil {
				return "", err
			}
			n, err := io.ReadFull(r, buf[:min(left, int64(len(buf)))])
			if err != nil {
				return "", err
			}
			h.Write(buf[:n])
		}
		return hex.EncodeToString(h.Sum(nil)), nil
	})
	if r.Size() >= hashAlongside {
		go func() { _, _ = sum() }()
	}
	return sum
}
