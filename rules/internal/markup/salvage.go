package markup

// salvage is what is known of the open elements in XML that is not well-formed. No browser
// builds a tree of such a file, so its tags are taken as its author meant them.
type salvage struct {
	syntax   Syntax
	rootSeen bool
	// pictures counts the open svg elements. It is set aside within a foreignObject, which holds HTML again.
	pictures, setAside int
	templates          int
}

func (s *htmlScanner) salvageTag(element []byte, isEmpty bool) {
	_, name := splitName(element)
	isRoot := !s.salvage.rootSeen
	s.salvage.rootSeen = true
	switch {
	case isRoot && rootVocabulary(name, s.salvage.syntax) == inOther:
		s.in.stop()
		return
	case s.tag.has("xml:base"):
		s.links.hide("it is not well-formed, so the reach of its xml:base cannot be told")
		s.in.stop()
		return
	}
	v, isFetched := inHTML, s.salvage.templates == 0
	if s.salvage.pictures > 0 || string(name) == "svg" {
		v = inSVG
	}
	if isFetched {
		if v == inHTML && string(name) == "base" {
			s.setBase()
		}
		s.links.base = ""
		s.links.addTag(v, name, &s.tag, func(prefix []byte) bool { return string(prefix) == "xlink" })
	}
	switch {
	case isEmpty:
	case string(name) == "script":
		s.script()
	case string(name) == "style" && isFetched:
		s.addStyle(s.styleAsXML())
	default:
		s.salvage.enter(name)
	}
}

func (s *salvage) enter(name []byte) {
	switch string(name) {
	case "svg":
		s.pictures++
	case "foreignobject":
		if s.pictures > 0 {
			s.pictures, s.setAside = 0, s.pictures
		}
	case "template":
		s.templates++
	}
}

func (s *salvage) leave(element []byte) {
	switch _, name := splitName(element); string(name) {
	case "svg":
		s.pictures = max(s.pictures-1, 0)
	case "foreignobject":
		s.pictures, s.setAside = max(s.pictures, s.setAside), 0
	case "template":
		s.templates = max(s.templates-1, 0)
	}
}
