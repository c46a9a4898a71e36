package content

import (
	"math"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

// An entry has two witnesses to its content: the CRC and the uncompressed size.
//
//   - A reading that the entry declares is verified by the CRC.
//   - Any other reading is a guess, and needs both. A CRC alone may have been taken
//     of the wrong thing, and some guess would then find that thing.
//   - Zero is no witness, since it is what a writer leaves before it fills a field
//     in. So an empty file has to be shown in other ways.

// placeholder stands in a size whose value is, or was, in a ZIP64 extension.
const placeholder = math.MaxUint32

func (w *worker) declaresCRC(crc uint32) bool {
	return slices.ContainsFunc(w.declared, func(d dase.Declared) bool { return d.CRC32 == crc })
}

// declaresSize allows for a writer that lets sizes wrap past 4 GiB.
func (w *worker) declaresSize(size int64) bool {
	return slices.ContainsFunc(w.declared, func(d dase.Declared) bool {
		return d.SizeUncompressed == size || d.SizeUncompressed == size&math.MaxUint32
	})
}

func (w *worker) declaresLength(length int64) bool {
	return slices.ContainsFunc(w.declared, func(d dase.Declared) bool { return d.SizeCompressed == length })
}

// weighDeclared gives its status to the result of a reading that the entry declares.
func (w *worker) weighDeclared(r *Result) {
	if r.Obstacle != NoObstacle {
		return
	}
	switch {
	case !w.crcAgrees(r):
	case r.Size == 0:
		w.weighEmpty(r)
	case w.declaresSize(r.Size):
		r.Status = Verified
	case w.crcSuffices(r):
		r.Status, r.Fault = Verified, nil // the data is sound, and the size that it ran to is wrong
	}
	// Garbage from a wrong password cannot be told from damage, unless the CRC was met.
	passwordShown := r.Status == Verified || (r.Size > 0 && r.Fault != nil && r.Fault.Reason == codec.GoesOn)
	if r.Reading.encrypted() && !passwordShown {
		*r = Result{Status: Encrypted, Obstacle: WrongPassword, Size: r.Size, Reading: r.Reading}
	}
}

// weighGuess verifies the result of any other reading, if both witnesses agree with it.
func (w *worker) weighGuess(r *Result) {
	switch {
	case r.Obstacle != NoObstacle || !w.crcAgrees(r):
	case r.Size == 0:
		w.weighEmpty(r)
	case r.CRC32 != 0 && w.declaresSize(r.Size):
		r.Status = Verified
	}
}

// crcAgrees reports whether the decoder gave all the content that there is, and
// that has a declared CRC.
func (w *worker) crcAgrees(r *Result) bool {
	return w.declaresCRC(r.CRC32) && (r.Fault == nil || onlyEndsBadly(r.Fault))
}

func onlyEndsBadly(f *codec.Fault) bool {
	return f.Reason == codec.NoData || f.Reason == codec.EndsEarly || f.Reason == codec.NoFinalBlock ||
		f.Reason == codec.Overrun
}

// crcSuffices reports whether content of an undeclared size is still the one that
// the entry declares. For that, something must say where the content ends.
func (w *worker) crcSuffices(r *Result) bool {
	switch method := r.Reading.Method; {
	case r.CRC32 == 0:
		return false
	case method == codec.Store || method.NeedsSize():
		return w.declaresLength(r.Reading.Data.Length) // it ends where the data does
	}
	return r.Fault == nil // it has its end code
}

// weighEmpty takes a result with no content, and so with the CRC zero.
func (w *worker) weighEmpty(r *Result) {
	// A stream that holds nothing but its end code says for itself that the file is empty.
	method := r.Reading.Method
	streamIsEmpty := method != codec.Store && !method.NeedsSize() && r.Fault == nil
	for _, d := range w.declared {
		if sizesLeftOut(d) {
			continue
		}
		if d.SizeUncompressed != 0 || (d.CRC32 != 0 && !streamIsEmpty) {
			return // it declares content
		}
	}
	switch {
	case !w.declaresSize(0):
	case streamIsEmpty || (w.noOtherRecordObjects() && w.dataIsAllThere() && !w.dataMayFollow()):
		r.Status = Verified
	default:
		*r = Result{Status: Skipped, Obstacle: NotShownEmpty, Reading: r.Reading}
	}
}

func sizesLeftOut(d dase.Declared) bool {
	return d == dase.Declared{SizeCompressed: placeholder, SizeUncompressed: placeholder}
}

// noOtherRecordObjects asks the records that do not count as declarations: one that is
// damaged may have declared content, and a header with flag bit 3 may do so all the same.
func (w *worker) noOtherRecordObjects() bool {
	h, d := &w.entry.Header, w.entry.Listing
	if h.Damaged || (d != nil && d.Damaged) {
		return false
	}
	return h.SizeUncompressed == 0 || h.SizeUncompressed == placeholder
}

func (w *worker) dataIsAllThere() bool {
	e := w.entry
	declaresMore := func(d dase.Declared) bool { return d.SizeCompressed > e.Data.Length && !sizesLeftOut(d) }
	return !e.Cut && e.Missing == 0 && !slices.ContainsFunc(w.declared, declaresMore)
}

// dataMayFollow reports whether the octets after the entry could be data that its
// sizes do not count.
func (w *worker) dataMayFollow() bool {
	a, e := w.archive, w.entry
	if a.Strict || strings.HasSuffix(e.Header.Pathname, "/") {
		return false
	}
	if t := e.Trailer; t != nil {
		switch {
		case t.Damaged || t.Offset > e.Data.End():
			return true
		case t.Marker == dase.EntryTrailerMarker:
			return false // a trailer comes after all the data
		}
	}
	// If the data is itself an archive, its entries were found as unlisted ones, and
	// its directory is the gap after them.
	last := e
	for e.Listing != nil && a.Trailer != nil && last.Index+1 < len(a.Entries) {
		next := a.Entries[last.Index+1]
		if next.Listing != nil || next.Joined || next.Header.Offset != last.Span().End() {
			break
		}
		last = next
	}
	gap := a.GapAfter(last.Span().End())
	return gap.Length > 0 && !explained(a, gap)
}

// explained reports whether a gap is known to be something other than an entry's data.
func explained(a *dase.Archive, gap dase.Gap) bool {
	switch gap.Kind {
	case dase.KindEntryTrailer, "apk-signature":
		return true
	case dase.KindDirectory:
		return gap.End() == a.Size // the file is truncated in its own directory
	default:
		return false
	}
}
