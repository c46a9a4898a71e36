package minimiser

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// findings is what the validator makes of an archive.
type findings struct {
	verdict reports.Verdict
	// errors and others are the ids of the rules that it breaks, in order.
	errors, others []string
	unverified     int
}

func check(ctx context.Context, v *testvectors.Vector) (findings, error) {
	openSegment := func(number int) (io.ReaderAt, int64, error) {
		for _, f := range v.Segments {
			if f.Path == fmt.Sprintf("%s.z%02d", v.Name, number+1) {
				return bytes.NewReader(f.Octets), int64(f.Size), nil
			}
		}
		return nil, 0, fs.ErrNotExist
	}
	report, err := conformance.Validate(ctx, bytes.NewReader(v.Octets), int64(v.Size), conformance.Options{
		Name: v.Path, Password: v.Password, OpenSegment: openSegment,
		OmitSHA256: true, OmitEntries: true, OmitForecast: true,
	})
	if err != nil {
		return findings{}, err
	}
	a := &report.Archives[0]
	found := findings{verdict: a.Verdict, unverified: min(a.Counts.Entries-a.Counts.Verified, v.Verifiable)}
	for i := range a.Findings {
		if f := &a.Findings[i]; f.Severity == reports.Error {
			found.errors = append(found.errors, f.Rule)
		} else {
			found.others = append(found.others, f.Rule)
		}
	}
	slices.Sort(found.errors)
	slices.Sort(found.others)
	found.errors, found.others = slices.Compact(found.errors), slices.Compact(found.others)
	return found, nil
}

// limits keep a cut from giving the receiver a new reason to fail. It might look
// like the old one, and the engineer would then be sent after another bug, or none.
type limits struct {
	original *testvectors.Vector
	found    findings
	need     string
}

func limitsOf(ctx context.Context, original *testvectors.Vector, need string) (limits, error) {
	found, err := check(ctx, original)
	return limits{original, found, need}, err
}

// allow reports whether v may take the place of current. A conformant archive stays
// conformant, and one that is only to be survived keeps just the errors that it had.
func (l *limits) allow(v, current *testvectors.Vector, found findings) bool {
	const (
		// Something plainer can be a little longer, as the name a.txt is than x.
		slack = 32
		// Every file system holds a name of this length.
		safeName = 100
	)
	isAsSound := found.verdict == l.found.verdict && slices.Equal(found.errors, l.found.errors) &&
		isSubset(found.others, l.found.others)
	asksNoMore := isSubset(v.Needs, append([]string{"store"}, l.original.Needs...)) &&
		longestName(v) <= max(longestName(l.original), safeName) && !v.Unsafe
	// One vector can be missed for lack of an ability that it does not name: to deliver anything.
	keepsNeed := slices.Contains(v.Needs, l.need) || !slices.Contains(l.original.Needs, l.need)
	isSmall := size(v) <= min(size(current)+slack, size(l.original))
	return isAsSound && asksNoMore && keepsNeed && isSmall && isAsBinding(v.Level, l.original.Level)
}

func isAsBinding(level, original testvectors.Level) bool {
	return level == original || level == testvectors.Shall || level == testvectors.Should && original == testvectors.Optional
}

func isSubset(some, all []string) bool {
	return !slices.ContainsFunc(some, func(item string) bool { return !slices.Contains(all, item) })
}

// longestName returns the length of the longest name of a file or a folder.
func longestName(v *testvectors.Vector) (longest int) {
	for i := range v.Entries {
		for name := range strings.SplitSeq(v.Entries[i].Pathname, "/") {
			longest = max(longest, len(name))
		}
	}
	return longest
}

func size(v *testvectors.Vector) (octets int) {
	for _, f := range v.Files() {
		octets += f.Size
	}
	return octets
}

// weight is about the work of building a vector.
func weight(v *testvectors.Vector) int {
	octets := size(v)
	for i := range v.Entries {
		octets += v.Entries[i].Size
	}
	return octets
}
