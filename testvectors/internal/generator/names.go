package generator

import (
	"path"
	"slices"
	"strings"
)

// Pathnames keep to what the folders of every system can hold, so that any lab
// can run every archive. The suite has the other characters.
const (
	letters     = "abcdefghijklmnopqrstuvwxyz0123456789"
	capitals    = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	punctuation = " !#$%&'()+,-.;=@[]^_`{}~"
	longestName = 255
	// longestPathname leaves room for the lab's folder within the 1024 octets of macOS.
	longestPathname = 800
)

// names are the pathnames that an archive has so far.
type names struct {
	files []string
	// taken has each file, and each folder with a slash after it, by its lower case.
	taken map[string]string
}

// add takes a pathname, unless some system would confuse it with one that is taken.
func (n *names) add(pathname string) bool {
	parts := map[string]string{strings.ToLower(pathname): pathname}
	for folder := path.Dir(pathname); folder != "."; folder = path.Dir(folder) {
		parts[strings.ToLower(folder)] = folder + "/"
	}
	for key, part := range parts {
		if earlier, isTaken := n.taken[key]; isTaken && (earlier != part || part == pathname) {
			return false
		}
	}
	if n.taken == nil {
		n.taken = map[string]string{}
	}
	for key, part := range parts {
		n.taken[key] = part
	}
	return true
}

func isPortable(pathname string) bool {
	for name := range strings.SplitSeq(strings.ToLower(pathname), "/") {
		stem, _, _ := strings.Cut(name, ".")
		stem = strings.TrimRight(stem, "0123456789$ ")
		isDevice := slices.Contains([]string{"con", "conin", "conout", "prn", "aux", "nul", "com", "lpt"}, stem)
		if name == "" || len(name) > longestName || isDevice || strings.TrimRight(name, ". ") != name {
			return false
		}
	}
	return len(pathname) <= longestPathname
}

func (a *archive) newPathname() string {
	for tries := 0; ; tries++ {
		draw := among(a.dice, "pathname", a.shortPathname, a.shortPathname, a.likePathname, a.longPathname)
		if tries > 0 {
			draw = a.shortPathname
		}
		if pathname := draw(); isPortable(pathname) && a.names.add(pathname) {
			a.names.files = append(a.names.files, pathname)
			return pathname
		}
	}
}

// newFolder returns the name of a folder at the top that nothing else will use.
func (a *archive) newFolder() string {
	for {
		if name := a.newName(a.between(1, 8)); isPortable(name) && !strings.Contains(name, "#") && a.names.add(name) {
			return name
		}
	}
}

// newName returns n characters. Most of a long name repeats, to keep the recipe short.
func (a *archive) newName(n int) string {
	name := make([]byte, min(n, 12))
	for i := range name {
		set := pick(a.dice, letters, among(a.dice, "characters", letters, letters, capitals, punctuation, "."))
		name[i] = set[a.between(0, len(set)-1)]
	}
	return string(name[:len(name)/2]) + strings.Repeat("x", n-len(name)) + string(name[len(name)/2:])
}

func (a *archive) shortPathname() string {
	pathname := a.newName(a.upTo(12)) + among(a.dice, "name ending", "", ".txt", ".xml", ".html", ".PNG", ".class", ".bin")
	if a.uses("folders") {
		for range a.upTo(6) {
			pathname = a.newName(a.upTo(8)) + "/" + pathname
		}
	}
	return pathname
}

// likePathname returns one that shares its start, its end or its folder with an earlier one.
func (a *archive) likePathname() string {
	if len(a.names.files) == 0 {
		return a.shortPathname()
	}
	other := pick(a.dice, a.names.files...)
	folder, name := path.Split(other)
	more := a.newName(a.upTo(3))
	return pick(a.dice, other+more, other[:a.between(1, len(other))], other[:len(other)-1]+more[:1],
		folder+more, more+"/"+name, more+"/"+other, name)
}

// longPathname returns one whose length is at an edge, in as few folders as can be, or in many.
func (a *archive) longPathname() string {
	left := max(a.near(pick(a.dice, 16, 32, 64, 100, 128, 256, 260, min(int(a.layout)/8, 512))), 1)
	folderLength := pick(a.dice, longestName, a.between(8, longestName))
	pathname := ""
	for ; left > folderLength+1; left -= folderLength + 1 {
		pathname += a.newName(folderLength) + "/"
	}
	return pathname + a.newName(left)
}
