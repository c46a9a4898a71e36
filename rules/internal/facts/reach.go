package facts

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// linkIndex has what following all the links gives. Each part is made when a rule first asks.
type linkIndex struct {
	// gaps is for all the files.
	gaps func() linkGaps
	// linked has the pathnames that a link of another file leads to.
	linked func() map[string]bool
	// fromStart is what links lead to from the start page, in any number of steps.
	fromStart func() reach
	variables func() map[string]*variableUsers
}

type reach struct {
	pathnames map[string]bool
	// gaps is for those files alone. What lies out of reach cannot bring more within it.
	gaps linkGaps
}

func (v *Survey) indexLinks() {
	v.links.gaps = sync.OnceValue(func() linkGaps { return v.findLinkGaps(v.entries) })
	v.links.linked = sync.OnceValue(v.followAll)
	v.links.fromStart = sync.OnceValue(v.followFromStart)
	v.links.variables = sync.OnceValue(v.findVariableUsers)
}

// follow calls visit for the file that each link of an entry leads to.
func (v *Survey) follow(e *dase.Entry, visit func(*dase.Entry)) {
	for link, from := range v.linksOf(e) {
		to := link.Resolve(from)
		if file := v.fileAt(link, &to); file != nil {
			visit(file)
		}
	}
}

func (v *Survey) followAll() map[string]bool {
	linked := map[string]bool{}
	for _, e := range v.entries {
		v.follow(e, func(file *dase.Entry) {
			if file.Header.Pathname != e.Header.Pathname {
				linked[file.Header.Pathname] = true
			}
		})
	}
	return linked
}

func (v *Survey) followFromStart() reach {
	reached := map[string]bool{}
	var queue []*dase.Entry
	visit := func(file *dase.Entry) {
		if file != nil && !reached[file.Header.Pathname] {
			reached[file.Header.Pathname] = true
			queue = append(queue, file)
		}
	}
	for _, pathname := range v.delivery.Start {
		visit(v.names.files()[pathname])
	}
	for next := 0; next < len(queue); next++ {
		v.follow(queue[next], visit)
	}
	gaps := v.findLinkGaps(queue)
	if i := slices.IndexFunc(queue, v.isMislabelled); i >= 0 && gaps.cause == "" {
		gaps = linkGaps{exist: true, cause: inFile(queue[i], v.files.Of(queue[i]).LabelFault), damaged: true}
	}
	return reach{reached, gaps}
}

// isMislabelled reports whether the headers of a page or a style sheet hide its links. To rules
// about links that is no gap, since it is a finding of its own, which a waiver must be able to lift.
func (v *Survey) isMislabelled(e *dase.Entry) bool {
	f := v.files.Of(e)
	return f != nil && f.LabelFault != "" && media.Type{Name: f.Type.Name}.Format().Syntax != markup.None
}

// linkGaps says that some links may not have been found.
type linkGaps struct {
	exist bool
	// cause is empty if only faults that are reported anyway hide them.
	cause string
	// damaged says that the cause is a fault in a file, and no limit.
	damaged bool
}

func (v *Survey) findLinkGaps(entries []*dase.Entry) linkGaps {
	gaps, others := linkGaps{exist: !v.allEntries || !v.allListings}, 0
	for _, e := range entries {
		switch f := v.files.Of(e); {
		case f == nil:
			gaps.exist = gaps.exist || inside.TypeOf(e).Format().Syntax != markup.None
		case f.LinksUnseen == "":
		case gaps.cause == "":
			gaps = linkGaps{exist: true, cause: inFile(e, f.LinksUnseen), damaged: f.LinksHidden}
		default:
			others++
		}
	}
	if others > 0 {
		gaps.cause += fmt.Sprintf(" (and the links of %d more were not all read)", others)
	}
	return gaps
}

// WhyUnseen names the limit or the damage, if there is either, that may have kept some of a subject from being found.
func (v *Survey) WhyUnseen(id SubjectID) (cause string, damaged bool) {
	if id != OnLink {
		return "", false
	}
	gaps := v.links.gaps()
	return gaps.cause, gaps.damaged
}

// needAllLinks records an unknown fact if a link that was not found might change it.
func (s *Scope) needAllLinks(gaps linkGaps) {
	if gaps.damaged {
		s.needWhole(gaps.cause)
	} else {
		s.needFor(gaps.cause)
	}
	s.need(!gaps.exist)
}

func linked(s *Scope) bool {
	found := s.links.linked()[s.entry.Header.Pathname]
	if !found {
		s.needAllLinks(s.links.gaps())
	}
	return found
}

var errNoStart = errors.New("it uses reached, but the profile has no start")

func reached(s *Scope) bool {
	if len(s.delivery.Start) == 0 {
		s.Err = cmp.Or(s.Err, errNoStart)
		return false
	}
	r := s.links.fromStart()
	found := r.pathnames[s.entry.Header.Pathname]
	if !found {
		s.needAllLinks(r.gaps)
	}
	return found
}
