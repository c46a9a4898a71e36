package reports

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	// fewNamesakes is how many archives with one path are compared one by one. A ledger has
	// thousands, and those are looked up.
	fewNamesakes = 32
	// mostLookups bounds the tables of one path, and the labels that a search follows.
	mostLookups = 8
)

// namesakes is the archives of a baseline that have one path, as in a ledger or a merge of sites.
type namesakes struct {
	all      []*earlier // oldest first
	compared bool       // whether any has a successor

	// These are made when they are first needed.
	byLabel map[label][]*earlier
	tables  map[string]labelTable // by their keys
}

type label struct{ key, value string }

// labelTable has the latest archive for each combination of values of some labels, under
// the archive's own hash and under anyHash.
type labelTable map[labelledFile]*earlier

type labelledFile struct{ values, sha256 string }

const anyHash = "any"

func (n *namesakes) add(e *earlier) {
	n.all, n.byLabel, n.tables = append(n.all, e), nil, nil
}

// closest returns the archive that shares most labels with a, then the same file, then the latest.
func (n *namesakes) closest(a *Archive) *earlier {
	if len(n.all) <= fewNamesakes {
		return closestOf(n.all, a)
	}
	keys := n.sharedKeys(a.Labels)
	table, values := n.tableFor(keys), valuesOf(a.Labels, keys)
	if e := cmp.Or(table[labelledFile{values, a.SHA256}], table[labelledFile{values, anyHash}]); e != nil {
		return e
	}
	// No one archive has all those labels. The choice is among the latest few that have each.
	candidates := []*earlier{n.all[len(n.all)-1]}
	for _, key := range keys[:min(len(keys), mostLookups)] {
		sharers := n.byLabel[label{key, a.Labels[key]}]
		candidates = append(candidates, sharers[max(len(sharers)-fewNamesakes, 0):]...)
	}
	return closestOf(candidates, a)
}

// sharedKeys returns, in order, the keys of the labels that some namesake has with the same value.
func (n *namesakes) sharedKeys(labels Labels) (keys []string) {
	if n.byLabel == nil {
		n.byLabel, n.tables = map[label][]*earlier{}, map[string]labelTable{}
		for _, e := range n.all {
			for key, value := range e.labels {
				n.byLabel[label{key, value}] = append(n.byLabel[label{key, value}], e)
			}
		}
	}
	for key, value := range labels {
		if n.byLabel[label{key, value}] != nil {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// tableFor returns nil once there are too many tables.
func (n *namesakes) tableFor(keys []string) labelTable {
	name := fmt.Sprintf("%q", keys)
	if table := n.tables[name]; table != nil || len(n.tables) == mostLookups {
		return table
	}
	table := labelTable{}
	for _, e := range n.all {
		if e.hasLabels(keys) {
			values := valuesOf(e.labels, keys)
			table[labelledFile{values, e.sha256}], table[labelledFile{values, anyHash}] = e, e
		}
	}
	n.tables[name] = table
	return table
}

func (e *earlier) hasLabels(keys []string) bool {
	for _, key := range keys {
		if _, ok := e.labels[key]; !ok {
			return false
		}
	}
	return true
}

func valuesOf(labels Labels, keys []string) string {
	var values []byte
	for _, key := range keys {
		values = fmt.Appendf(values, "%q", labels[key])
	}
	return string(values)
}

func closestOf(candidates []*earlier, a *Archive) *earlier {
	var best *earlier
	bestScore := -1
	for _, e := range candidates {
		score := 0
		for key, value := range a.Labels {
			if theirs, ok := e.labels[key]; ok && theirs == value {
				score += 2
			}
		}
		if e.sha256 == a.SHA256 {
			score++
		}
		if score > bestScore || (score == bestScore && e.number > best.number) {
			best, bestScore = e, score
		}
	}
	return best
}
