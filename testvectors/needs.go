package testvectors

import (
	"fmt"
	"maps"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// needsOf names what a receiver must be able to do to pass a vector, apart from
// the vector's own point. The manifest's schema lists the names.
func needsOf(r *recipe.Recipe, built *recipe.Built, level Level) []string {
	if level == Survive {
		return []string{}
	}
	needs := map[string]bool{"signature": r.Signature != nil, "segments": len(built.Segments) > 1}
	note := func(need string, applies bool) { needs[need] = needs[need] || applies }
	for _, e := range built.Entries {
		switch actionFor(e, level) {
		case Ignore:
			needs[fmt.Sprint("ignore-", e.Header.Method)] = true
		case Deliver:
			decoder := decoderFor(&e.Header)
			needs[decoder] = true
			note(decoder+"-trailer", e.Header.Flags&dase.FlagTrailer != 0)
			note("widening", e.Needs.Widening)
			note("clearing", e.Needs.Clearing)
			note("full-table", e.Needs.FullTable)
			note("overlap", e.Needs.Overlap)
			note("set-of-one", e.Needs.SetOfOne)
		default:
			note("encryption", e.Header.Flags&dase.FlagEncrypted != 0)
			note("ignore-other", !codec.Method(e.Header.Method).Standard())
		}
	}
	maps.DeleteFunc(needs, func(_ string, applies bool) bool { return !applies })
	return append([]string{}, slices.Sorted(maps.Keys(needs))...)
}

// decoderFor names an entry's method, and for implode its mode too.
func decoderFor(h *dase.EntryHeader) string {
	if codec.Method(h.Method) == codec.Implode {
		return [...]string{"implode-4k-2", "implode-8k-2", "implode-4k-3", "implode-8k-3"}[h.Flags>>1&3]
	}
	return codec.Method(h.Method).String()
}
