package conformance

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
	"github.com/dasecheck/dasecheck/reports"
)

// SegmentPath returns the path of an earlier segment, counting from zero, of
// the archive at path: x.z01 is the first for x.zip.
func SegmentPath(path string, number int) string {
	letter := "z"
	if strings.HasPrefix(filepath.Ext(path), ".Z") {
		letter = "Z"
	}
	return fmt.Sprintf("%s.%s%02d", naming.Stem(path), letter, number+1)
}

// segmentNumber is the reverse of [SegmentPath], in any letter case.
func segmentNumber(name string) (number int, isSegment bool) {
	ending := strings.ToLower(filepath.Ext(name))
	if len(ending) < len(".z01") || ending[1] != 'z' || ending[2] > '9' {
		return 0, false
	}
	n, err := strconv.Atoi(ending[2:])
	return n - 1, err == nil && n > 0 && SegmentPath("", n-1) == ending
}

func isSegmentName(name string) bool {
	_, isSegment := segmentNumber(name)
	return isSegment
}

// HasArchiveEnding reports whether a name ends in .zip or .jar, in any letter case.
func HasArchiveEnding(name string) bool {
	ending := filepath.Ext(name)
	return strings.EqualFold(ending, ".zip") || strings.EqualFold(ending, ".jar")
}

// FileGroup is the files that, by their names, make one archive. A name is no proof:
// x.z01 may be left from an older x.zip. [FileGroup.Split] tells once the archive is read.
type FileGroup struct {
	// Archive is the only or last file. It is "" for segments whose archive is not there.
	Archive string
	// Segments are in order of number. Of two with one number, the first is the one to read.
	Segments []SegmentFile
}

// SegmentFile is a file that is named as an earlier segment.
type SegmentFile struct {
	Name   string
	Number int // from zero
}

// Group is the one place that says which files make an archive. It is given the names of files
// that lie together, and keeps their order. Names of segments apart, it passes over those for
// which isArchive is false; nil takes them all.
//
// Letter case does not count, since a delivery may have passed through systems where it does
// not. But with both a.zip and A.zip at hand, A.z01 is for A.zip alone.
func Group(names []string, isArchive func(name string) bool) (groups []FileGroup) {
	segments := map[string][]SegmentFile{} // by folded stem
	for _, name := range names {
		if number, isSegment := segmentNumber(name); isSegment {
			key := strings.ToLower(naming.Stem(name))
			segments[key] = append(segments[key], SegmentFile{name, number})
		}
	}
	exactStems, taken := map[string]bool{}, map[string]bool{}
	wanted := func(name string) bool { return !isSegmentName(name) && (isArchive == nil || isArchive(name)) }
	for _, name := range names {
		if key := strings.ToLower(naming.Stem(name)); segments[key] != nil && wanted(name) {
			taken[key] = true
			exactStems[naming.Stem(name)] = exactStems[naming.Stem(name)] || HasArchiveEnding(name)
		}
	}
	for _, name := range names {
		key := strings.ToLower(naming.Stem(name))
		if isSegmentName(name) && !taken[key] {
			taken[key] = true
			groups = append(groups, FileGroup{Segments: segmentsFor("", segments[key], exactStems)})
		} else if wanted(name) {
			groups = append(groups, FileGroup{name, segmentsFor(name, segments[key], exactStems)})
		}
	}
	return groups
}

// segmentsFor chooses among the segments whose stem is the archive's but for letter case.
func segmentsFor(archive string, candidates []SegmentFile, exactStems map[string]bool) []SegmentFile {
	chosen := slices.DeleteFunc(slices.Clone(candidates), func(s SegmentFile) bool {
		return naming.Stem(s.Name) != naming.Stem(archive) && exactStems[naming.Stem(s.Name)]
	})
	distance := func(s SegmentFile) int {
		switch {
		case s.Name == SegmentPath(archive, s.Number):
			return 0
		case naming.Stem(s.Name) == naming.Stem(archive):
			return 1
		}
		return 2
	}
	slices.SortFunc(chosen, func(x, y SegmentFile) int {
		return cmp.Or(x.Number-y.Number, distance(x)-distance(y), strings.Compare(x.Name, y.Name))
	})
	return chosen
}

// Segment returns the name of the file to read as an earlier segment, or "" if there is none.
func (g FileGroup) Segment(number int) string {
	at, found := slices.BinarySearchFunc(g.Segments, number, func(s SegmentFile, n int) int { return s.Number - n })
	if !found {
		return ""
	}
	return g.Segments[at].Name
}

// Split divides the segments into those that the result shows to be part of the archive, and the rest.
func (g FileGroup) Split(result *reports.Archive) (used, stale []SegmentFile) {
	earlierSegments := len(result.Segments) - 1
	for _, s := range g.Segments {
		if s.Number < earlierSegments && g.Segment(s.Number) == s.Name {
			used = append(used, s)
		} else {
			stale = append(stale, s)
		}
	}
	return used, stale
}
