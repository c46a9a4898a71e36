package reports

// remedy is what a cause calls for in one archive. A batch lists its causes under these.
type remedy int

const (
	remedyPerson   remedy = iota
	remedyMendable        // in an archive that is rejected
	remedyMended          // by a watch folder
	remedyNone            // it is a remark
	remedies
)

func (r remedy) heading() string {
	return [remedies]string{"needs a person", "can be mended", "mended", "also worth knowing"}[r]
}

// causesByRemedy sorts the causes of an archive. Under each remedy it has each cause once.
func (g *agenda) causesByRemedy() (sorted [remedies][]cause) {
	mended := g.outcome() == OutcomeMended
	// A watch folder also mends warnings in an archive that it would have accepted.
	mendedAnyway := map[causeKey]bool{}
	for _, one := range g.groups {
		if mended && g.Accepted && one.standing == advisory && one.findings[0].mends() {
			mendedAnyway[g.groupCause(one).causeKey] = true
		}
	}
	for _, c := range g.causes() {
		r := remedyNone
		switch {
		case mended && (c.standing <= mendable || mendedAnyway[c.causeKey]):
			r, c.standing = remedyMended, mendable
		case c.standing == needsPerson:
			r = remedyPerson
		case c.standing == mendable:
			r = remedyMendable
		}
		sorted[r] = append(sorted[r], c)
	}
	sorted[remedyMended] = mergeCauses(sorted[remedyMended])
	return sorted
}
