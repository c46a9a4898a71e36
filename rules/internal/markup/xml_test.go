package markup

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

var damages = flag.Int("damages", 3000, "how many damaged documents to put to xmllint")

// read also holds the result to that of a reader which gives one octet at a time.
func read(t *testing.T, text string, f Format) Document {
	t.Helper()
	d := Read(strings.NewReader(text), f, true)
	slowly := Read(iotest.OneByteReader(strings.NewReader(text)), f, true)
	if diff := cmp.Diff(d, slowly, cmpopts.EquateComparable(Links{})); diff != "" {
		t.Fatalf("%.200q depends on how it arrives:\n%s", text, diff)
	}
	return d
}

func inUTF16(text string) string {
	var octets []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		octets = append(octets, byte(unit), byte(unit>>8))
	}
	return string(octets)
}

const xhtmlDoctype = `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "absent.dtd">`

var sound = []string{
	`<a/>`,
	"\ufeff<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\r\n<!-- c --><?p q?><a b = 'c\"' d=\"&#x41;&lt;\">" +
		"x]]y<![CDATA[<&]]]><é·/>&#128512;\ufffd<b></b ></a>\n<!---->",
	xhtmlDoctype + `<html xmlns="http://www.w3.org/1999/xhtml"><p title="&eacute;">&nbsp;&copy;</p></html>`,
	"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><caf\xe9>\xa9</caf\xe9>",
	"<?xml version=\"1.0\" encoding=\"windows-1252\"?><a>\x80</a>",
	"<?xml version=\"1.0\" encoding=\"EUC-KR\"?><a>\xc7\xd1\xb1\xdb</a>",
	"<?xml version=\"1.0\" encoding=\"Shift_JIS\"?><a>\x83\x5d]></a>",
	inUTF16(`<?xml version="1.0" encoding="UTF-16"?><a>😀` + "\ufffd</a>"),
	`<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)+|e*)><!ELEMENT c EMPTY> <!-- c --><?p?>
<!ATTLIST a x CDATA #IMPLIED y (m|n) "m" z NOTATION (g) #REQUIRED w NMTOKEN #FIXED 'v'>
<!NOTATION g PUBLIC "g"><!ENTITY u SYSTEM "u" NDATA g><!ENTITY t "te&#120;t"><!ENTITY e "<b q='&t;'>&t;</b>">
]><a x="&t;">&e;&e;</a>`,
	`<!DOCTYPE a [<!ENTITY % p "<!ENTITY q 'r'>">%p;<!ENTITY o SYSTEM "absent.xml">]><a>&q;&o;</a>`,
	`<!DOCTYPE a [<!ENTITY less "&#38;#60;"><!ENTITY unused "<b>&nothing;">]><a b="&less;">&less;</a>`,
	"<?xml version=\"1.0\" encoding=\"ISO-8859-15\"?><a>\x93\xa4\x94</a>",
	"<?xml version=\"1.0\" encoding=\"csISOLatin2\"?><a>\xe9</a>",
	"\ufeff<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><a/>",
	inUTF16(`<?xml version="1.0" encoding="UTF-8"?><a/>`),
	`<p:a q:b="" xml:lang="en" xmlns:p="urn:p" xmlns:q="urn:q"><p:c/></p:a>`,
	`<!DOCTYPE a [<!ATTLIST a xmlns:p CDATA #FIXED "urn:p">]><a p:b=""/>`,
	"<?xml version=\"1.0\" encoding=\"GB18030\"?><a>\xd6\xd0\x84\x31\xa4\x37\x95\x32\x82\x36</a>",
	`<!DOCTYPE a SYSTEM "absent.dtd"><a>&perhapsDeclaredThere;</a>`,
}

