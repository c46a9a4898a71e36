package generator

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// describe adds to a recipe what is expected of its archive. It names no provision,
// since a miss of a random archive does not show which one is broken.
func describe(r *recipe.Recipe, built *recipe.Built) {
	var methods []codec.Method
	var features []string
	note := func(list *[]string, item string, applies bool) {
		if applies && !slices.Contains(*list, item) {
			*list = append(*list, item)
		}
	}
	for _, e := range built.Entries {
		method, hasTrailer := codec.Method(e.Header.Method), e.Header.Flags&dase.FlagTrailer != 0
		methods = append(methods, method)
		note(&features, "entry trailers", hasTrailer)
		note(&features, "extensions", e.Header.Extension+e.Listing.Extension != "")
		note(&features, "comments", e.Listing.Comment+string(r.Comment) != "")
		note(&features, "a reduce copy that overlaps itself", e.Needs.Overlap)
		note(&features, "a full shrink table", e.Needs.FullTable)
		note(&r.Others, "entry-trailer-stored", hasTrailer && method == codec.Store)
		note(&r.Others, "directory-entry-differs", e.Header.LastModTime != e.Listing.LastModTime)
		note(&r.Others, "flags-utf8", e.Header.Flags&flagUTF8 != 0)
	}
	for _, e := range *r.Entries {
		note(&r.Others, "mime-one-field", slices.ContainsFunc(slices.Concat(e.InHeader, e.InDirectory), isMIME))
	}
	note(&features, "a directory in another order", (r.Reversed || r.Shuffled) && len(built.Entries) > 1)
	note(&features, "a signature", r.Signature != nil)
	note(&r.Others, "signature-unverified", r.Signature != nil)
	note(&features, "segments", len(r.Split) > 0)
	if len(r.Split) > 0 {
		r.Level = "optional" // as in the suite: the standard numbers segments, and asks no receiver to join them
	}
	slices.Sort(methods)
	methods = slices.Compact(methods)
	r.Clause, r.Purpose = clauseFor(methods), purposeOf(len(built.Entries), methods, features)
}

func isMIME(x recipe.Extension) bool { return x.Name != nil }

// clauseFor returns the section of the one method that compresses. With none it is
// the section on the archive as a whole, and with several the one on all methods.
func clauseFor(methods []codec.Method) string {
	var clauses []string
	for _, method := range methods {
		switch method {
		case codec.Store:
		case codec.Shrink:
			clauses = append(clauses, "4.4.2")
		case codec.Implode:
			clauses = append(clauses, "4.4.4")
		case codec.Deflate:
			clauses = append(clauses, "4.4.5")
		default:
			clauses = append(clauses, "4.4.3")
		}
	}
	switch clauses = slices.Compact(clauses); len(clauses) {
	case 0:
		return "4.1"
	case 1:
		return clauses[0]
	}
	return "4.4"
}

func purposeOf(entries int, methods []codec.Method, features []string) string {
	var names []string
	for _, method := range methods {
		names = append(names, method.String())
	}
	purpose := fmt.Sprintf("%d random entries by %s", entries, inWords(names))
	if entries == 1 {
		purpose = "A random entry by " + names[0]
	}
	if len(features) > 0 {
		purpose += ", with " + inWords(features)
	}
	return purpose + "."
}

func inWords(list []string) string {
	last := len(list) - 1
	if last == 0 {
		return list[0]
	}
	return strings.Join(list[:last], ", ") + " and " + list[last]
}
