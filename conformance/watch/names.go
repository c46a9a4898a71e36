package watch

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
)

// longestName leaves room for the endings of the reports within the 255 octets
// that file systems allow.
const longestName = 255 - len(fixEnding)

// numbered returns the nth name for a file: x.zip, x-2.zip, x-3.zip and so on.
func numbered(name string, n int) string {
	folder, base := filepath.Split(name)
	ending := filepath.Ext(base)
	if len(ending) > longestName/2 {
		ending = ""
	}
	stem := strings.TrimSuffix(base, ending)
	if n > 1 {
		ending = fmt.Sprintf("-%d%s", n, ending)
	}
	if room := longestName - len(ending); len(stem) > room {
		stem = strings.ToValidUTF8(stem[:room], "")
	}
	return folder + stem + ending
}

// place is the folders of the output among which the files of one name are divided.
type place struct {
	reports  string
	archives []string
}

var sorted = place{reportsFolder, []string{acceptedFolder, rejectedFolder, originalsFolder}}

// paths returns all that an archive of that name, with those segments, may take up.
func (p place) paths(name string, segments []int) (paths []string) {
	for _, ending := range []string{jsonEnding, htmlEnding, fixEnding} {
		paths = append(paths, filepath.Join(p.reports, name+ending))
	}
	for _, folder := range p.archives {
		paths = append(paths, filepath.Join(folder, name))
		for _, number := range segments {
			paths = append(paths, filepath.Join(folder, conformance.SegmentPath(name, number)))
		}
	}
	return paths
}

// freeName returns a name like the one wanted that is in use nowhere in the place.
// A name may come thousands of times, so it finds the end of the run by halving.
func (w *watcher) freeName(p place, wanted string, segments []int) (string, error) {
	wanted = w.withFreeFolders(p, wanted)
	used, free := 0, 0
	for n := 1; free != used+1; {
		switch taken, err := w.anyExists(p.paths(numbered(wanted, n), segments)); {
		case err != nil:
			return "", err
		case taken:
			used = n
		default:
			free = n
		}
		if n = (used + free) / 2; free == 0 {
			n = 2 * used
		}
	}
	return numbered(wanted, free), nil
}

func (w *watcher) anyExists(paths []string) (bool, error) {
	for _, path := range paths {
		if found, err := exists(filepath.Join(w.output, path)); found || err != nil {
			return found, err
		}
	}
	return false, nil
}

// withFreeFolders numbers each folder of a name that a file stands in the way of,
// as the archive a.zip does for a.zip/b.zip.
func (w *watcher) withFreeFolders(p place, name string) string {
	blocked := func(folder string) bool {
		return slices.ContainsFunc(append([]string{p.reports}, p.archives...), func(top string) bool {
			return isNoFolder(filepath.Join(w.output, top, folder))
		})
	}
	steps, free := strings.Split(name, string(filepath.Separator)), ""
	for _, step := range steps[:len(steps)-1] {
		wanted := filepath.Join(free, step)
		free = wanted
		for n := 2; blocked(free); n++ {
			free = numbered(wanted, n)
		}
	}
	return filepath.Join(free, steps[len(steps)-1])
}

// isNoFolder reports whether something other than a folder, or a link to one, is at the path.
func isNoFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// claimName returns the delivery's own name, and has the job move what holds it out of the way:
// an accepted archive to superseded, and its reports and its original to folders of that name within
// theirs. A rejected archive stays where it is, and its reports go to reports/rejected.
//
// It returns "" if a folder holds the name, since a folder is never moved.
func (w *watcher) claimName(j *job, wanted string, segments []int) (string, error) {
	name := numbered(w.withFreeFolders(sorted, wanted), 1)
	segments = slices.Concat(segments, w.segmentsAt(acceptedFolder, name), w.segmentsAt(originalsFolder, name))
	slices.Sort(segments)
	segments = slices.Compact(segments)

	held := place{reportsFolder, []string{acceptedFolder, originalsFolder}}
	shelf := place{
		filepath.Join(reportsFolder, supersededFolder),
		[]string{supersededFolder, filepath.Join(originalsFolder, supersededFolder)},
	}
	if w.reportsAreOnRejected(name) {
		shelf.reports = filepath.Join(reportsFolder, rejectedFolder)
	}
	shelved, err := w.freeName(shelf, name, segments)
	if err != nil {
		return "", err
	}

	var displaced []displacement
	to := shelf.paths(shelved, segments)
	for i, from := range held.paths(name, segments) {
		info, err := os.Lstat(filepath.Join(w.output, from))
		if err != nil {
			continue
		} else if !info.Mode().IsRegular() {
			return "", nil
		}
		// Segments cannot all be replaced at once, so their archive leaves first and comes last.
		stays := from == filepath.Join(acceptedFolder, name) && len(segments) == 0
		displaced = append(displaced, displacement{exactPath(from), exactPath(to[i]), stays})
	}
	if j.Displaced = displaced; len(displaced) > 0 {
		err = writeOctets(j.path(displacingMark), nil)
	}
	return name, err
}

// reportsAreOnRejected reports whether the reports under a name are those of a rejected archive.
func (w *watcher) reportsAreOnRejected(name string) bool {
	rejected, _ := w.anyExists([]string{filepath.Join(rejectedFolder, name)})
	overtaken, _ := w.anyExists([]string{
		filepath.Join(acceptedFolder, name), filepath.Join(reportsFolder, rejectedFolder, name+jsonEnding),
	})
	return rejected && !overtaken
}

// segmentsAt returns the numbers of the segments of an archive that was sorted, which has them all.
func (w *watcher) segmentsAt(folder, name string) (numbers []int) {
	path := filepath.Join(w.output, folder, name)
	if first, _ := exists(conformance.SegmentPath(path, 0)); first {
		for number := range (conformance.Target{Path: path}).Segments() {
			numbers = append(numbers, number)
		}
	}
	return numbers
}
