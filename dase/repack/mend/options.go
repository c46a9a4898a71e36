package mend

import "fmt"

// Options adjust [NewWith]. With the zero value, every file is kept.
type Options struct {
	Unlisted Unlisted
	// Exclude, if set, is given each mended pathname. It returns why that file is
	// to be left out, or "" to keep it. Such a file need not be sound.
	Exclude func(pathname string) (why string)
	// Edit, if set, may alter the MIME headers and the method of each item once
	// it is mended. It returns the changes that it made.
	Edit func(*Item) []Note
	// Brief keeps only the first change, notice and refusal. It saves memory where
	// the only question is whether the archive can be mended, and into what.
	Brief bool
	// AllRefusals keeps every refusal, even with Brief.
	AllRefusals bool
}

// Unlisted says what to do with an entry that the directory leaves out.
type Unlisted uint8

// The choices.
const (
	KeepUnlisted   Unlisted = iota // list it, with a notice
	DropUnlisted                   // take it as deleted
	RefuseUnlisted                 // leave the choice to a person
)

// ParseUnlisted reads "keep", "drop" or "refuse".
func ParseUnlisted(word string) (Unlisted, error) {
	switch word {
	case "keep":
		return KeepUnlisted, nil
	case "drop":
		return DropUnlisted, nil
	case "refuse":
		return RefuseUnlisted, nil
	}
	return 0, fmt.Errorf("%q is not keep, drop or refuse", word)
}
