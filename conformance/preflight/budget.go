package preflight

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// compressedFacts are those of the rule language that compressing anew can lower.
var compressedFacts = []string{
	"archiveSize", "dataLength", "ehSizeCompressed", "etSizeCompressed", "deSizeCompressed",
	"dtOffset", "directoryOffset",
}

// turnsOnSize reports whether a blocker is a size budget that compression could help to meet.
// Other refusals are spared the time of compressing.
func (j *job) turnsOnSize(blockers []mend.Note) bool {
	if j.Validation.Profile == nil || j.Edits.Smallest {
		return false
	}
	return slices.ContainsFunc(j.Validation.Profile.Rules, func(r *rules.Rule) bool {
		isNamed := func(fact string) bool { return strings.Contains(r.Assert, fact) }
		blocks := slices.ContainsFunc(blockers, func(b mend.Note) bool { return b.Parts().Rule == r.ID })
		return blocks && slices.ContainsFunc(compressedFacts, isNamed)
	})
}

// suggestSmallest says how small the archive could be made, if that is any smaller.
func (j *job) suggestSmallest(ctx context.Context, plan *draft.Plan, mended *conformance.Examination) error {
	saving, err := plan.Saving(ctx, mended.Archive)
	if err != nil || saving == 0 {
		return err
	}
	size := mended.Archive.Size
	flag := fmt.Sprintf("--smallest compresses anew, which takes the archive from %d octets to %d or fewer",
		size, size-saving)
	j.outcome.Notices = append(j.outcome.Notices, mend.NoteOf("", reports.Reason{Flag: flag}))
	return nil
}
