package conformance

import (
	"slices"

	"github.com/dasecheck/dasecheck/reports"
)

// This file decides what becomes of a file that is named as a segment, and that no archive reads.
// Beside an archive of its name it is unused, and is skipped. With none it is lone, and whoever
// hands it over to be checked is told that the other parts are missing.

// UnusedSegment is the reason that a report gives for skipping an unused segment.
const UnusedSegment = "it is named like a segment, but no archive beside it uses it"

// SegmentsInUse says, for each segment of the groups that have an archive, whether any archive
// reads it: x.zip and x.jar may each read x.z01. read gives the names that one group's archive reads.
func SegmentsInUse(groups []FileGroup, read func(FileGroup) []string) map[string]bool {
	inUse := map[string]bool{}
	for _, g := range groups {
		if g.Archive == "" || len(g.Segments) == 0 {
			continue
		}
		isRead := map[string]bool{}
		for _, name := range read(g) {
			isRead[name] = true
		}
		for _, s := range g.Segments {
			inUse[s.Name] = inUse[s.Name] || isRead[s.Name]
		}
	}
	return inUse
}

// explainLoneSegment is for a file such as x.z01 that is checked by itself. By its content it is
// a damaged archive, and only its name shows that nothing need be wrong with it. The advice
// to make it again would send its sender the wrong way.
func (b *builder) explainLoneSegment() {
	if !isSegmentName(b.options.Name) || b.archive.Strict || b.Accepted {
		return
	}
	const (
		advice = "Send all the parts together: the .zip file, and .z01, .z02 and so on."
		hint   = "Put every segment in one folder, and give the path of the .zip file."
	)
	b.Unchecked = slices.Insert(b.Unchecked, 0, reports.NewUnchecked(reports.Reason{
		Kind: "missing-segment", Count: 1,
		Message: "the file is named as one part of a split archive, and came without the .zip file",
	}))
	for i := range b.Unchecked {
		b.Unchecked[i].Advice, b.Unchecked[i].Hint = advice, hint
	}
	for i := range b.Findings {
		b.Findings[i].Advice, b.Findings[i].Hint = advice, hint
	}
}
