package reports

import (
	"slices"
	"sort"
)

// Segment is one file of a segmented archive, or a range of missing ones.
type Segment struct {
	Name    string `json:"name"`
	Offset  int64  `json:"offset"`
	Size    int64  `json:"size"`
	SHA256  string `json:"sha256"`
	Missing bool   `json:"missing"`
	// Through and Count are set for a range: the name of its last segment, and how
	// many it has. Validation gives one Segment to a file, and [FoldSegments] makes ranges.
	Through string `json:"through,omitempty"`
	Count   int    `json:"count,omitempty"`
}

// longestUnfolded is the most missing segments in a row that keep a record each.
const longestUnfolded = 5

// FoldSegments returns the segments with each long run of missing ones as a range.
// A file of 22 octets can name 65,535 segments, so a [Writer] does this in every format.
func FoldSegments(segments []Segment) []Segment {
	if len(segments) <= longestUnfolded {
		return segments
	}
	var folded []Segment
	for len(segments) > 0 {
		run := slices.IndexFunc(segments, func(s Segment) bool { return !s.Missing || s.Count > 0 })
		if run < 0 {
			run = len(segments)
		}
		if run > longestUnfolded {
			first := segments[0]
			first.Through, first.Count = segments[run-1].Name, run
			folded = append(folded, first)
		} else {
			run = max(run, 1)
			folded = append(folded, segments[:run]...)
		}
		segments = segments[run:]
	}
	return folded
}

// locate returns the segment that holds an offset, if the archive has
// segments, and the offset within that file.
func (a *Archive) locate(offset int64) (*Segment, int64) {
	if len(a.Segments) == 0 {
		return nil, offset
	}
	// The last segment also stands for any offset past the end.
	i := sort.Search(len(a.Segments)-1, func(i int) bool { return offset < a.Segments[i].Offset+a.Segments[i].Size })
	return &a.Segments[i], offset - a.Segments[i].Offset
}
