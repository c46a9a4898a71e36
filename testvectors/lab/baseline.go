package lab

import (
	"embed"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors"
)

// The records of the first two editions of the suite do not say which octets each
// vector had. These files do, with a name and a digest on each line.
//
//go:embed editions/*.txt
var editions embed.FS

// secondEdition is the hash of that edition. A record of the first has no hash.
const secondEdition = "f61634f86078634abe5c398177a25d015926ea407433d8ad15573fa07f48cfd6"

// CompareWith sets Baseline to what has changed since an earlier record. The name
// says, on the record, where that came from.
func (r *Report) CompareWith(earlier *Report, name string) {
	b := &Baseline{
		Record: name, Date: earlier.Date, Labels: earlier.Labels,
		Regressed: []string{}, Repaired: []string{}, NotCompared: []Uncompared{},
	}
	before, digests, digestsNow := earlier.casesByName(), earlier.digests(r), r.digests(earlier)
	for i := range r.Cases {
		now, then := &r.Cases[i], before[r.Cases[i].Vector]
		switch reason := whyNotCompared(then, now, digests[now.Vector], digestsNow[now.Vector]); {
		case now.Outcome == Skipped:
		case reason != "":
			b.NotCompared = append(b.NotCompared, Uncompared{now.Vector, reason})
		case then.Outcome == Passed && now.Outcome != Passed:
			b.Regressed = append(b.Regressed, now.Vector)
		case then.Outcome != Passed && now.Outcome == Passed:
			b.Repaired = append(b.Repaired, now.Vector)
		default:
			b.Same++
		}
	}
	after := r.casesByName()
	for _, then := range filter(earlier.Cases, func(c *Case) bool { return c.Outcome == Passed }) {
		// A vector that has since been found unsafe can never have a result again.
		if now := after[then.Vector]; now == nil || !now.wasObserved() && now.Outcome != Skipped {
			b.NoResult = append(b.NoResult, then.Vector)
		}
	}
	r.Baseline = b
}

// Result is [RunFailed] if a vector regressed. Otherwise it is [RunIncomplete] if one
// that passed has no result now or none could be compared, and else [RunPassed].
func (b *Baseline) Result() Result {
	switch {
	case len(b.Regressed) > 0:
		return RunFailed
	case b.isInDoubt():
		return RunIncomplete
	}
	return RunPassed
}

func (b *Baseline) compared() int { return len(b.Regressed) + len(b.Repaired) + b.Same }

func (b *Baseline) isInDoubt() bool { return len(b.NoResult) > 0 || b.compared() == 0 }

// digests returns the digest that each vector had in this record, where that is known.
func (r *Report) digests(other *Report) map[string]string {
	digests := map[string]string{}
	edition := map[string]string{"": "editions/1.txt", secondEdition: "editions/2.txt"}[r.Suite.SHA256]
	text, _ := editions.ReadFile(edition) // a later edition has no file
	for line := range strings.Lines(string(text)) {
		name, digest, _ := strings.Cut(strings.TrimSpace(line), " ")
		digests[name] = digest
	}
	known := r.Cases
	if r.Suite.SHA256 == other.Suite.SHA256 {
		known = slices.Concat(other.Cases, r.Cases)
	}
	for i := range known {
		if c := &known[i]; c.Digest != "" {
			digests[c.Vector] = c.Digest
		}
	}
	return digests
}

// The reasons for which a vector is not compared.
const (
	reasonAbsent     = "not-in-baseline"
	reasonChanged    = "vector-changed"
	reasonUnknown    = "vector-unknown"
	reasonUnobserved = "not-tested"
	reasonOtherwise  = "judged-differently"
)

func whyNotCompared(then, now *Case, digestThen, digestNow string) string {
	switch {
	case then == nil:
		return reasonAbsent
	case !then.wasObserved() || !now.wasObserved():
		return reasonUnobserved
	case digestThen == "" || digestNow == "":
		return reasonUnknown
	case digestThen != digestNow:
		return reasonChanged
	case (then.Level == testvectors.Survive) != (now.Level == testvectors.Survive):
		return reasonOtherwise
	case then.Outcome == Passed && now.Symptom == symptomHeaders && !then.HeadersCompared:
		return reasonOtherwise // the first release looked at no headers
	}
	return ""
}

func (c *Case) wasObserved() bool { return c.Outcome == Passed || c.missed() }
