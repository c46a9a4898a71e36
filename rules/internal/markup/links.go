package markup

import (
	"encoding/binary"
	"iter"
	"unique"
)

// Link is a reference from a file to something outside that file.
type Link struct {
	// Target is as it is written, but for escapes and the space around it.
	Target string
	// Base is the reference that Target starts from, itself from the file. It may be empty.
	Base string
	// Element and Attribute hold the link. In a style sheet both are empty.
	Element, Attribute string
	// Variable names the custom property of CSS whose value has the link, if one does.
	// The link then starts from the file that uses the property.
	Variable string
	// Broken says that the link is in a url() that a browser cannot read.
	Broken bool
	Position
}

// VariableUse says that a file uses a custom property of CSS.
type VariableUse struct {
	Name string
	// Base is that of the page, if the file is one and has one.
	Base string
	// Indirect says that the value goes on to other files: into another custom property,
	// or by @property to wherever that is used.
	Indirect bool
}

// Links is the links of one file. An archive may have millions, which are all held until
// the rules have run, so each is packed into a few octets more than its text.
type Links struct {
	// Count is their number. Of those, NotFollowed lead to another host or scheme.
	Count, NotFollowed int
	// Octets is the length of their targets and bases together.
	Octets int

	// packed is shared between equal files, as those of an archive and of its mended copy are.
	packed unique.Handle[string]
	// pageBase is that of the first base element.
	pageBase string
	// beforeScript counts the links that come before the last script that comes before that element.
	beforeScript int
}

// A packed link is an octet of these flags, its line and column, its setting if that differs
// from the last link's, and its target. The setting is the base, element, attribute and variable.
const (
	newSetting = 1 << iota
	isBroken
	// fromPageBase marks a link that starts from the base element, if the page has one.
	fromPageBase
	// fromBaseUnlessScript marks one that does so unless a script lies between the two.
	fromBaseUnlessScript
)

func appendText[T string | []byte](packed []byte, text T) []byte {
	return append(binary.AppendUvarint(packed, uint64(len(text))), text...)
}

// All yields the links in the order of the file. Each takes the place of the one before.
func (l Links) All() iter.Seq[*Link] {
	return func(yield func(*Link) bool) {
		if l.Count == 0 {
			return
		}
		link := new(Link)
		var ownBase string
		rest := unpacker(l.packed.Value())
		for i := range l.Count {
			flags := rest.number()
			link.Position = Position{int32(rest.number()), int32(rest.number())}
			if flags&newSetting != 0 {
				ownBase, link.Element, link.Attribute, link.Variable = rest.text(), rest.text(), rest.text(), rest.text()
			}
			link.Target, link.Base, link.Broken = rest.text(), ownBase, flags&isBroken != 0
			if flags&fromPageBase != 0 || (flags&fromBaseUnlessScript != 0 && i >= l.beforeScript) {
				link.Base = join(l.pageBase, ownBase)
			}
			if !yield(link) {
				return
			}
		}
	}
}

func (l *Links) countNotFollowed() {
	for link := range l.All() {
		if link.IsExternal() && !link.IsOnDisk() {
			l.NotFollowed++
		}
	}
}

// unpacker is the packed links that are still to be read.
type unpacker string

// number reads what [binary.AppendUvarint] wrote.
func (u *unpacker) number() (n int) {
	for shift := 0; ; shift += 7 {
		octet := (*u)[0]
		*u = (*u)[1:]
		if n |= int(octet&0x7f) << shift; octet < 0x80 {
			return n
		}
	}
}

func (u *unpacker) text() string {
	length := u.number()
	text := string((*u)[:length])
	*u = (*u)[length:]
	return text
}
