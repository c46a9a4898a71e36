package lab

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/saved"
)

// The records of the first two editions of the suite do not say which octets each
// vector had. These files do, with a name and a digest on each line.
//
//go:embed editions/*.txt
var editions embed.FS

// secondEdition is the hash of that edition. A record of the first has no hash.
const secondEdition = "f61634f86078634abe5c398177a25d015926ea407433d8ad15573fa07f48cfd6"

// largestRecord is far more than a record takes, even with all of a receiver's output.
const largestRecord = 256 << 20

// Read reads a record in JSON, of this release or an earlier one.
func Read(from io.Reader) (*Report, error) {
	raw, err := io.ReadAll(io.LimitReader(from, largestRecord))
	if err != nil {
		return nil, err
	}
	r := new(Report)
	text := strings.TrimSpace(saved.Text(raw))
	err = json.Unmarshal([]byte(text), r)
	_, isBroken := errors.AsType[*json.SyntaxError](err)
	switch {
	case strings.HasPrefix(text, journalStart):
		return nil, errors.New("it is a file of --resume, and no record; give one that lab wrote as JSON")
	case isBroken && strings.HasPrefix(text, "{"):
		return nil, fmt.Errorf("its JSON is damaged or cut short: %w", err)
	case err != nil || r.SchemaVersion == "" || r.Cases == nil:
		return nil, errors.New("it is not a record that lab wrote as JSON")
	case r.SchemaVersion != "1":
		return nil, fmt.Errorf("it is a record of format %q, and this release reads format 1", r.SchemaVersion)
	}
	return r, nil
}

// CompareWith sets Baseline to what has changed since an earlier record. The name
// says, on the record, where that came from.
func (r *Report) CompareWith(earlier *Report, name string) {
	b := &Baseline{
		Record: name, Date: earlier.Date, Labels: earlier.Labels,
		Regressed: []string{}, Repaired: []string{}, NotCompared: []Uncompared{},
	}
	before := map[string]*Case{}
	for i := range earlier.Cases {
		before[earlier.Cases[i].Vector] = &earlier.Cases[i]
	}
	digests := earlier.digests(r)
	for i := range r.Cases {
		now, then := &r.Cases[i], before[r.Cases[i].Vector]
		switch reason := whyNotCompared(then, now, digests[now.Vector]); {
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
	r.Baseline = b
}

// digests returns the digest that each vector had in this record, where that is known.
func (r *Report) digests(later *Report) map[string]string {
	digests := map[string]string{}
	edition := map[string]string{"": "editions/1.txt", secondEdition: "editions/2.txt"}[r.Suite.SHA256]
	text, _ := editions.ReadFile(edition) // a later edition has no file
	for line := range strings.Lines(string(text)) {
		name, digest, _ := strings.Cut(strings.TrimSpace(line), " ")
		digests[name] = digest
	}
	known := r.Cases
	if r.Suite.SHA256 == later.Suite.SHA256 {
		known = later.Cases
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

func whyNotCompared(then, now *Case, digestThen string) string {
	switch {
	case then == nil:
		return reasonAbsent
	case !then.wasObserved() || !now.wasObserved():
		return reasonUnobserved
	case digestThen == "":
		return reasonUnknown
	case digestThen != now.Digest:
		return reasonChanged
	case (then.Level == testvectors.Survive) != (now.Level == testvectors.Survive):
		return reasonOtherwise
	case then.Outcome == Passed && now.Symptom == symptomHeaders && !then.HeadersCompared:
		return reasonOtherwise // the first release looked at no headers
	}
	return ""
}

func (c *Case) wasObserved() bool { return c.Outcome == Passed || c.missed() }
