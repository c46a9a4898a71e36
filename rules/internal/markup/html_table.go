package markup

import "golang.org/x/net/html/atom"

// setsMode reports whether an element has rules of its own for the tags inside it.
func setsMode(n *node) bool { return n.traits&(tablePart|boundsTableScope) != 0 }

// startInTable applies the rules of a table or a template to a start tag: sections 13.2.6.4.9 to
// 13.2.6.4.18. A tag that they do not settle is read as in the body. A browser moves such an
// element out of the table, but it is open, and its links are fetched, all the same.
func (t *tree) startInTable(name atom.Atom, is traits) (kept, settled bool) {
	if top := t.top(); top.mode == templateMode && (is&inHead == 0 || name == atom.Noscript) {
		top.mode = modeAround(name)
	}
	if is&tablePart != 0 {
		return t.startTablePart(name, is)
	}
	if name != atom.Template && name != atom.Html {
		if t.leaveColumns(); t.top().mode == columnsMode { // a template of columns
			return false, true
		}
	}
	switch mode := t.top().mode; {
	case mode != tableMode && mode != sectionMode && mode != rowMode:
	case name == atom.Table: // it ends the one that is open
		table := t.find(name, boundsTableScope)
		t.closeFrom(table)
		return false, table == 0
	case name == atom.Form: // it is left empty
		kept = !t.inForm && t.top().content == inPage
		t.inForm = t.inForm || kept
		return kept, true
	}
	return false, false
}

// modeAround returns the mode in which an element belongs.
func modeAround(name atom.Atom) mode {
	switch name {
	case atom.Caption, atom.Colgroup, atom.Tbody, atom.Tfoot, atom.Thead:
		return tableMode
	case atom.Col:
		return columnsMode
	case atom.Tr:
		return sectionMode
	case atom.Td, atom.Th:
		return rowMode
	default:
		return bodyMode
	}
}

// modeInside returns the mode that a part of a table sets.
func modeInside(name atom.Atom) mode {
	switch name {
	case atom.Caption:
		return captionMode
	case atom.Colgroup:
		return columnsMode
	case atom.Tr:
		return rowMode
	case atom.Td, atom.Th:
		return cellMode
	default:
		return sectionMode
	}
}

// startTablePart closes parts of the table, and opens those whose tags were left out, until the part fits.
func (t *tree) startTablePart(name atom.Atom, is traits) (kept, settled bool) {
	openPart := func(name atom.Atom) { t.push(name, htmlTraits()[name], inHTML).mode = modeInside(name) }
	for wanted := modeAround(name); t.top().mode != bodyMode; {
		part := t.search(0, setsMode)
		mode := t.open[part].mode
		fits := mode == wanted || mode == tableMode || (mode == sectionMode && wanted == rowMode)
		switch {
		case !fits && t.open[part].is(atom.Template):
			return false, true
		case !fits:
			t.closePart(part)
			continue
		}
		switch t.closeFrom(part + 1); {
		case mode == wanted:
			if is&void == 0 {
				openPart(name)
			}
			return true, true
		case wanted == columnsMode:
			openPart(atom.Colgroup)
		case mode == tableMode:
			openPart(atom.Tbody)
		default:
			openPart(atom.Tr)
		}
	}
	return false, false
}

// closePart closes a table or a part of one, and the formatting in the cell or caption that is open.
func (t *tree) closePart(index int) {
	if mode := t.top().mode; mode == cellMode || mode == captionMode {
		t.clearToFence()
	}
	t.closeFrom(index)
}

// leaveColumns closes a colgroup, which anything but a column ends.
func (t *tree) leaveColumns() {
	if t.top().is(atom.Colgroup) {
		t.pop()
	}
}

// endInTable applies the rules of a table or a template to an end tag, and reports whether they settle it.
func (t *tree) endInTable(name atom.Atom, is traits) bool {
	if name != atom.Col {
		t.leaveColumns()
	}
	if mode := t.top().mode; mode == templateMode || mode == columnsMode {
		return true
	}
	if is&tablePart == 0 && name != atom.Table {
		return false
	}
	if index := t.find(name, boundsTableScope); index > 0 {
		t.closePart(index)
	}
	return true
}