// Each has the line and column of its fault, and words of the message.
var malformed = []struct{ text, want string }{
	{``, "1:1 has no element"},
	{`text`, `1:1 "<" is needed, not "t"`},
	{"<a>\r\n<b>\r\n é</a>", `3:3 the end tag of "a" comes before that of "b", which starts on line 2`},
	{"<a>\r<b>", `2:4 ends before the end tag of "b"`},
	{`<a/><b/>`, "1:5 may follow the root"},
	{`<a/>text`, "1:5 may follow the root"},
	{`<a b="1" b="2"/>`, `1:10 "b" is given twice`},
	{`<a b="1"c="2"/>`, "1:9 a space before"},
	{`<a b=1/>`, "1:6 quotation marks"},
	{`<input checked/>`, `1:15 a value for the attribute "checked"`},
	{`<a b="<"/>`, `1:7 has "<"`},
	{`<a b="x&y=1"/>`, "1:8 write &amp;"},
	{`<a>1 < 2</a>`, "1:6 write &lt;"},
	{`<a>]]></a>`, "1:4 ends no CDATA"},
	{`<a><![CDATA[x</a>`, "1:4 never closed"},
	{`<a><!-- a -- b --></a>`, `1:11 "--" inside`},
	{`<a><!-- a ---></a>`, `1:11 "--" inside`},
	{`<a><!DOCTYPE a></a>`, "1:4 only a comment"},
	{`<!doctype html><html/>`, "1:1 capital letters"},
	{`<!DOCTYPE html><html>&nbsp;</html>`, "1:22 write &#160;"},
	{`<?xml version="1.0" standalone="yes"?>` + xhtmlDoctype + "\n<html>&nbsp;</html>", "2:7 not declared"},
	{`<a>&#0;</a>`, "1:4 does not allow"},
	{`<a>&#xD800;</a>`, "1:4 does not allow"},
	{`<a>&#99999999999999999999;</a>`, "1:4 does not allow"},
	{"<a>\x0c</a>", "1:4 U+000C"},
	{"<a>\uffff</a>", "1:4 U+FFFF"},
	{"<a>caf\xe9</a>", "1:7 not UTF-8"},
	{"<?xml version='1.0' encoding='US-ASCII'?><a>é</a>", "1:45 not US-ASCII"},
	{"<?xml version='1.0' encoding='EUC-KR'?><a>\xc7</a>", "1:43 not EUC-KR"},
	{"<?xml version='1.0' encoding='GB18030'?><a>\x84\x31</a>", "1:44 not GB18030"},
	{inUTF16("<a>") + "\x00\xd8" + inUTF16("</a>")[2:], "1:4 not UTF-16LE"},
	{`<?xml version="1.0" encoding="UTF-16"?><a/>`, "1:30 is not in it"},
	{"\ufeff" + `<?xml version="1.0" encoding="utf-16"?><a/>`, "1:30 is not in it"},
	{inUTF16(`<?xml version="1.0" encoding="ISO-8859-1"?><a/>`), "1:30 is not in it"},
	{"<?xml version='1.0' encoding='ISO-8859-3'?><a>\xa5</a>", "1:47 not ISO-8859-3, which it declares"},
	{`<?xml version="1.0" encoding="banana"?><a/>`, "1:30 is unknown"},
	{`<?xml encoding="UTF-8"?><a/>`, `1:7 "version" is needed`},
	{`<?xml version="2.0"?><a/>`, "1:15 not 1.0"},
	{"\n<?xml version='1.0'?><a/>", "2:1 very start"},
	{`<1a/>`, "1:1 starts no tag"},
	{`<a× />`, `1:3 not "×"`},
	{`<!DOCTYPE a PUBLIC "x"><a/>`, "1:23 an address"},
	{`<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>`, `1:30 ")" is needed`},
	{`<!DOCTYPE a [<!ATTLIST a b TEXT #IMPLIED>]><a/>`, "1:28 not a type"},
	{`<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</a>`, `1:36 in the entity "e", the text ends`},
	{`<!DOCTYPE a [<!ENTITY e "</a>">]><a>&e;`, "1:37 has no start tag"},
	{`<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>&e;</a>`, "1:53 refers to itself"},
	{`<!DOCTYPE a [<!ENTITY e "&#60;">]><a b="&e;"/>`, `1:41 has "<"`},
	{`<!DOCTYPE a [<!ENTITY e SYSTEM "x">]><a b="&e;"/>`, "1:44 in another file"},
	{`<!DOCTYPE a [<!ENTITY e "%p;">]><a/>`, `1:26 cannot have "%"`},
}

func TestSoundXML(t *testing.T) {
	for _, text := range sound {
		if d := read(t, text, Format{Syntax: XML}); d.Fault != nil || d.Unread != "" {
			t.Errorf("%q gave %v %s", text, d.Fault, d.Unread)
		}
	}
}

func TestMalformedXML(t *testing.T) {
	for _, c := range malformed {
		place, words, _ := strings.Cut(c.want, " ")
		f := read(t, c.text, Format{Syntax: XML}).Fault
		if f == nil || fmt.Sprintf("%d:%d", f.Line, f.Column) != place || !strings.Contains(f.Text, words) {
			t.Errorf("%q gave %v, want %s", c.text, f, c.want)
		}
	}
}

// xmllint refuses this unless it may read the other file, but XML 1.0 allows it: 4.1.
func TestEntitiesMayBeDeclaredInAnOutsideEntity(t *testing.T) {
	const text = `<!DOCTYPE a [<!ENTITY % more SYSTEM "absent.ent">%more;]><a b="&c;">&d;</a>`
	if f := read(t, text, Format{Syntax: XML}).Fault; f != nil {
		t.Error(f)
	}
}

// xmllint tells of such an entity too, but cannot know that the DTD lacks it, and so exits with 0.
func TestEntityThatXHTMLLacks(t *testing.T) {
	withSubset := func(subset string) string { return strings.TrimSuffix(xhtmlDoctype, ">") + "[" + subset + "]>" }
	for text, isSound := range map[string]bool{
		xhtmlDoctype + `<html>&nbps;</html>`:                                 false,
		xhtmlDoctype + `<html title="&copyright;"/>`:                         false,
		xhtmlDoctype + `<html>&lang;&thetasym;&euro;&Yuml;</html>`:           true,
		withSubset(`<!ENTITY own "x">`) + `<html>&own;&nbsp;</html>`:         true,
		withSubset(`<!ENTITY % more SYSTEM "m">%more;`) + `<html>&m;</html>`: true,
	} {
		if f := read(t, text, Format{Syntax: XHTML}).Fault; (f == nil) != isSound {
			t.Errorf("%q gave %v", text, f)
		}
	}
}

