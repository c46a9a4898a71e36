package preflight

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// turnsOnSize reports whether a blocker looks like a size budget that compression could meet.
// It is only a guess from the rule's wording, to spare other refusals the time of compressing.
func (j *job) turnsOnSize(blockers conformance.Objections) bool {
	if j.Validation.Profile == nil || j.Edits.Smallest {
		return false
	}
	ofContent := strings.NewReplacer("sizeuncompressed", "", "uncompressedsize", "", "contentsize", "", "contentlength", "")
	for _, r := range j.Validation.Profile.Rules {
		blocks := slices.ContainsFunc(blockers, func(o conformance.Objection) bool { return o.Rule == r.ID })
		if blocks && strings.Contains(ofContent.Replace(strings.ToLower(r.Assert)), "size") {
			return true
		}
	}
	return false
}

// suggestSmallest says how small the archive could be made, if that is any smaller.
func (j *job) suggestSmallest(ctx context.Context, d *draft.Draft, mended *conformance.Examination) error {
	saving, err := d.Saving(ctx, mended.Archive)
	if err != nil || saving == 0 {
		return err
	}
	size := mended.Archive.Size
	text := fmt.Sprintf("--smallest compresses anew, which takes the archive from %d octets to %d or fewer",
		size, size-saving)
	j.outcome.Notices = append(j.outcome.Notices, mend.Note{Text: text})
	return nil
}
