package repack

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/rules"
)

// strayWarnings names the files that tend to lie in a working folder and are seldom meant for air.
// The broadcast profile knows them. A rule that the user's profile has too is left to that, since
// the archive is then refused but for a waiver.
func strayWarnings(ctx context.Context, files []file, profile *rules.Profile) (warnings []mend.Note, err error) {
	broadcast, err := rules.ShippedProfile("broadcast")
	if err != nil {
		return nil, err
	}
	for _, rule := range broadcast.Rules {
		isSame := func(r *rules.Rule) bool { return r.ID == rule.ID }
		if rule.Stray == "" || profile != nil && slices.ContainsFunc(profile.Rules, isSame) {
			continue
		}
		var found []mend.Note
		test := rule.PathnameTest()
		for i := 0; i < len(files) && ctx.Err() == nil; i++ {
			if pathname := files[i].pathname; test.Fails(pathname) {
				found = append(found, mend.Note{Pathname: pathname, Text: "it is packed, but looks like " + rule.Stray})
			}
		}
		// Only the first few are named, and .git/config says more than .git/objects/0a/1b.
		slices.SortStableFunc(found, func(x, y mend.Note) int {
			return cmp.Compare(strings.Count(x.Pathname, "/"), strings.Count(y.Pathname, "/"))
		})
		warnings = append(warnings, found...)
	}
	return abridge(warnings), ctx.Err()
}
