package repack

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/rules"
)

func (o *PackOptions) remedies() rules.Remedies {
	if o.Profile == nil {
		return rules.Remedies{}
	}
	return o.Profile.Remedies
}

// keepToAllowedMethods chooses a method if the profile bans deflate or store, which are the
// usual two. It never overrules what the user chose.
func (o *PackOptions) keepToAllowedMethods() error {
	switch remedies := o.remedies(); {
	case o.Method != nil && !remedies.Allows(*o.Method):
		return fmt.Errorf("the profile %s does not allow the method %s", o.Profile.Name, *o.Method)
	case o.Method != nil:
	case o.Smallest && !remedies.Allows(codec.Deflate):
		return errors.New("the smallest archive is made with deflate, which the profile does not allow")
	case !remedies.Allows(codec.Deflate):
		o.Method = new(remedies.Methods[0])
	case !remedies.Allows(codec.Store):
		o.Method = new(codec.Deflate)
	}
	return nil
}

// reasonsForFolder gives hints in place of advice, since whoever packs is at a terminal. The commands
// in them are written for one who has an archive to fix, and pack takes the same flags for a folder.
func reasonsForFolder(objections conformance.Objections) []mend.Note {
	fixCommand := regexp.MustCompile(`dasecheck fix( .*?)? ARCHIVE\b`)
	reasons := objections.Notes()
	for i, o := range objections {
		if fault, advised := strings.CutSuffix(o.Text, o.Advice); advised && o.Advice != "" && o.Hint != "" {
			reasons[i].Text = fault + o.Hint
		}
		reasons[i].Text = fixCommand.ReplaceAllString(reasons[i].Text, "dasecheck pack${1} DIR")
	}
	return reasons
}
