package markup

// excerpt is a part of a file that is kept for a second look, such as a value
// with its references replaced. A nil excerpt keeps nothing.
type excerpt struct {
	text  []byte
	marks []mark
	room  int // octets that may still be added
	// cut says that something did not fit.
	cut bool
	// opaque says that an entity in it is declared outside the file.
	opaque bool
}

// mark ties an offset in an excerpt to the place in the file that it came from.
type mark struct {
	offset int32
	Position
}

const markSize = 12

func (x *excerpt) reset(room int) {
	if cap(x.text) > MaxLink { // or each excerpt could keep hold of its largest text
		x.text, x.marks = nil, nil
	}
	x.text, x.marks, x.room, x.cut, x.opaque = x.text[:0], x.marks[:0], room, false, false
}

func (x *excerpt) add(text []byte) {
	if x == nil {
		return
	}
	if len(text) > x.room {
		text, x.cut = text[:x.room], true
	}
	x.text = append(x.text, text...)
	x.room -= len(text)
}

// from says where in the file the text that is added next starts.
func (x *excerpt) from(at Position) {
	switch {
	case x == nil:
	case x.room < markSize:
		x.room, x.cut = 0, true
	default:
		x.marks = append(x.marks, mark{int32(len(x.text)), at})
		x.room -= markSize
	}
}

// cursor reads the excerpt, and gives positions in the file.
func (x *excerpt) cursor() cursor { return cursor{text: x.text, marks: x.marks} }
