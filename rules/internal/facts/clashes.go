package facts

import "github.com/dasecheck/dasecheck/dase"

// entryNumber is an entry's index plus one, so that zero means no entry.
type entryNumber int32

func (n entryNumber) exists() bool { return n > 0 }
func (n entryNumber) index() int   { return int(n) - 1 }

// clash has the other entries whose pathnames get in an entry's way.
type clash struct{ same, sameFolded, asFolder entryNumber }

func (v *Survey) clashOf(e *dase.Entry) clash {
	if clashes := v.clashes(); e.Index < len(clashes) {
		return clashes[e.Index]
	}
	return clash{}
}

// findClashes returns each entry's clash, by its index.
func (v *Survey) findClashes() []clash {
	entries := v.entries
	// A file with more entries than the format holds seldom has as many names.
	const mostEntries = 1 << 16
	var (
		clashes = make([]clash, len(entries))
		exact   = make(map[string]entryNumber, min(len(entries), mostEntries))
		folded  = map[string]entryNumber{} // only the pathnames that folding changes
		lengths []bool                     // which ones some pathname has
	)
	for i, e := range entries {
		if v.Cancelled() {
			return clashes
		}
		name, number := e.Header.Pathname, entryNumber(i+1)
		if clashes[i].same = exact[name]; clashes[i].same.exists() {
			continue
		}
		key := dase.Fold(name)
		first := folded[key]
		if !first.exists() && key != name {
			if first = exact[key]; !first.exists() {
				folded[key] = number
			}
		}
		exact[name], clashes[i].sameFolded = number, first
		if len(name) >= len(lengths) {
			lengths = append(lengths, make([]bool, len(name)+1-len(lengths))...)
		}
		lengths[len(name)] = true
	}
	for i, e := range entries {
		if v.Cancelled() {
			break
		}
		name := e.Header.Pathname
		for at := 1; at < len(name) && !clashes[i].asFolder.exists(); at++ {
			if name[at] == '/' && lengths[at] && name[at-1] != '/' {
				clashes[i].asFolder = exact[name[:at]]
			}
		}
	}
	return clashes
}
