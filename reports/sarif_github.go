package reports

import (
	"cmp"
	"io"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// This file has what differs in a log for GitHub code scanning, which refuses a run
// that did not succeed, and one with too many results.

// githubResults is the most results that GitHub takes in a run.
const githubResults = 25_000

// gravity orders the results of a log for GitHub, gravest first.
type gravity int

const (
	// gravityUnchecked is for the first result on an archive that was not checked to the end.
	// Its further ones come next, so that they cannot crowd out another such archive.
	gravityUnchecked gravity = iota
	gravityAlsoUnchecked
	gravityFindings

	standings = int(excused) + 1
	gravities = int(gravityFindings) + 3*standings
)

// gravityOf orders findings by severity, and then puts those that need a person first.
func gravityOf(severity Severity, s standing) gravity {
	return gravityFindings + gravity(severity.rank()*standings+int(s))
}

// rankedResults holds results by gravity, until it is known how many of each there is room for.
type rankedResults struct {
	newSpool func() *spool.Spool
	lists    [gravities]sarifList
	// ends has the size of each list after each of its results.
	ends  [gravities][]int64
	total int
}

func (r *rankedResults) add(result sarifResult, place gravity) {
	r.total++
	ahead := 0
	for i := range place + 1 {
		ahead += r.lists[i].length
	}
	if ahead >= githubResults {
		return
	}
	list := &r.lists[place]
	if list.Spool == nil {
		list.Spool = r.newSpool()
	}
	appendItem(list, result)
	r.ends[place] = append(r.ends[place], list.Size())
}

// moveTo fills an empty list with the gravest results, and returns how many are left out.
func (r *rankedResults) moveTo(results *sarifList) int {
	for place, list := range r.lists {
		taken := min(list.length, githubResults-results.length)
		if taken == 0 {
			continue
		}
		if results.length > 0 {
			_ = results.WriteByte(',') // the spool keeps its first error
		}
		text, err := list.Section(0, r.ends[place][taken-1])
		if err == nil {
			_, err = io.Copy(results, text)
		}
		results.length, results.err = results.length+taken, cmp.Or(results.err, list.err, err)
	}
	return r.total - results.length
}

func (s *sarifArchive) addUnreadableForGitHub() {
	var state BaselineState
	if s.Baseline != nil {
		state = BaselineUnknown
	}
	message := "unreadable: " + s.Error + ". " + unreadableAdvice
	s.addErrorForGitHub(s.notCheckedResult(string(Unreadable), message, state))
}

// addErrorForGitHub adds no notification, since one that is an error means that the run failed (3.20.21).
func (s *sarifArchive) addErrorForGitHub(result sarifResult) {
	place := gravityUnchecked
	if s.flagged {
		place = gravityAlsoUnchecked
	}
	s.flagged, result.Level = true, "error"
	s.addResult(result, place)
}
