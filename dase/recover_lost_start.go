package dase

// recogniseLostStart recognises a file that lacks its first octets, as when a
// recording of a carousel starts late or a tool strips what it takes for a header.
// The directory is then nearer the start than its trailer says, by just as much as
// the entries that are left, and it lists one that would start before the file.
func (p *recovery) recogniseLostStart(a *Archive) {
	if a.Trailer == nil || len(p.segments) > 1 {
		return
	}
	lost := claimOf(a.Trailer, a.Zip64).offset - a.DirectorySpan.Offset
	if lost <= 0 {
		return
	}
	var cutOff []*DirectoryEntry
	for _, d := range a.Directory {
		pos := p.headerPosition(d) - lost
		// Its offset may lead to the entry that has moved into its place.
		hasOwnEntry := d.Entry != nil && d.Entry.Listing == d
		switch {
		case !hasOwnEntry && pos < 0:
			cutOff = append(cutOff, d)
		case d.Entry == nil || d.Entry.Header.Offset != pos:
			return
		}
	}
	if len(cutOff) == 0 {
		return
	}
	for _, d := range cutOff {
		d.Entry = nil
	}
	a.LostAtStart = lost
	a.layOut(p.source)
}
