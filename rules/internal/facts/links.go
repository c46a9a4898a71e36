package facts

import (
	"fmt"
	"path"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
)

// linkIndex has what it takes to follow links. Each part is made when a rule first asks.
type linkIndex struct {
	// files has the pathnames of the entries that are not folders.
	files func() map[string]bool
	// namesakes lists those by their last name, case-folded, and folded by the whole.
	namesakes func() map[string][]string
	folded    func() map[string]string
	// reached has the pathnames that a link of another file leads to.
	reached func() map[string]bool
	gaps    func() linkGaps
}

// linkGaps says that some links may not have been found.
type linkGaps struct {
	exist bool
	// cause is empty if only faults that are reported anyway hide them.
	cause string
}

func (v *Survey) indexLinks() {
	eachFile := func(visit func(pathname string)) {
		for _, e := range v.entries {
			if name := e.Header.Pathname; name != "" && !strings.HasSuffix(name, "/") {
				visit(name)
			}
		}
	}
	v.links.files = sync.OnceValue(func() map[string]bool {
		files := make(map[string]bool, len(v.entries))
		eachFile(func(name string) { files[name] = true })
		return files
	})
	v.links.folded = sync.OnceValue(func() map[string]string {
		folded := map[string]string{}
		eachFile(func(name string) { folded[dase.Fold(name)] = name })
		return folded
	})
	v.links.namesakes = sync.OnceValue(func() map[string][]string {
		const most = 100 // to choose from
		namesakes := map[string][]string{}
		eachFile(func(name string) {
			if last := lastName(name); len(namesakes[last]) < most {
				namesakes[last] = append(namesakes[last], name)
			}
		})
		return namesakes
	})
	v.links.reached = sync.OnceValue(v.followAll)
	v.links.gaps = sync.OnceValue(v.findLinkGaps)
}

func lastName(pathname string) string {
	return dase.Fold(pathname[strings.LastIndexAny(pathname, `/\`)+1:])
}

func (v *Survey) linksOf(e *dase.Entry) []markup.Link {
	if f := v.files.Of(e); f != nil {
		return f.Links
	}
	return nil
}

func (v *Survey) followAll() map[string]bool {
	reached, files := map[string]bool{}, v.links.files()
	for _, e := range v.entries {
		for _, link := range v.linksOf(e) {
			if to := link.Resolve(e.Header.Pathname); files[to.Pathname] && !to.AboveTop {
				reached[to.Pathname] = reached[to.Pathname] || to.Pathname != e.Header.Pathname
			}
		}
	}
	return reached
}

func (v *Survey) findLinkGaps() linkGaps {
	gaps, others := linkGaps{exist: !v.allEntries || !v.allListings}, 0
	for _, e := range v.entries {
		switch f := v.files.Of(e); {
		case f == nil:
			gaps.exist = gaps.exist || inside.TypeOf(e).Format().Syntax != markup.None
		case f.LinksUnseen == "":
		case gaps.cause == "":
			gaps = linkGaps{true, inFile(e, f.LinksUnseen)}
		default:
			others++
		}
	}
	if others > 0 {
		gaps.cause += fmt.Sprintf(" (and the links of %d more were not all read)", others)
	}
	return gaps
}

// WhyUnseen names the limit, if there is one, that may have kept some of a subject from being found.
func (v *Survey) WhyUnseen(id SubjectID) string {
	if id == OnLink {
		return v.links.gaps().cause
	}
	return ""
}

// CountLinks returns the number of links, and of those that have a scheme or a host.
func (v *Survey) CountLinks() (found, external int) {
	if v.files == nil {
		return 0, 0
	}
	for _, e := range v.entries {
		links := v.linksOf(e)
		found += len(links)
		for i := range links {
			if links[i].IsExternal() {
				external++
			}
		}
	}
	return found, external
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

func linked(s *Scope) bool {
	if s.links.reached()[s.entry.Header.Pathname] {
		return true
	}
	gaps := s.links.gaps()
	s.needFor(gaps.cause)
	s.need(!gaps.exist)
	return false
}

func (s *Scope) visitLinks(visit func(SubjectID)) {
	links := s.linksOf(s.entry)
	for i := range links {
		s.link, s.resolved = &links[i], false
		visit(OnLink)
	}
}

func (s *Scope) destination() *markup.Destination {
	if !s.resolved {
		s.leadsTo, s.resolved = s.link.Resolve(s.entry.Header.Pathname), true
	}
	return &s.leadsTo
}

func (s *Scope) linkFound() bool {
	to := s.destination()
	if to.External || to.AboveTop {
		return false
	}
	return s.links.files()[to.Pathname] || !s.need(s.allEntries)
}

// nearMiss returns the file that differs from the link's only in letter case, or else the
// one of that name whose folders are most like the link's. At most one is not empty.
func (s *Scope) nearMiss() (otherCase, otherFolder string) {
	to := s.destination()
	if to.External || s.linkFound() {
		return "", ""
	}
	wanted := dase.Fold(to.Pathname)
	if name := s.links.folded()[wanted]; name != "" && !to.AboveTop {
		return name, ""
	}
	best := -1
	for _, name := range s.links.namesakes()[lastName(wanted)] {
		score := 2 * commonEnd(dase.Fold(name), wanted)
		if path.Base(name) == path.Base(to.Pathname) {
			score++
		}
		if score > best {
			best, otherFolder = score, name
		}
	}
	return "", otherFolder
}

// commonEnd counts the names, from the last, that two pathnames share.
func commonEnd(x, y string) (names int) {
	for ; x != "." && x != "/" && path.Base(x) == path.Base(y); names++ {
		x, y = path.Dir(x), path.Dir(y)
	}
	return names
}

// Where returns the line and column in the entry's content that a finding is about, and the link,
// if it is about one. at is the field that the finding points to, or nil.
func (s *Scope) Where(id SubjectID, at *Field) (position markup.Position, target string) {
	switch {
	case id == OnLink:
		return s.link.Position, s.link.Target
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
			"empty in a CSS file.", func(s *Scope) string { return s.link.Place.Element }),
		fact("linkAttribute", "The attribute that has it, such as `src`; empty if there is none.",
			func(s *Scope) string { return s.link.Place.Attribute }),
		fact("linkFollowed", "Whether it has no scheme and no host, and neither has its base.",
			func(s *Scope) bool { return !s.destination().External }),
		fact("linkScheme", "Its scheme in lower case, such as `https` or `data`; empty if it has none.",
			func(s *Scope) string { return s.destination().Scheme }),
		fact("linkHost", "Its host in lower case, without user or port; empty if it has none.",
			func(s *Scope) string { return s.destination().Host }),
		fact("linkPathname", "The pathname that it leads to, if it is followed.",
			func(s *Scope) string { return s.destination().Pathname }),
		fact("linkAboveTop", "Whether it climbs above the top of the archive.",
			func(s *Scope) bool { return s.destination().AboveTop }),
		fact("linkFound", "Whether it leads to a file of the archive.", (*Scope).linkFound),
		fact("linkInOtherCase", "If it does not, a pathname that differs only in letter case; otherwise empty.",
			func(s *Scope) string { name, _ := s.nearMiss(); return name }),
		fact("linkInOtherFolder", "Failing that, the pathname of a file of the same name in another folder.",
			func(s *Scope) string { _, name := s.nearMiss(); return name }),
	}
	for _, f := range fields {
		f.needing(inside.NeedLinks).at(dataSpan)
	}
	return &Group{Title: "The link", Fields: fields}
}
