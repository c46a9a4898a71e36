package rules_test

import (
	"strings"
	"testing"

	"github.com/bmatcuk/doublestar/v4"
	"pgregory.net/rapid"

	"github.com/dasecheck/dasecheck/rules"
)

func TestMatch(t *testing.T) {
	many := "{" + strings.Repeat("q,", 300) + "a/b,c}.png" // too many choices to expand
	for _, c := range []struct{ pattern, matches, misses string }{
		{"index.xml", "index.xml a/index.xml ./index.xml index.xml/", "xindex.xml index.xml/a Index.xml"},
		{"./index.xml", "index.xml ./index.xml", "a/index.xml"},
		{"/index.xml", "index.xml /index.xml", "a/index.xml"},
		{"/", "/ /a", "a a/"},
		{"./", "a a/b ./", ""},
		{"img/**.exe", "img/x.exe img/deep/x.exe ./img/deep/x.exe", "x.exe a/img/x.exe img/x.exe.txt"},
		{"./img/**", "img/ img/x img/deep/x.exe", "img a/img/x imgs/x"},
		{"img/", "img/ img/deep/x.exe a/img/x", "img imgs/x a/img"},
		{"./img/", "img/ img/deep/x.exe", "a/img/x"},
		{"img/*", "img/x img/deep/", "img/deep/x"},
		{"a/**/b", "a/b a/x/y/b", "a/xb ab"},
		{"**/b", "b a/b", "ab"},
		{"**/", "a/ a/b", "a"},
		{"*.png", "a.png a/b.png .png a\n.png", "a.png/b a.PNG"},
		{"a**", "a ab/c", "b"},
		{"x/a[!b]c", "x/axc", "x/a/c x/abc"},
		{"x/a[+-9]c", "x/a.c x/a0c", "x/a/c"},
		{"[]a]", "] a", "b"},
		{"{img/a,*.txt}", "img/a a.txt d/a.txt", "d/img/a"},
		{"{a,{b,c}d}e", "ae bde cde", "be"},
		{many, "a/b.png c.png", "d.png"},
		{"a[1].png", "a1.png a[1].png", "a2.png"},
		{`a\*`, "a*", "ab"},
		{`img\logo.png`, `img\logo.png img/logo.png`, "imglogo.png"},
		{`bin\x64`, `bin\x64 bin/x64`, "bind"},
		{`a\x01b`, "a\x01b", "ax01b"},
		{`a\u202e*`, "a\u202eb", "ab"},
		{"caf\u00e9.*", "caf\u00e9.txt caf\x82.txt cafe\u0301.txt", "caf\x83.txt cafe.txt"},
		{"caf?.txt", "caf\u00e9.txt caf\x82.txt", "caf.txt"},
		{"caf\x82*", "caf\x82.txt", "caf\x83.txt caf\u00e9.txt"},
		{`caf\x82*`, "caf\x82.txt", "caf\x83.txt"},
		{"[a", "[a", "a"},
	} {
		for want, names := range map[bool]string{true: c.matches, false: c.misses} {
			for name := range strings.SplitSeq(names, " ") {
				if name != "" && rules.Match(c.pattern, name) != want {
					t.Errorf("Match(%.40q, %q) is %t", c.pattern, name, !want)
				}
			}
		}
	}
}

func TestMatchAnyCase(t *testing.T) {
	for _, c := range [][2]string{{"*.png", "a/B.PNG"}, {"[A-C]x", "bX"}, {"CAF\u00c9", "caf\x82"}} {
		if rules.Match(c[0], c[1]) || !rules.MatchAnyCase(c[0], c[1]) {
			t.Errorf("%q does not miss %q by letter case alone", c[0], c[1])
		}
	}
}

// On anchored patterns whose ** stands alone, doublestar is a second opinion.
func TestMatchAgreesWithDoublestar(t *testing.T) {
	patterns := rapid.StringMatching(`r(/(\*\*/)?([ab?]|\[ab\]|\{a,bb\}){1,2}(\*[ab]?)?){1,3}`)
	names := rapid.StringMatching(`r(/[ab]{1,3}){1,4}`)
	for seed := range 2000 {
		pattern, name := patterns.Example(seed), names.Example(seed)
		if want := doublestar.MatchUnvalidated(pattern, name); rules.Match(pattern, name) != want {
			t.Errorf("Match(%q, %q) is %t", pattern, name, !want)
		}
	}
}

func TestAnyPatternMatchesItself(t *testing.T) {
	patterns := rapid.StringOfN(rapid.RuneFrom([]rune(`ax8./*?[]{},!^-\é`)), 1, 9, -1)
	for seed := range 2000 {
		pattern := patterns.Example(seed)
		rules.MatchAnyCase(pattern, "a/x.8") // no pattern, however malformed, may panic
		if !rules.Match(pattern, pattern) {
			t.Errorf("%q does not match itself", pattern)
		}
	}
}
