package recipe

import (
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
)

// repeats yields each extension as often as its count says.
func repeats(list []Extension) iter.Seq[Extension] {
	return func(yield func(Extension) bool) {
		for _, x := range list {
			for n := range max(x.Count, 1) {
				numbered := x
				if x.Count > 0 && x.Name != nil {
					numbered.Name = new(Octets(strings.ReplaceAll(string(*x.Name), "#", strconv.Itoa(n))))
				}
				if !yield(numbered) {
					return
				}
			}
		}
	}
}

func (b *builder) extensionField(list []Extension, e *BuiltEntry) string {
	var field []byte
	for recipe := range repeats(list) {
		if recipe.Count > 0 && len(field) > math.MaxUint16 {
			break // too long already, as checkSizes will say
		}
		x := dase.NewExtension(recipe.ID, string(recipe.Data))
		if recipe.Raw != "" {
			field = append(field, recipe.Raw...)
			continue
		}
		if recipe.Name != nil && recipe.Value != nil {
			m := dase.NewMIMEExtension(string(*recipe.Name), string(*recipe.Value))
			b.edit(recipe.Set, &m)
			x = dase.NewExtension(dase.MIMEIdentifier, string(dase.Append(nil, &m)))
			e.addMIME(m.Name, m.Value)
		}
		b.edit(recipe.Set, &x)
		field = dase.Append(field, &x)
	}
	return string(field)
}

// addMIME notes a header, unless the entry has one of that name.
func (e *BuiltEntry) addMIME(name, value string) {
	if e.mimeNames == nil {
		e.mimeNames = map[string]bool{}
	}
	if folded := dase.Fold(name); !e.mimeNames[folded] {
		e.mimeNames[folded] = true
		e.MIME = append(e.MIME, [2]string{name, value})
	}
}
