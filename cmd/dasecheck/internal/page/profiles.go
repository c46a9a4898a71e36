package page

import (
	"fmt"
	"slices"

	"github.com/dasecheck/dasecheck/rules"
)

// Offered returns the profiles that a page offers: those given, and then those that ship.
// One is chosen by name alone, so two different profiles cannot share a name.
func Offered(given []*rules.Profile) ([]*rules.Profile, error) {
	candidates := slices.Clone(given)
	for _, name := range rules.ShippedProfiles() {
		if yieldsItsName(name) && indexOf(given, name) >= 0 {
			continue
		}
		shipped, err := rules.ShippedProfile(name)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, shipped)
	}
	var offered []*rules.Profile
	for _, p := range candidates {
		if i := indexOf(offered, p.Name); i < 0 {
			offered = append(offered, p)
		} else if offered[i].SHA256 != p.SHA256 {
			return nil, fmt.Errorf("two different profiles are named %q, counting those that ship: "+
				"change the name in your file", p.Name)
		}
	}
	return offered, nil
}

// yieldsItsName reports whether a user's profile may take the place of a shipped one. It may
// unless the name has always been ours: a new release must not stop a service from starting.
func yieldsItsName(shipped string) bool { return shipped != "broadcast" && shipped != "small-receiver" }

func indexOf(profiles []*rules.Profile, name string) int {
	return slices.IndexFunc(profiles, func(p *rules.Profile) bool { return p.Name == name })
}
