package markup

import (
	"slices"

	"golang.org/x/net/html/atom"
)

// format is a formatting element, such as b or a. It stays listed until its own end tag comes, and
// is opened again wherever another's has closed it: section 13.2.4.3. That bears on links
// because its end tag, however late, also closes any SVG that was left open inside it.
type format struct {
	name         atom.Atom
	open, listed bool
}

// sinceFence returns the index of the first listed element after the last fence.
func (t *tree) sinceFence() int {
	i := len(t.formats)
	for i > 0 && t.formats[i-1] != nil {
		i--
	}
	t.work += int64(len(t.formats) - i)
	return i
}

// listFormat keeps three of a name. The standard keeps three of those that also have the same
// attributes, with which the list could grow without end.
func (t *tree) listFormat(name atom.Atom) *format {
	const mostAlike = 3
	var first *format
	alike := 0
	for _, f := range slices.Backward(t.formats[t.sinceFence():]) {
		if f.name == name {
			first, alike = f, alike+1
		}
	}
	if alike == mostAlike {
		t.unlist(first)
	}
	f := &format{name: name, open: true, listed: true}
	t.formats = append(t.formats, f)
	return f
}

// placeOf returns the index of a listed element.
func (t *tree) placeOf(f *format) int {
	i := len(t.formats) - 1
	for t.formats[i] != f {
		i--
		t.work++
	}
	return i
}

func (t *tree) unlist(f *format) {
	if f.listed {
		i := t.placeOf(f)
		t.formats, f.listed = slices.Delete(t.formats, i, i+1), false
	}
}

// lastListed returns nil if there is no element with the name since the last fence.
func (t *tree) lastListed(name atom.Atom) *format {
	for _, f := range slices.Backward(t.formats[t.sinceFence():]) {
		if f.name == name {
			return f
		}
	}
	return nil
}

// clearToFence takes the last fence off the list, and all that follows it.
func (t *tree) clearToFence() {
	first := t.sinceFence()
	for _, f := range t.formats[first:] {
		f.listed = false
	}
	t.formats = t.formats[:max(first-1, 0)]
}

func (t *tree) reopenFormats() {
	const costOfOpening = 4 // beside that of looking at an element
	first := len(t.formats)
	for first > 0 && t.formats[first-1] != nil && !t.formats[first-1].open {
		first--
	}
	for _, f := range t.formats[first:] {
		t.push(f.name, formatting, inHTML).format, f.open = f, true
		t.work += costOfOpening
	}
}

// closeAnchor closes an a that is listed, since one cannot lie inside another.
func (t *tree) closeAnchor() {
	if f := t.lastListed(atom.A); f != nil {
		t.endFormat(atom.A)
		if t.unlist(f); f.open {
			t.remove(t.search(0, func(n *node) bool { return n.format == f }))
		}
	}
}

// endFormat is the adoption agency algorithm of section 13.2.6.4.7, without the moves in the tree.
func (t *tree) endFormat(name atom.Atom) {
	const mostRounds = 8
	if top := t.top(); top.is(name) && !top.format.listed {
		t.pop()
		return
	}
	for range mostRounds {
		f := t.lastListed(name)
		switch {
		case f == nil:
			t.closeFrom(t.find(name, special))
			return
		case !f.open:
			t.unlist(f)
			return
		}
		index := t.search(boundsScope, func(n *node) bool { return n.format == f })
		if index == 0 {
			return
		}
		distance := slices.IndexFunc(t.open[index:], func(n node) bool { return n.traits&special != 0 })
		if distance < 0 {
			t.closeFrom(index)
			t.unlist(f)
			return
		}
		t.moveInside(index, index+distance)
	}
}

// moveInside moves the formatting element at an index to just inside a block that is open within it.
// Of the elements between the two, only listed ones among the last three stay open.
func (t *tree) moveInside(index, block int) {
	const mostKept = 3
	moved, kept := t.open[index], index
	for i := index + 1; i < block; i++ {
		n := &t.open[i]
		if n.format != nil && block-i > mostKept {
			t.unlist(n.format)
		}
		if n.format != nil && n.format.listed {
			t.open[kept] = *n
			kept++
		} else {
			t.forget(n)
		}
	}
	if kept > index { // in the list, it goes after the innermost of those
		t.unlist(moved.format)
		t.formats = slices.Insert(t.formats, t.placeOf(t.open[kept-1].format)+1, moved.format)
		moved.format.listed = true
	}
	t.open = slices.Replace(t.open, kept, block+1, t.open[block], moved)
}
