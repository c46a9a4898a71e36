package repack

import (
	"errors"
	"fmt"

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

// refusalOfFolder gives hints in place of advice, since whoever packs is at a terminal. A rule
// that names a flag has a hint for fix, and pack takes the same flag for a folder.
func refusalOfFolder(blockers []mend.Note) error {
	for i, b := range blockers {
		switch r := b.Parts(); {
		case r.Severity == "":
		case r.Flag != "":
			r.Advice += " It may be enough to run dasecheck pack again with " + r.Flag + "."
			blockers[i] = mend.NoteOf(b.Pathname, r)
		case r.Hint != "":
			r.Advice = r.Hint
			blockers[i] = mend.NoteOf(b.Pathname, r)
		}
	}
	return &RefusalError{Reasons: blockers}
}
