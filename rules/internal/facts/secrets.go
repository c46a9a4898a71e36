package facts

import (
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/inside"
)

// secretFields are the facts about keys and certificates. None of them gives any part of a key.
func secretFields() []*Field {
	const inNested = inside.NeedSecrets | inside.NeedNested
	return []*Field{
		fact("privateKey", "The form of the first private key in the content: `PEM`, `OpenSSH`, `PGP` or `PuTTY`; "+
			"empty if there is none.",
			func(s *Scope) string { return s.file().Key.Form }).needing(inside.NeedSecrets),
		fact("privateKeyLine", "The line on which that key is announced, from 1.",
			func(s *Scope) int { return int(s.file().Key.Line) }).needing(inside.NeedSecrets),
		// It asks for nothing, so that a profile that judges by names alone does not pay for it.
		fact("foundPublic", "Whether a search for `privateKey` found a `.pem` file to hold only certificates and public keys. "+
			"It is false unless some rule of the profile names `privateKey`.",
			func(s *Scope) bool {
				f := s.files.Of(s.entry)
				return f != nil && f.OnlyCertificates && f.Key.Form == ""
			}),
		fact("nestedKeyHolder", "The first of `nestedPathnames` that holds a private key; empty if none does.",
			func(s *Scope) string {
				n := s.nested()
				if n.KeyHolder == "" {
					s.needAllOf(n)
				}
				return n.KeyHolder
			}).needing(inNested),
		fact("nestedUnlessPublic", "Those of `nestedPathnames` that are files, but for any `.pem` that is `foundPublic`.",
			(*Scope).nestedUnlessPublic).needing(inNested),
	}
}

func (s *Scope) nestedUnlessPublic() []string {
	n := s.nested()
	s.needAllOf(n)
	public := make(map[string]int, len(n.Certificates)) // counted, since two entries can have one name
	for _, pathname := range n.Certificates {
		public[pathname]++
	}
	return slices.DeleteFunc(slices.Clone(n.Pathnames), func(pathname string) bool {
		if public[pathname] > 0 {
			public[pathname]--
			return true
		}
		return strings.HasSuffix(pathname, "/")
	})
}
