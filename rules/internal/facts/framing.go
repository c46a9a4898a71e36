package facts

import (
	"github.com/dasecheck/dasecheck/rules/internal/framing"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// damage returns a blank fault for a file that is whole, or has no framing.
func (s *Scope) damage() framing.Fault {
	r := s.file().Framing
	if r == nil {
		return framing.Fault{}
	}
	if s.needFor(inFile(s.entry, r.Unread)); r.Fault == nil {
		return framing.Fault{}
	}
	return *r.Fault
}

func (s *Scope) classVersion() int {
	f, n := s.file(), s.nested()
	if f.Kind == media.JavaClass && f.ClassVersion == 0 {
		s.needWhole(inFile(s.entry, "the class file ends before its version"))
	}
	// A class that could not be read may be the newest.
	s.needAllOf(n)
	s.needWhole(inFile(s.entry, n.Fault))
	return max(f.ClassVersion, n.ClassVersion)
}

// framingFields are the facts that a file's own format gives.
func framingFields() []*Field {
	damage := fact("damage", "Why it is not whole, such as `it ends before its trailer`; otherwise empty. "+
		"For JSON, a rule that is `at` it gives the line and column.",
		func(s *Scope) string { return s.damage().Reason }).needing(inside.NeedFraming)
	damage.position = func(s *Scope) markup.Position {
		f := s.damage()
		return markup.Position{Line: f.Line, Column: f.Column}
	}
	return []*Field{
		fact("hasFraming", "Whether the file is in a format that shows whether it is whole, or is an empty sound or video.",
			func(s *Scope) bool { return s.file().Framing != nil }).needing(inside.NeedFraming),
		damage,
		fact("damageOffset", "The octet of the content at which that shows, from 0. JSON with a `charset` is counted as in UTF-8.",
			func(s *Scope) int { return int(s.damage().Offset) }).needing(inside.NeedFraming),
		fact("classVersion", "The major version of a Java class file, or the highest in a JAR or ZIP archive: "+
			"45 for Java 1.1, 52 for Java 8. It is 0 where there is no class.",
			(*Scope).classVersion).needing(inside.NeedClassVersion),
	}
}
