package facts

import (
	"iter"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
)

// linkInHand is the link that rules are being applied to. The rest is worked out when a rule first asks.
type linkInHand struct {
	*markup.Link
	// from is the pathname that the link starts from.
	from string

	leadsTo  markup.Destination
	resolved bool
	near     nearMiss
	searched bool
}

// linksOf yields the links of an entry that can be judged, each with the pathname that it starts from.
// A link is valid until the next.
func (v *Survey) linksOf(e *dase.Entry) iter.Seq2[*markup.Link, string] {
	return func(yield func(*markup.Link, string) bool) {
		f := v.files.Of(e)
		if f == nil {
			return
		}
		for link := range f.Links.All() {
			from, judged := e.Header.Pathname, true
			if link.Variable != "" {
				from, judged = v.placeVariable(link, from)
			}
			if v.Cancelled() || (judged && !yield(link, from)) {
				return
			}
		}
	}
}

// CountLinks returns the number of links, and of those that lead to another host or scheme.
func (v *Survey) CountLinks() (found, notFollowed int) {
	for _, e := range v.entries {
		if f := v.files.Of(e); f != nil {
			found += f.Links.Count
			notFollowed += f.Links.NotFollowed
		}
	}
	return found, notFollowed
}

// CountNested returns the number of entries in nested archives.
func (v *Survey) CountNested() (total int) {
	for i := 0; v.files != nil && i < len(v.entries); i++ {
		if f := v.files.Of(v.entries[i]); f != nil && f.Nested != nil {
			total += len(f.Nested.Pathnames)
		}
	}
	return total
}

func (s *Scope) visitLinks(visit func(SubjectID)) {
	for link, from := range s.linksOf(s.entry) {
		s.link.Link, s.link.from, s.link.resolved, s.link.searched = link, from, false, false
		visit(OnLink)
	}
}

func (s *Scope) destination() *markup.Destination {
	if !s.link.resolved {
		s.link.leadsTo, s.link.resolved = s.link.Resolve(s.link.from), true
	}
	return &s.link.leadsTo
}

// fileAt returns the entry that a link leads to, or nil.
func (v *Survey) fileAt(link *markup.Link, to *markup.Destination) *dase.Entry {
	if link.Broken || to.External || to.AboveTop {
		return nil
	}
	return v.names.files()[to.Pathname]
}

func (s *Scope) linkFound() bool {
	to := s.destination()
	if s.link.Broken || to.External || to.AboveTop {
		return false
	}
	return s.fileAt(s.link.Link, to) != nil || !s.need(s.allEntries)
}

// linkFolder returns the folder that a link leads to in place of a file, with its final slash.
// The top of the archive is the folder "".
func (s *Scope) linkFolder() (folder string, exists bool) {
	to := s.destination()
	if to.External || to.AboveTop || s.link.Broken || s.linkFound() {
		return "", false
	}
	if folder = to.Pathname; folder != "" && !strings.HasSuffix(folder, "/") {
		folder += "/"
	}
	return folder, s.hasFolder(folder)
}

func (s *Scope) linkFolderIndex() string {
	if folder, exists := s.linkFolder(); exists && s.names.files()[folder+"index.html"] != nil {
		return folder + "index.html"
	}
	return ""
}

func (s *Scope) linkNearMiss() nearMiss {
	to := s.destination()
	if s.link.Broken || (to.External && !s.link.IsOnDisk()) || s.linkFound() {
		return nearMiss{}
	}
	if !s.link.searched {
		s.link.near, s.link.searched = nearMiss{}, true
		switch {
		case to.External:
			s.link.near.otherFolder = s.namesake(s.link.Target, s.link.from)
		case to.AboveTop:
			s.link.near.otherFolder = s.namesake(to.Pathname, s.link.from)
		default:
			s.link.near = s.nearMiss(to.Pathname, s.link.from)
		}
	}
	return s.link.near
}

// LinkNames returns what a waiver can know the link in scope by: its target, that without
// its query and fragment, and the pathname that it leads to. One that adds nothing is empty.
func (s *Scope) LinkNames() (names [3]string) {
	names[0] = s.link.Target
	path := s.link.Target
	if i := strings.IndexAny(path, "?#"); i >= 0 {
		path = path[:i]
		names[1] = path
	}
	if to := s.destination(); !to.AboveTop && to.Pathname != path {
		names[2] = to.Pathname
	}
	return names
}

// Where returns the line and column in the entry's content that a finding is about, and the link,
// if it is about one. at is the field that the finding points to, or nil.
func (s *Scope) Where(id SubjectID, at *Field) (position markup.Position, target string) {
	switch {
	case id == OnLink:
		return s.link.Position, strings.Clone(s.link.Target) // or a report would keep all the file's links
	case at != nil && at.position != nil && s.entry != nil:
		return at.position(s), ""
	}
	return markup.Position{}, ""
}

func linkGroup() *Group {
	fields := []*Field{
		fact("linkTarget", "The link as it is written, with the escapes of its file's syntax undone.",
			func(s *Scope) string { return s.link.Target }),
		fact("linkLine", "The line on which it starts, from 1.", func(s *Scope) int { return int(s.link.Line) }),
		fact("linkColumn", "The column, in characters, from 1.", func(s *Scope) int { return int(s.link.Column) }),
		fact("linkElement", "The element that has it, such as `img` or `style`, or `xml-stylesheet`; "+
			"empty in a CSS file.", func(s *Scope) string { return s.link.Element }),
		fact("linkAttribute", "The attribute that has it, such as `src`; empty if there is none.",
			func(s *Scope) string { return s.link.Attribute }),
		fact("linkFollowed", "Whether it has no scheme and no host, and neither has its base.",
			func(s *Scope) bool { return !s.destination().External }),
		fact("linkToDisk", "Whether it leads to its author's disk, by `file:` or a drive letter.",
			func(s *Scope) bool { return s.link.IsOnDisk() }),
		fact("linkBroken", "Whether it is in a `url()` that a browser cannot read.",
			func(s *Scope) bool { return s.link.Broken }),
		fact("linkScheme", "Its scheme in lower case, such as `https` or `data`; empty if it has none.",
			func(s *Scope) string { return s.destination().Scheme }),
		fact("linkHost", "Its host in lower case, without user or port; empty if it has none.",
			func(s *Scope) string { return s.destination().Host }),
		fact("linkPathname", "The pathname that it leads to, if it is followed.",
			func(s *Scope) string { return s.destination().Pathname }),
		fact("linkAboveTop", "Whether it climbs above the top of the archive.",
			func(s *Scope) bool { return s.destination().AboveTop }),
		fact("linkFound", "Whether it leads to a file of the archive.", (*Scope).linkFound),
		fact("linkToFolder", "If it does not, whether it leads to a folder.",
			func(s *Scope) bool { _, exists := s.linkFolder(); return exists }),
		fact("linkFolderIndex", "The pathname of that folder's `index.html`, or empty.", (*Scope).linkFolderIndex),
		fact("linkInOtherCase", "If it is not found, a pathname that differs only in letter case, or empty.",
			func(s *Scope) string { return s.linkNearMiss().otherCase }),
		fact("linkInOtherForm", "The same for one that differs only in Unicode normalisation.",
			func(s *Scope) string { return s.linkNearMiss().otherForm }),
		fact("linkInOtherFolder", "Failing those, the pathname of a file of the same name in another folder.",
			func(s *Scope) string { return s.linkNearMiss().otherFolder }),
	}
	for _, f := range fields {
		f.needing(inside.NeedLinks).at(dataSpan)
	}
	return &Group{Title: "The link", Fields: fields}
}