func TestCharsetOfTheContentType(t *testing.T) {
	for _, c := range []struct {
		text, charset string
		isSound       bool
	}{
		{"<a>\xe9</a>", "iso-8859-1", true},
		{"<a>\xe9</a>", "banana", false},
		{"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9</a>", "utf-8", false},
		{"\ufeff<a>é</a>", "us-ascii", true},
		{inUTF16("<a/>")[2:], "utf-16", true},
	} {
		if f := read(t, c.text, Format{XML, c.charset}).Fault; (f == nil) != c.isSound {
			t.Errorf("%q as %s gave %v", c.text, c.charset, f)
		}
	}
}

// damage makes one change to a document, of the kinds that editing and transfers make.
func damage(random *rand.Rand, text string) string {
	const octets = "<>&;\"'=/!?-[]%#()|,* \nx1:\x01\xe9"
	at := random.IntN(len(text))
	to := min(at+1+random.IntN(8), len(text))
	octet := string([]byte{octets[random.IntN(len(octets))]})
	return []string{
		text[:at] + text[at+1:], text[:at] + octet + text[at:], text[:at] + octet + text[at+1:],
		text[:at] + text[to:], text[:to] + text[at:], text[:at],
	}[random.IntN(6)]
}

// refusedByXmllint returns the names of the files for which xmllint --noout fails.
func refusedByXmllint(t *testing.T, folder string, names []string) map[string]bool {
	t.Helper()
	refused := map[string]bool{}
	for batch := range slices.Chunk(names, 1000) {
		// A file is printed only if it is well-formed, so one run can tell them apart.
		arguments := append([]string{"--nonet", "--xpath", "string(/comment()[last()])"}, batch...)
		cmd := exec.CommandContext(t.Context(), "xmllint", arguments...)
		cmd.Dir = folder
		printed, _ := cmd.Output() // it fails if any file does
		for _, name := range batch {
			refused[name] = !bytes.Contains(printed, []byte(name))
		}
	}
	return refused
}

func TestAgreesWithXmllint(t *testing.T) {
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed")
	}
	folder := t.TempDir()
	isRefused := func(text string) bool {
		path := filepath.Join(folder, "one.xml")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return exec.CommandContext(t.Context(), "xmllint", "--nonet", "--noout", path).Run() != nil
	}
	for _, text := range sound {
		if isRefused(text) {
			t.Errorf("xmllint refuses %q", text)
		}
	}
	for _, c := range malformed {
		if !isRefused(c.text) {
			t.Errorf("xmllint takes %q", c.text)
		}
	}

	// Each damaged document ends in a comment with its name.
	random, texts := rand.New(rand.NewPCG(1, 2)), map[string]string{}
	var names []string
	for len(names) < *damages {
		name, text := fmt.Sprintf("d%d.xml", len(names)), sound[random.IntN(len(sound))]
		if strings.HasPrefix(text, "\xff\xfe") {
			continue
		}
		names, texts[name] = append(names, name), damage(random, text)+"<!--"+name+"-->"
		if err := os.WriteFile(filepath.Join(folder, name), []byte(texts[name]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	// Here libxml2 departs from XML 1.0, or knows encodings by other names than ours.
	departs := regexp.MustCompile(`<!DOCTYPE[^\s]|<!DOCTYPE[^>\[]*>\[|version=["']1\.["']|["']standalone|%;|NDATA\s+>`)
	declaration := regexp.MustCompile(`encoding=["'][^"']*["']`)
	declarations := declaration.FindAllString(strings.Join(sound, ""), -1)
	refusals := 0
	for name, refused := range refusedByXmllint(t, folder, names) {
		text := texts[name]
		if refused {
			refusals++
		}
		label := declaration.FindString(text)
		if departs.MatchString(text) || (label != "" && !slices.Contains(declarations, label)) {
			continue
		}
		f := Read(strings.NewReader(text), Format{Syntax: XML}, false).Fault
		if f != nil && strings.HasSuffix(f.Text, "none of XHTML's") {
			continue // see TestEntityThatXHTMLLacks
		}
		if f != nil && strings.Contains(f.Text, "prefix") {
			continue // xmllint tells of a fault in the namespaces, but exits with 0: see TestNamespaces
		}
		if (f != nil) != refused && (f != nil) != isRefused(text) {
			t.Errorf("%q gave %v, and xmllint does not agree", text, f)
		}
	}
	if refusals < len(names)/2 || refusals > len(names)*19/20 {
		t.Errorf("xmllint refused %d of %d, so one side is hardly tested", refusals, len(names))
	}
}
