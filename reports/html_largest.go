package reports

import (
	"cmp"
	"slices"
)

// largestShown is how many files the page on one archive gives a bar.
const largestShown = 8

// largest shows which files take most of an archive, and so most of its time on air.
type largest struct {
	Bars []sizeBar
	// Rest counts the smaller files, which take RestOctets between them.
	Rest       int
	RestOctets int64
	RestShare  string
}

type sizeBar struct {
	Pathname, Share string
	Octets          int64
	// Width is a percentage of the first bar's.
	Width float64
}

// octets is what the entry takes in the archive, with its headers.
func (e *Entry) octets() int64 { return e.Length + e.DirectoryLength }

// Largest returns nil where there is nothing to compare.
func (s sheet) Largest() *largest {
	if len(s.Entries) < 2 {
		return nil
	}
	entries := make([]*Entry, len(s.Entries))
	for i := range entries {
		entries[i] = &s.Entries[i]
	}
	slices.SortStableFunc(entries, func(x, y *Entry) int { return cmp.Compare(y.octets(), x.octets()) })
	whole := s.sizeWithSegments()
	share := func(octets int64) string { return percent(int(min(octets, whole)), int(whole)) }
	var l largest
	for i, e := range entries {
		if i >= largestShown {
			l.Rest++
			l.RestOctets += e.octets()
			continue
		}
		l.Bars = append(l.Bars, sizeBar{
			Pathname: Inert(abridge(e.Pathname, 120)), Octets: e.octets(), Share: share(e.octets()),
			Width: 100 * float64(e.octets()) / float64(max(entries[0].octets(), 1)),
		})
	}
	l.RestShare = share(l.RestOctets)
	return &l
}

// sizeWithSegments differs from Size, which is that of the last file, for an archive in segments.
func (a *Archive) sizeWithSegments() int64 {
	if len(a.Segments) == 0 {
		return a.Size
	}
	last := a.Segments[len(a.Segments)-1]
	return last.Offset + last.Size
}
