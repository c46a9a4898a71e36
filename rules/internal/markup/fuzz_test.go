package markup

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func FuzzXML(f *testing.F) {
	for _, text := range sound {
		f.Add(text)
	}
	for _, c := range malformed {
		f.Add(c.text)
	}
	fuzz(f, XML)
}

func FuzzHTML(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		f.Add(drawSoup(random))
	}
	fuzz(f, HTML)
}

func FuzzCSS(f *testing.F) { fuzz(f, CSS) }

func fuzz(f *testing.F, syntax Syntax) {
	for _, c := range linkCases {
		if (c.syntax == syntax || c.syntax.IsXML() && syntax == XML) && len(c.text) < 1000 {
			f.Add(c.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		format := Format{Syntax: syntax}
		d := read(t, text, format)
		alone := Read(strings.NewReader(text), format, false)
		if d.Unread == "" && (alone.Fault == nil) != (d.Fault == nil) {
			t.Errorf("the fault is %v with links, and %v without", d.Fault, alone.Fault)
		}
		if d.Salvageable {
			d = Salvage(strings.NewReader(text), format)
		}
		for link := range d.Links.All() {
			to := link.Resolve("a/b")
			if link.Line < 1 || link.Column < 1 || to.External != link.IsExternal() ||
				strings.Contains("/"+to.Pathname+"/", "/../") {
				t.Errorf("%+v leads to %+v", link, to)
			}
		}
	})
}
