package markup

import (
	"strings"
	"sync"

	"golang.org/x/net/html/atom"
)

// traits is a set of the groups that the HTML Standard puts elements in: sections 13.2.4 and 13.2.6.
type traits uint32

const (
	// special elements are those that an end tag of no importance cannot close.
	special traits = 1 << iota
	// An end tag does not reach past an element that bounds its scope.
	boundsScope
	boundsListScope
	boundsButtonScope
	boundsTableScope
	// formatting elements, such as b, are opened again after they were closed by another's end tag.
	formatting
	// fence is an element that formatting does not cross.
	fence
	void
	// block is an element whose start tag closes a paragraph.
	block
	heading
	// inHead is an element that does not start the body.
	inHead
	// tablePart is an element that counts only inside a table.
	tablePart
	// endsImplicitly is an element whose end tag may be left out.
	endsImplicitly
	// barsFrames is an element after which a frameset cannot take the place of the body.
	barsFrames
	// leavesForeign is an element whose start tag ends any SVG or MathML that was left open.
	leavesForeign
	// holdsHTML is an element of SVG or MathML inside which tags are those of HTML again.
	holdsHTML
)

var htmlTraits = sync.OnceValue(func() map[atom.Atom]traits {
	const (
		headings = " h1 h2 h3 h4 h5 h6 "
		blocks   = " address article aside blockquote center details dir div dl fieldset figcaption figure footer " +
			"header hgroup listing main menu nav ol p pre search section summary ul li dd dt hr form plaintext xmp "
		voids  = " area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr "
		head   = " base basefont bgsound link meta noframes script style template title "
		parts  = " caption col colgroup tbody td tfoot th thead tr "
		fences = " applet caption marquee object td template th "
	)
	table := map[atom.Atom]traits{}
	for trait, names := range map[traits]string{
		special: headings + blocks + voids + head + parts + fences +
			"body button frameset head html iframe noembed noscript select table textarea",
		boundsScope | boundsListScope | boundsButtonScope: fences + "html select table",

		boundsListScope:   "ol ul",
		boundsButtonScope: "button",
		boundsTableScope:  "html table template",
		formatting:        "a b big code em font i nobr s small strike strong tt u",
		fence:             fences,
		void:              voids,
		block:             headings + blocks + "dialog",
		heading:           headings,
		inHead:            head + "head html noscript",
		tablePart:         parts,
		endsImplicitly:    "dd dt li optgroup option p rb rp rt rtc",
		barsFrames: "applet area body br button dd dt embed hr iframe img input keygen li listing marquee object " +
			"pre select table template textarea wbr xmp",
		leavesForeign: headings + "b big blockquote body br center code dd div dl dt em embed head hr i img li " +
			"listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var",
	} {
		for name := range strings.FieldsSeq(names) {
			table[nameOf([]byte(name))] |= trait
		}
	}
	return table
})

// foreignTraits returns those of an element of SVG or MathML.
func foreignTraits(v vocabulary, name atom.Atom, t *tag) traits {
	const boundary = special | boundsScope | boundsListScope | boundsButtonScope
	switch name {
	case atom.Foreignobject, atom.Desc, atom.Title:
		if v == inSVG {
			return boundary | holdsHTML
		}
	case atom.Mi, atom.Mo, atom.Mn, atom.Ms, atom.Mtext:
		if v == inMathML {
			return boundary | holdsHTML
		}
	case atom.AnnotationXml:
		if v == inMathML && (t.says("encoding", "text/html") || t.says("encoding", "application/xhtml+xml")) {
			return boundary | holdsHTML
		} else if v == inMathML {
			return boundary
		}
	default:
	}
	return 0
}

// nameOf returns a number for the name of an element, which is in lower case. A name that
// HTML does not know gets its FNV hash, with a length that no atom has in the low octet.
func nameOf(name []byte) atom.Atom {
	if known := atom.Lookup(name); known != 0 {
		return known
	}
	hash := uint32(2166136261)
	for _, c := range name {
		hash = (hash ^ uint32(c)) * 16777619
	}
	return atom.Atom(hash<<8 | 0xff)
}
