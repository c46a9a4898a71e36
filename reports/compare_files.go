package reports

import (
	"cmp"
	"slices"
	"strings"
)

// fileList is what a report knows of the files in an archive.
type fileList struct {
	Files []listedFile
	// Whole says that the archive has no file beyond these.
	Whole bool
}

type listedFile struct {
	Pathname, PathnameHex string
	FileState
	// Decoded says that the size and CRC are those of the content, and not merely declared.
	Decoded bool
}

// fileList leaves out the entries for folders, which ZIP tools add or omit as they please.
func (a *Archive) fileList() fileList {
	list := fileList{Whole: a.listsEveryEntry()}
	for i := range a.Entries {
		e := &a.Entries[i]
		if strings.HasSuffix(e.Pathname, "/") && e.SizeUncompressed == 0 {
			continue
		}
		f := listedFile{e.Pathname, e.PathnameHex, FileState{e.SizeUncompressed, e.CRC32, orEmpty(e.MIME)}, false}
		// What a wrong password decodes to is not the content.
		if e.ComputedCRC32 != nil && (e.Data == "verified" || e.Data == "mismatch") {
			f.CRC32, f.Decoded = *e.ComputedCRC32, true
		}
		list.Files = append(list.Files, f)
	}
	return list
}

func (a *Archive) listsEveryEntry() bool {
	hidesEntries := func(u Unchecked) bool {
		return slices.Contains([]string{"entry-limit", "recovery-limit", "trailer-limit", "missing-segment"}, u.Reason)
	}
	hasEnd := slices.ContainsFunc(a.Layout, func(r Region) bool { return r.Kind == "trailer" })
	return hasEnd && len(a.Entries) == a.Counts.Entries &&
		!slices.ContainsFunc(a.Unchecked, hidesEntries) && !slices.ContainsFunc(a.Findings, Finding.losesEntries)
}

// fileIndex finds the files of a list by pathname.
type fileIndex struct {
	fileList
	byName map[fileName][]*listedFile
}

type fileName struct{ text, hex string }

func (f *listedFile) name() fileName { return fileName{f.Pathname, f.PathnameHex} }

func indexFiles(list fileList) *fileIndex {
	x := &fileIndex{list, make(map[fileName][]*listedFile, len(list.Files))}
	for i := range list.Files {
		f := &list.Files[i]
		x.byName[f.name()] = append(x.byName[f.name()], f)
	}
	return x
}

// compareFiles returns the differences that are certain, by pathname. Compared says
// that there are no others. It costs no more than the later list and the differences.
func compareFiles(before *fileIndex, now fileList) (changes []FileChange, compared bool) {
	changes, compared = []FileChange{}, before.Whole && now.Whole
	note := func(f *listedFile, kind FileChangeKind, from, to *FileState) {
		changes = append(changes, FileChange{f.Pathname, f.PathnameHex, kind, from, to})
	}
	// Files that share a pathname are paired in the order in which they come.
	met, paired := make(map[fileName]int, len(now.Files)), make(map[*listedFile]bool, len(now.Files))
	for i := range now.Files {
		f := &now.Files[i]
		unpaired := before.byName[f.name()][met[f.name()]:]
		if len(unpaired) == 0 {
			if before.Whole {
				note(f, FileAdded, nil, &f.FileState)
			}
			continue
		}
		old := unpaired[0]
		met[f.name()], paired[old] = met[f.name()]+1, true
		compared = compared && old.Decoded && f.Decoded
		if !old.sameContent(&f.FileState) || !old.sameHeaders(&f.FileState) {
			note(f, FileChanged, &old.FileState, &f.FileState)
		}
	}
	for i := 0; now.Whole && i < len(before.Files); i++ {
		if old := &before.Files[i]; !paired[old] {
			note(old, FileRemoved, &old.FileState, nil)
		}
	}
	slices.SortStableFunc(changes, func(x, y FileChange) int { return cmp.Compare(x.Pathname, y.Pathname) })
	return changes, compared
}

func (s *FileState) sameContent(other *FileState) bool {
	return s.Size == other.Size && s.CRC32 == other.CRC32
}

// sameHeaders ignores the order of the headers and the letter case of their names. It
// ignores repeats too, since a header may stand in one extension field or in both.
func (s *FileState) sameHeaders(other *FileState) bool {
	return slices.Equal(s.MIME, other.MIME) || slices.Equal(headerSet(s.MIME), headerSet(other.MIME))
}

func headerSet(headers []MIMEHeader) []string {
	set := make([]string, len(headers))
	for i, h := range headers {
		set[i] = strings.ToLower(h.Name) + "\x00" + h.Value
	}
	slices.Sort(set)
	return slices.Compact(set)
}
