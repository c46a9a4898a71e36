package facts

import (
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/dasecheck/dasecheck/dase"
)

// nameIndex finds files by their pathnames. Each part is made when a rule first asks,
// and a search in it costs the length of one pathname for each step of a binary search.
type nameIndex struct {
	// files has the last entry of each pathname that is not a folder's.
	files func() map[string]*dase.Entry
	// sorted has all the pathnames.
	sorted func() []string
	// byEnding has the files in the order of their keys, so those that end alike lie together.
	byEnding func() []keyedName
}

type keyedName struct{ key, pathname string }

func isFile(e *dase.Entry) bool {
	return e.Header.Pathname != "" && !strings.HasSuffix(e.Header.Pathname, "/")
}

func (v *Survey) indexNames() {
	v.names.files = sync.OnceValue(func() map[string]*dase.Entry {
		files := make(map[string]*dase.Entry, len(v.entries))
		for _, e := range v.entries {
			if isFile(e) && !v.Cancelled() {
				files[e.Header.Pathname] = e
			}
		}
		return files
	})
	v.names.sorted = sync.OnceValue(func() []string {
		return sortUnlessCancelled(v, slices.Clone(v.pathnames()), strings.Compare)
	})
	v.names.byEnding = sync.OnceValue(func() (list []keyedName) {
		for _, e := range v.entries {
			if isFile(e) && !v.Cancelled() {
				list = append(list, keyedName{endingKey(e.Header.Pathname), e.Header.Pathname})
			}
		}
		return sortUnlessCancelled(v, list, compareKeys)
	})
}

// sortUnlessCancelled takes all names for equal once the work is cancelled, which ends a sort in one pass.
func sortUnlessCancelled[T any](v *Survey, names []T, compare func(x, y T) int) []T {
	slices.SortFunc(names, func(x, y T) int {
		if v.Cancelled() {
			return 0
		}
		return compare(x, y)
	})
	return names
}

func compareKeys(x, y keyedName) int {
	if order := strings.Compare(x.key, y.key); order != 0 {
		return order
	}
	return strings.Compare(x.pathname, y.pathname)
}

// hasFolder takes a folder with its final slash, or "" for the top.
func (v *Survey) hasFolder(folder string) bool {
	sorted := v.names.sorted()
	i, _ := slices.BinarySearch(sorted, folder)
	return i < len(sorted) && strings.HasPrefix(sorted[i], folder)
}

// loosely returns one spelling for all that differ in letter case or Unicode normalisation.
func loosely(pathname string) string { return dase.Fold(norm.NFC.String(pathname)) }

// endingKey spells a pathname loosely and backwards, with a slash after each of its names.
func endingKey(pathname string) string {
	key := []byte("/" + strings.ReplaceAll(loosely(pathname), `\`, "/"))
	slices.Reverse(key)
	return string(key)
}

// nearMiss is the file that a pathname of no file may have been meant for. At most one field is set.
type nearMiss struct{ otherCase, otherForm, otherFolder string }

func (v *Survey) nearMiss(wanted, from string) nearMiss {
	switch name := v.namesake(wanted, from); {
	case name == "":
		return nearMiss{}
	case norm.NFC.String(name) == norm.NFC.String(wanted):
		return nearMiss{otherForm: name}
	case loosely(name) == loosely(wanted):
		return nearMiss{otherCase: name}
	default:
		return nearMiss{otherFolder: name}
	}
}

// namesake returns the file of the same name whose folders, from the last, are most like those of
// the pathname. Of several, it prefers one near the file from. It returns "" if there is none.
func (v *Survey) namesake(pathname, from string) (best string) {
	// A message quotes the result. With a far longer one, a short link would cost far more than its size.
	const mostLonger = 1024
	// Of sorted keys, those that share the longest start with a key lie next to its place.
	const neighbours = 16
	list, key := v.names.byEnding(), endingKey(pathname)
	place, _ := slices.BinarySearchFunc(list, keyedName{key: key}, compareKeys)
	var mostNames, nearest int
	for _, candidate := range list[max(place-neighbours, 0):min(place+neighbours, len(list))] {
		names := strings.Count(key[:sharedStart(candidate.key, key)], "/")
		if names == 0 || names < mostNames || len(candidate.pathname) > len(pathname)+mostLonger {
			continue
		}
		nearness := sharedStart(candidate.pathname, from)
		if candidate.key == key {
			return candidate.pathname
		} else if names > mostNames || nearness > nearest {
			best, mostNames, nearest = candidate.pathname, names, nearness
		}
	}
	return best
}

// sharedStart counts the octets at the start of x and y that are the same.
func sharedStart(x, y string) (n int) {
	for n < len(x) && n < len(y) && x[n] == y[n] {
		n++
	}
	return n
}
