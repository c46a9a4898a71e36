package mend

import "github.com/dasecheck/dasecheck/dase"

// Note is a change, a notice, or a reason to refuse.
type Note struct {
	// Pathname is that of the entry concerned, or "" for the archive as a whole.
	Pathname string
	Text     string

	// Effect is what a change does to the files that a receiver gets. The output
	// may differ from the input in those ways only.
	Effect Effect
	// Entry is the entry of the input that Effect applies to.
	Entry *dase.Entry
	// Name and Value are as Effect says.
	Name, Value string
}

// Effect is what a change does to the pathnames and MIME headers of an archive.
// It is empty for a change that only touches how they are stored.
type Effect string

// The effects.
const (
	Dropped   Effect = "dropped"    // the entry is left out
	Renamed   Effect = "renamed"    // its pathname becomes Name
	HeaderSet Effect = "header-set" // its MIME header Name gets Value
)

func (n Note) String() string {
	if n.Pathname == "" {
		return n.Text
	}
	return dase.Readable(n.Pathname) + ": " + n.Text
}
