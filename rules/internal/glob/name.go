package glob

import "strings"

// namePattern is a choice for one name at any depth, with at most one star, such as "*.key"
// or ".git/". Most choices are such. A regular expression would take a hundred times as
// long over them, and the pathnames in nested archives can run to many megabytes.
type namePattern struct {
	before, after string // the star
	hasStar       bool
	folderOnly    bool
}

// newNamePattern returns nil for any other choice.
func newNamePattern(pattern string, mode Mode) *namePattern {
	name, folderOnly := strings.CutSuffix(pattern, "/")
	if name == "" || name == "." || strings.ContainsAny(name, `/\?[{`) || strings.Count(name, "*") > 1 {
		return nil
	}
	if mode != Exact {
		name = strings.ToLower(name)
	}
	p := &namePattern{folderOnly: folderOnly}
	p.before, p.after, p.hasStar = strings.Cut(name, "*")
	return p
}

// match tries those names of a pathname that hold the literal.
func (p *namePattern) match(pathname, literal string, mode Mode) bool {
	for {
		at := strings.Index(pathname, literal)
		if at < 0 {
			return false
		}
		start := strings.LastIndexByte(pathname[:at], '/') + 1
		name, below, isFolder := strings.Cut(pathname[start:], "/")
		inPlace := mode == Loose || below == ""
		if p.folderOnly {
			inPlace = isFolder
		}
		if inPlace && p.fits(name) {
			return true
		}
		if !isFolder {
			return false
		}
		pathname = below
	}
}

func (p *namePattern) fits(name string) bool {
	rest, found := strings.CutPrefix(name, p.before)
	if p.hasStar {
		return found && strings.HasSuffix(rest, p.after)
	}
	return found && rest == ""
}
