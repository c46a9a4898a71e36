package markup

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/css"
)

// Each "@@" becomes a link of its own. The sound pieces are whole tokens.
var soundCSS = strings.Split(`url(@@)|URL( @@ )|url("@@")|url( '@@' ) |url(@@\ \29 )|url(@@;{})|"url(no)" |'a\'url(no)' |"/*" |`+
	`/* url(no) */|/*"*/|/***/|myurl(no)|#url(no)|-url(no)|1url(no)|url (no)|\"|\(|p|:|;|{|}|(|)|,|<!--|-->| |`+
	"\n|\f|\"a\\\nurl(no)\" |;@import '@@';|;@import url(@@);|@media", "|")

// tokensByLibrary returns the links among the library's tokens, and whether any url() is bad.
func tokensByLibrary(sheet string) (links []string, hasBadURL bool) {
	lexer, importing := css.NewLexer(parse.NewInputString(sheet)), false
	for {
		kind, text := lexer.Next()
		switch kind {
		case css.ErrorToken:
			return links, hasBadURL
		case css.BadURLToken:
			hasBadURL = true
		case css.URLToken:
			links = append(links, linkNumber(string(text))...)
		case css.StringToken:
			if importing {
				links = append(links, linkNumber(string(text))...)
			}
		default:
		}
		importing = string(text) == "@import" || (importing && kind == css.WhitespaceToken)
	}
}

// linkNumber returns the numbered link that an address starts with, if it starts with one.
func linkNumber(address string) []string {
	address = strings.TrimLeft(strings.TrimPrefix(strings.ToLower(address), "url("), " \"'")
	rest := strings.TrimLeft(strings.TrimPrefix(address, "n"), "0123456789")
	if len(address)-len(rest) < 2 || address[0] != 'n' {
		return nil
	}
	return []string{address[:len(address)-len(rest)]}
}

func drawCSS(random *rand.Rand, pieces []string) string {
	var sheet strings.Builder
	for range random.IntN(20) {
		sheet.WriteString(pieces[random.IntN(len(pieces))])
	}
	keywords := strings.NewReplacer("@import", "\x00import", "@media", "\x00media", "@@", "@")
	return strings.ReplaceAll(numberLinks(keywords.Replace(sheet.String())), "\x00", "@")
}

func TestSoundCSSAgreesWithTheLibrary(t *testing.T) {
	t.Parallel()
	random, compared := rand.New(rand.NewPCG(1, 2)), 0
	for range *soups {
		sheet := drawCSS(random, soundCSS)
		want, _ := tokensByLibrary(sheet)
		var got []string
		for _, target := range targetsOf(Read(strings.NewReader(sheet), Format{Syntax: CSS}, true)) {
			if got = append(got, linkNumber(target)...); target == "no" {
				got = append(got, target)
			}
		}
		if compared += len(want); !slices.Equal(got, want) {
			t.Fatalf("%q has %q, and for the library %q", sheet, got, want)
		}
	}
	if compared < *soups {
		t.Errorf("only %d links were compared", compared)
	}
}

// After a fault we read on where the library does not, so there the two can agree only in this.
func TestAURLIsBrokenWhereTheLibrarySaysSo(t *testing.T) {
	t.Parallel()
	random, broken := rand.New(rand.NewPCG(1, 2)), 0
	pieces := []string{"a", "b.png", " ", "\t", "\n", "\f", "(", "'", `"`, `\(`, `\ `, `\41 `, "\\\n", "\x01", "é", ";", "{", "/*"}
	for range *soups {
		sheet := "p{q:url(a" + drawCSS(random, pieces)
		sheet = sheet[:min(len(sheet), len("p{q:url(a")+random.IntN(6))] + "z)}"
		_, want := tokensByLibrary(sheet)
		links := slices.Collect(Read(strings.NewReader(sheet), Format{Syntax: CSS}, true).Links.All())
		if len(links) != 1 || links[0].Broken != want {
			t.Fatalf("%q has %+v, but for the library broken is %t", sheet, links, want)
		} else if want {
			broken++
		}
	}
	if broken < *soups/4 || broken > *soups*3/4 {
		t.Errorf("%d were broken, so one side is hardly tested", broken)
	}
}
