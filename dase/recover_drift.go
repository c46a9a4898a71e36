package dase

// Recovery from the offsets that one fault makes wrong. When octets are added or
// lost, every later offset is out by as many. Each entry's drift is the error that
// the faults before it account for, so that only a further error is reported.

// measureDrift also numbers the entries and measures their overlaps.
func (a *Archive) measureDrift() {
	var (
		drift, end int64
		// A damaged structure has no declared length, so any error after it is its own.
		anyDrift = a.LostAtStart > 0
	)
	for i, e := range a.Entries {
		if e.Index = i; e.Joined {
			continue
		}
		span := e.Span()
		e.Overlap = max(min(end, span.End())-span.Offset, 0)
		drift += max(span.Offset-end, 0)
		e.Drift = drift
		switch d := e.Listing; {
		case d == nil:
			drift += span.Length
		case !d.Damaged:
			_, offset := d.resolve()
			drift = span.Offset - position(a.Segments, int(d.Segment), offset)
			if anyDrift || e.Header.Damaged {
				e.Drift = drift
			}
		}
		anyDrift = e.Header.Damaged || (e.Trailer != nil && e.Trailer.Damaged)

		strayWithin := span.Length - e.Header.Length - e.Data.Length
		if e.Trailer != nil {
			strayWithin -= e.Trailer.Length
		}
		drift += strayWithin - e.Missing
		end = max(end, span.End())
	}
	a.DirectoryDrift = drift + max(a.DirectorySpan.Offset-end, 0)
	if t := a.Trailer; anyDrift && t != nil {
		c := claimOf(t, a.Zip64)
		a.DirectoryDrift = a.DirectorySpan.Offset - position(a.Segments, c.segmentDirectory, c.offset)
	}
}
