package dase

// recogniseConcatenatedSegments recognises segments that were joined with cat, as is
// right for the volumes of other formats. Every offset still counts from the start of
// its segment. So all those of one segment are out by the same amount, which is zero
// for the first segment and greater for each later one.
func (p *recovery) recogniseConcatenatedSegments(a *Archive) {
	if a.Trailer == nil || len(p.segments) > 1 || len(a.Directory) == 0 {
		return
	}
	c := claimOf(a.Trailer, a.Zip64)
	if c.segmentTrailer == 0 || c.segmentDirectory > c.segmentTrailer {
		return
	}
	var lastSegment int
	var lastStart int64
	fits := func(segment int, start int64) bool {
		inOrder := (segment == lastSegment && start == lastStart) || (segment > lastSegment && start > lastStart)
		lastSegment, lastStart = segment, start
		return inOrder
	}
	for _, e := range a.Entries {
		if e.Listing == nil {
			return
		}
		if _, offset := e.Listing.resolve(); !fits(int(e.Listing.Segment), e.Header.Offset-offset) {
			return
		}
	}
	if fits(c.segmentDirectory, a.DirectorySpan.Offset-c.offset) && lastStart > 0 {
		a.ConcatenatedSegments = c.segmentTrailer + 1
	}
}
