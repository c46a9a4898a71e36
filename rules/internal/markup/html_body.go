package markup

import "golang.org/x/net/html/atom"

// startInBody takes a start tag of HTML that no rule for tables or frames has settled: section 13.2.6.4.7.
func (t *tree) startInBody(name atom.Atom, is traits, tag *tag, selfClosing bool) vocabulary {
	inPageItself := t.top().content == inPage
	switch {
	case name == atom.Frameset:
		return t.startFrameset(is)
	case name == atom.Head:
		return noVocabulary
	case name == atom.Form && t.inForm && inPageItself:
		return noVocabulary
	}
	t.inBody = t.inBody || (inPageItself && is&inHead == 0)
	if is&tablePart != 0 || name == atom.Frame {
		return noVocabulary
	}
	t.framesBarred = t.framesBarred || (is&barsFrames != 0 && (name != atom.Input || !tag.says("type", "hidden")))
	if name == atom.Html || name == atom.Body { // their attributes go to the one that is open
		return inHTML
	}
	if name == atom.Select && t.find(name, boundsScope) > 0 { // a second select only ends the first
		t.closeFrom(t.find(name, boundsScope))
		return noVocabulary
	}
	t.closeBefore(name, is)
	if isInline(name, is) {
		t.reopenFormats()
	}
	switch {
	case name == atom.Svg:
		return t.startForeign(inSVG, name, tag, selfClosing)
	case name == atom.Math:
		return t.startForeign(inMathML, name, tag, selfClosing)
	case is&void == 0:
		t.openInBody(name, is, tag)
	}
	return inHTML
}

// startFrameset lets a frameset take the place of a body that shows nothing yet.
func (t *tree) startFrameset(is traits) vocabulary {
	if t.top().content != inPage || (t.inBody && t.framesBarred) {
		return noVocabulary
	}
	t.closeFrom(1)
	t.top().mode = framesMode
	t.push(atom.Frameset, is, inHTML)
	return inHTML
}

// isInline reports whether formatting that was cut short carries on around an element.
func isInline(name atom.Atom, is traits) bool {
	switch name {
	case atom.Xmp:
		return true
	case atom.Table, atom.Textarea, atom.Iframe, atom.Noembed, atom.Param, atom.Source, atom.Track,
		atom.Rb, atom.Rp, atom.Rt, atom.Rtc:
		return false
	default:
		return is&(block|inHead) == 0
	}
}

// closeBefore closes what cannot stay open around an element that starts.
func (t *tree) closeBefore(name atom.Atom, is traits) {
	switch name {
	case atom.Li:
		t.closeItem(atom.Li, atom.Li)
	case atom.Dd, atom.Dt:
		t.closeItem(atom.Dd, atom.Dt)
	case atom.Button:
		t.closeFrom(t.find(name, boundsScope))
	case atom.Input:
		t.closeFrom(t.find(atom.Select, boundsScope))
	case atom.A:
		t.closeAnchor()
	case atom.Nobr:
		if t.reopenFormats(); t.find(name, boundsScope) > 0 {
			t.endFormat(name)
		}
	case atom.Option, atom.Optgroup:
		t.closeOption(name)
	case atom.Rb, atom.Rtc:
		t.closeImplied(atom.Ruby, 0)
	case atom.Rp, atom.Rt:
		t.closeImplied(atom.Ruby, atom.Rtc)
	default:
	}
	if is&block != 0 || (name == atom.Table && t.hasDoctype) {
		t.closeFrom(t.find(atom.P, boundsButtonScope))
	}
	if is&heading != 0 && t.top().traits&heading != 0 {
		t.pop()
	}
	if name == atom.Hr {
		t.closeImplied(atom.Select, 0)
	}
}

// closeItem closes the item of a list that is open, unless another block lies inside it.
func (t *tree) closeItem(one, other atom.Atom) {
	if *t.countOf(one) == 0 && *t.countOf(other) == 0 {
		return
	}
	nearest := t.search(0, func(n *node) bool {
		return n.traits&special != 0 && !n.is(atom.Address) && !n.is(atom.Div) && !n.is(atom.P)
	})
	if t.open[nearest].is(one) || t.open[nearest].is(other) {
		t.closeFrom(nearest)
	}
}

func (t *tree) closeOption(name atom.Atom) {
	switch {
	case t.find(atom.Select, boundsScope) == 0:
		if t.top().is(atom.Option) {
			t.pop()
		}
	case name == atom.Option:
		t.closeImplied(atom.Select, atom.Optgroup)
	default:
		t.closeImplied(atom.Select, 0)
	}
}

// closeImplied closes the innermost elements whose end tags may be left out, if they are within
// an element with the first name. It stops at one with the second.
func (t *tree) closeImplied(within, except atom.Atom) {
	if t.find(within, boundsScope) == 0 {
		return
	}
	for t.top().traits&endsImplicitly != 0 && t.top().name != except {
		t.pop()
	}
}

func (t *tree) openInBody(name atom.Atom, is traits, tag *tag) {
	n := t.push(name, is, inHTML)
	switch {
	case is&formatting != 0:
		n.format = t.listFormat(name)
	case name == atom.Table:
		n.mode = tableMode
	case name == atom.Form:
		t.inForm = t.inForm || n.content == inPage
	case name == atom.Template:
		n.mode = templateMode
		if tag.says("shadowrootmode", "open") || tag.says("shadowrootmode", "closed") {
			n.content = max(n.content, inShadow)
		} else {
			n.content = inTemplate
		}
	}
}

// endInBody takes an end tag that no rule for tables or frames has settled.
func (t *tree) endInBody(name atom.Atom, is traits) {
	switch {
	case name == atom.Body || name == atom.Html:
		t.inBody = t.inBody || t.top().content == inPage
	case name == atom.Br: // it is read as a start tag
		t.inBody, t.framesBarred = t.inBody || t.top().content == inPage, true
		t.reopenFormats()
	case name == atom.P:
		t.closeFrom(t.find(name, boundsButtonScope))
	case name == atom.Li:
		t.closeFrom(t.find(name, boundsListScope))
	case name == atom.Form && t.top().content == inPage:
		t.endForm()
	case is&heading != 0:
		t.closeFrom(t.search(boundsScope, func(n *node) bool { return n.traits&heading != 0 }))
	case is&formatting != 0:
		t.endFormat(name)
	case is&fence != 0:
		if index := t.find(name, boundsScope); index > 0 {
			t.closeFrom(index)
			t.clearToFence()
		}
	case is&block != 0 || name == atom.Button || name == atom.Select:
		t.closeFrom(t.find(name, boundsScope))
	default:
		t.closeFrom(t.find(name, special))
	}
}

// endForm closes a form, but not what is open inside it.
func (t *tree) endForm() {
	index := t.find(atom.Form, boundsScope)
	if t.inForm && index > 0 {
		t.closeImplied(atom.Form, 0)
		t.remove(index)
	}
	t.inForm = false
}
