package markup

import (
	"slices"

	"golang.org/x/net/html/atom"
)

// tree follows the tree construction of the HTML Standard (section 13.2.6), but keeps only the
// elements that are open. That is enough to tell which language a tag is in, whether a browser
// drops it, and whether it lies in a template. golang.org/x/net/html, to which the tests
// hold this, keeps a whole page in memory and gives no lines or columns.
type tree struct {
	open []node
	// maybeOpen counts the open elements by a hash of their names, which spares most searches.
	maybeOpen [256]int32
	// formats is the list of active formatting elements. A nil item stands for a fence.
	formats []*format

	hasDoctype, inBody bool
	framesBarred       bool
	// inForm says that a form has not had its end tag, so that no other can start.
	inForm bool
	// work counts the elements that were searched or opened again.
	work int64
}

// node is an open element.
type node struct {
	name       atom.Atom
	traits     traits
	vocabulary vocabulary
	// mode and content hold for what is inside the element.
	mode    mode
	content content
	format  *format // nil unless it is a formatting element
}

// mode is an insertion mode: the rules for the tags inside an element.
type mode uint8

const (
	bodyMode mode = iota
	framesMode
	// templateMode lasts until the first tag shows whether the template holds part of a table.
	templateMode
	tableMode
	sectionMode // thead, tbody or tfoot
	rowMode
	cellMode
	captionMode
	columnsMode
)

// content says what becomes of the elements inside one.
type content uint8

const (
	inPage content = iota
	// inShadow is a template that is shown, as the shadow tree of its parent.
	inShadow
	// inTemplate is one from which nothing is fetched.
	inTemplate
)

func (t *tree) reset() {
	clear(t.open)
	clear(t.formats)
	*t = tree{open: t.open[:0], formats: t.formats[:0]}
	t.open = append(t.open, node{name: atom.Html, traits: htmlTraits()[atom.Html], vocabulary: inHTML})
}

func (t *tree) top() *node { return &t.open[len(t.open)-1] }

func (n *node) is(name atom.Atom) bool { return n.name == name && n.vocabulary == inHTML }

// inForeign reports whether start tags and text here are read by the rules for SVG and MathML.
func (t *tree) inForeign() bool { return t.top().vocabulary != inHTML && t.top().traits&holdsHTML == 0 }

func (t *tree) countOf(name atom.Atom) *int32 { return &t.maybeOpen[uint8(name^name>>8^name>>16)] }

// push opens an element, and returns it.
func (t *tree) push(name atom.Atom, is traits, v vocabulary) *node {
	mode, content := t.top().mode, t.top().content
	t.open = append(t.open, node{})
	n := t.top()
	n.name, n.traits, n.vocabulary, n.mode, n.content = name, is, v, mode, content
	*t.countOf(name)++
	if is&fence != 0 {
		t.formats = append(t.formats, nil)
	}
	return n
}

// forget notes that an element is no longer open.
func (t *tree) forget(n *node) {
	*t.countOf(n.name)--
	if n.format != nil {
		n.format.open = false
	}
}

// closeFrom closes the element at an index, and those inside it. An index of 0 stands for no element.
func (t *tree) closeFrom(index int) {
	for index > 0 && len(t.open) > index {
		t.forget(t.top())
		t.open = t.open[:len(t.open)-1]
	}
}

func (t *tree) pop() { t.closeFrom(len(t.open) - 1) }

// remove closes the element at an index, and leaves those inside it open.
func (t *tree) remove(index int) {
	t.forget(&t.open[index])
	t.open = slices.Delete(t.open, index, index+1)
}

// find returns the index of the innermost open element of HTML with the name. It returns 0
// if there is none, or if one with a trait in bound lies inside it.
func (t *tree) find(name atom.Atom, bound traits) int {
	if *t.countOf(name) == 0 {
		return 0
	}
	return t.search(bound, func(n *node) bool { return n.is(name) })
}

func (t *tree) search(bound traits, isWanted func(*node) bool) int {
	for i := len(t.open) - 1; i > 0; i-- {
		t.work++
		if isWanted(&t.open[i]) {
			return i
		} else if t.open[i].traits&bound != 0 {
			break
		}
	}
	return 0
}

// start takes a start tag. It returns the element's language, or noVocabulary if the tag is dropped.
func (t *tree) start(name atom.Atom, tag *tag, selfClosing bool) vocabulary {
	is, parent := htmlTraits()[name], t.top()
	if t.startsForeign(name) {
		isStyledFont := name == atom.Font && (tag.has("color") || tag.has("face") || tag.has("size"))
		if is&leavesForeign == 0 && !isStyledFont {
			return t.startForeign(parent.vocabulary, name, tag, selfClosing)
		}
		t.leaveForeign()
	}
	if name == atom.Image {
		name, is = atom.Img, htmlTraits()[atom.Img]
	}
	if t.top().mode == framesMode {
		return t.startInFrames(name, is)
	}
	if kept, settled := t.startInTable(name, is); settled && kept {
		return inHTML
	} else if settled {
		return noVocabulary
	}
	return t.startInBody(name, is, tag, selfClosing)
}

// startsForeign reports whether a start tag is read by the rules for SVG and MathML: section 13.2.6.
func (t *tree) startsForeign(name atom.Atom) bool {
	switch parent := t.top(); {
	case parent.vocabulary != inMathML:
	case parent.name == atom.AnnotationXml && name == atom.Svg:
		return false
	case parent.name != atom.AnnotationXml && (name == atom.Mglyph || name == atom.Malignmark):
		return true
	}
	return t.inForeign()
}

func (t *tree) startForeign(v vocabulary, name atom.Atom, tag *tag, selfClosing bool) vocabulary {
	if !selfClosing {
		t.push(name, foreignTraits(v, name, tag), v)
	}
	return v
}

func (t *tree) leaveForeign() {
	for t.inForeign() {
		t.pop()
	}
}

func (t *tree) startInFrames(name atom.Atom, is traits) vocabulary {
	switch inFrameset := len(t.open) > 1; {
	case name == atom.Frameset && inFrameset:
		t.push(name, is, inHTML)
	case name == atom.Frame && inFrameset, name == atom.Noframes, name == atom.Html:
	default:
		return noVocabulary
	}
	return inHTML
}

// end takes an end tag.
func (t *tree) end(name atom.Atom) {
	if name == atom.P || name == atom.Br {
		t.leaveForeign()
	}
	for i := len(t.open) - 1; t.open[i].vocabulary != inHTML; i-- {
		if t.work++; t.open[i].name == name {
			t.closeFrom(i)
			return
		}
	}
	switch is := htmlTraits()[name]; {
	case t.top().mode == framesMode:
		if name == atom.Frameset {
			t.pop()
		}
	case name == atom.Template:
		if template := t.find(name, 0); template > 0 {
			t.closeFrom(template)
			t.clearToFence()
		}
	case !t.endInTable(name, is):
		t.endInBody(name, is)
	}
}

// text takes a run of characters.
func (t *tree) text(isBlank bool) {
	if !isBlank {
		t.framesBarred, t.inBody = true, t.inBody || t.top().content == inPage
		t.leaveColumns()
	}
	// Space between the rows and cells of a table stays there, and is not formatted.
	top := t.top()
	isBetweenCells := top.mode != cellMode && top.mode != captionMode && top.mode >= tableMode && setsMode(top)
	if t.inForeign() || top.mode == framesMode || (isBlank && isBetweenCells) {
		return
	}
	t.reopenFormats()
}
