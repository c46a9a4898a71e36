package content

import (
	"context"
	"hash/crc32"
	"sync/atomic"

	"github.com/dasecheck/dasecheck/dase/codec"
)

// pieceLength is how much of a long stored entry one worker sums at a time.
const pieceLength = 4 << 20

// worthSplitting reports whether several workers can share the entry. Only
// stored data can be read from the middle.
func worthSplitting(r Reading, allowed int64, jobs int) bool {
	return jobs > 1 && r.Method == codec.Store && !r.encrypted() &&
		r.Data.Length > 2*pieceLength && r.Data.Length <= allowed
}

// sumStored is [worker.decode] for stored data, whose CRC it takes in pieces, in parallel.
func (w *worker) sumStored(r Reading, jobs int) (Result, error) {
	sums := make([]uint32, (r.Data.Length+pieceLength-1)/pieceLength)
	length := func(piece int64) int64 { return min(pieceLength, r.Data.Length-piece*pieceLength) }
	var next atomic.Int64
	err := inParallel(w.ctx, min(jobs, len(sums)), func(ctx context.Context) error {
		helper := newWorker(ctx, w.archive, Options{Progress: w.src.progress})
		defer helper.release()
		for i := next.Add(1) - 1; i < int64(len(sums)); i = next.Add(1) - 1 {
			helper.src.pos = r.Data.Offset + i*pieceLength
			helper.src.end = helper.src.pos + length(i)
			out, err := helper.decoder.Decode(ctx, nil, &helper.src,
				codec.Stream{Method: codec.Store, Limit: pieceLength})
			if err != nil {
				return err
			}
			sums[i] = out.CRC32
		}
		return nil
	})
	result := Result{Status: Mismatch, Size: r.Data.Length, Reading: r}
	for i, sum := range sums {
		result.CRC32 = shiftCRC(result.CRC32, length(int64(i))) ^ sum
	}
	return result, err
}

// shiftCRC multiplies crc by x to the power of 8n, modulo the polynomial. The
// CRC of two runs is that of the first, shifted by the length of the second,
// plus that of the second.
func shiftCRC(crc uint32, n int64) uint32 {
	for power := uint32(1) << (31 - 8); n > 0; n, power = n>>1, multiply(power, power) {
		if n&1 != 0 {
			crc = multiply(crc, power)
		}
	}
	return crc
}

// multiply takes polynomials with the constant term in the highest bit.
func multiply(a, b uint32) (product uint32) {
	for ; a != 0; a <<= 1 {
		if a>>31 != 0 {
			product ^= b
		}
		b = b>>1 ^ crc32.IEEE*(b&1)
	}
	return product
}
