package markup

import (
	"fmt"
	"strings"
	"testing"
)

func TestNamespaces(t *testing.T) {
	t.Parallel()
	const svg = `<svg xmlns="` + svgNamespace + `"`
	for _, c := range []struct {
		syntax     Syntax
		text, want string
	}{
		{XML, `<p:a/>`, `1:1 the prefix of "p:a" is not declared`},
		{XML, `<a><b xmlns:p="u"/><c p:d=""/></a>`, `1:23 the prefix of "p:d"`},
		{XML, `<a xmlns:p=""/>`, "1:4 the prefix \"p\" is declared with no namespace"},
		{XML, `<a xmlns:xml="u"/>`, "1:4 the prefixes xml and xmlns"},
		{XML, `<a :="" b:="" c:d:e=""/>`, ""}, // XML 1.0 allows these, and the W3C's suite requires them
		{XHTML, `<html b:=""/>`, `1:7 the name "b:"`},
		{SVG, svg + `><use xlink:href="#a"/></svg>`, `1:46 the prefix of "xlink:href"`},
		{SVG, `<svg/>`, `1:1 the root element "svg" is not in SVG's namespace`},
		{SVG, `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">` + "\n<svg/>", "2:1 the root element"},
		{SVG, `<svg xmlns="https://www.w3.org/2000/svg"/>`, "1:1 the root element"},
		{SVG, `<s:svg xmlns:s="` + svgNamespace + `"/>`, ""},
		{SVG, `<!DOCTYPE svg [<!ENTITY ns "` + svgNamespace + `">]><svg xmlns="&ns;"/>`, ""},
	} {
		for _, wantLinks := range []bool{false, true} {
			got := ""
			if f := Read(strings.NewReader(c.text), Format{Syntax: c.syntax}, wantLinks).Fault; f != nil {
				got = fmt.Sprintf("%d:%d %s", f.Line, f.Column, f.Text)
			}
			if !strings.HasPrefix(got, c.want) || (got == "") != (c.want == "") {
				t.Errorf("%s gave %q, want %q", c.text, got, c.want)
			}
		}
	}
}
