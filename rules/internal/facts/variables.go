package facts

import (
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/markup"
)

// variableUsers says where a custom property of CSS is used. A browser resolves a url() in
// its value from the style sheet that has the var(), and not from the one that sets it.
type variableUsers struct {
	// places has one for each folder and base.
	places []linkStart
	// partial says that there may be more places.
	partial bool
}

// linkStart is a place that links are resolved from.
type linkStart struct{ pathname, base string }

func folderOf(pathname string) string { return pathname[:strings.LastIndexByte(pathname, '/')+1] }

func (v *Survey) findVariableUsers() map[string]*variableUsers {
	// Each link in a value is tried from each place, so the places must be few and short.
	const mostPlaces, longestPlace = 8, 512
	index := map[string]*variableUsers{}
	for _, e := range v.entries {
		f := v.files.Of(e)
		if f == nil || v.Cancelled() {
			continue
		}
		for _, use := range f.Variables {
			users := index[use.Name]
			if users == nil {
				users = new(variableUsers)
				index[use.Name] = users
			}
			place := linkStart{e.Header.Pathname, use.Base}
			isAlike := func(other linkStart) bool {
				return folderOf(other.pathname) == folderOf(place.pathname) && other.base == place.base
			}
			switch users.partial = users.partial || use.Indirect; {
			case len(place.pathname)+len(place.base) > longestPlace:
				users.partial = true
			case slices.ContainsFunc(users.places, isAlike):
			case len(users.places) == mostPlaces:
				users.partial = true
			default:
				users.places = append(users.places, place)
			}
		}
	}
	return index
}

// placeVariable returns the pathname that a link in a custom property starts from, and sets its base.
// Which rules meet in one page is not known, so any place from which the link is found will do.
// A link that is found from none is judged only if all of the places are known.
func (v *Survey) placeVariable(link *markup.Link, own string) (from string, judged bool) {
	ownBase := link.Base
	if link.Base = ""; link.IsExternal() || link.Broken { // where it is used makes no difference
		return own, true
	}
	users := v.links.variables()[link.Variable]
	if users == nil {
		users = &variableUsers{partial: true} // a script may use it
	}
	leadsSomewhere := func(place linkStart) bool {
		link.Base = place.base
		to := link.Resolve(place.pathname)
		return to.External || v.fileAt(link, &to) != nil
	}
	if i := slices.IndexFunc(users.places, leadsSomewhere); i >= 0 {
		return users.places[i].pathname, true
	}
	if users.partial {
		return own, leadsSomewhere(linkStart{own, ownBase})
	}
	link.Base = users.places[0].base
	return users.places[0].pathname, true
}
