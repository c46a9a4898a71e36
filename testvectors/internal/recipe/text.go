package recipe

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors/internal/saved"
)

// oddSpaces look like a space, and are none to YAML.
const oddSpaces = "\u00a0\u202f\u3000"

// decodeText returns a file as UTF-8.
func decodeText(raw []byte) ([]byte, *Mistake) {
	text := saved.Text(raw)
	for i, line := range strings.Split(text, "\n") {
		rest := strings.TrimLeft(line, " \t"+oddSpaces)
		indent := line[:len(line)-len(rest)]
		switch {
		case !utf8.ValidString(line) || strings.Contains(line, "\x00"):
			return nil, mistake(i+1, "the text is not UTF-8; save the file as UTF-8")
		case dase.FirstControl(strings.ReplaceAll(line, "\t", "")) >= 0:
			return nil, mistake(i+1, "the line has a control character; write it in hexadecimal, as <1b>")
		case rest != "" && strings.ContainsAny(indent, oddSpaces):
			return nil, mistake(i+1, "the line is indented with no-break or wide spaces, "+
				"as a paste from a web page leaves; use plain spaces")
		case rest != "" && strings.Contains(indent, "\t"):
			return nil, mistake(i+1, "the line is indented with tabs; use plain spaces")
		}
	}
	return []byte(text), nil
}

// BlamePaste names what a paste from a page or a chat has left in a file with
// mistakes, since YAML's own account of it misleads. Such characters can be meant,
// within a text, so a file without mistakes is never searched.
func BlamePaste(raw []byte, mistakes []*Mistake) []*Mistake {
	for i, line := range strings.Split(saved.Text(raw), "\n") {
		if strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~") {
			return []*Mistake{mistake(i+1, "the line is a Markdown code fence; remove it, and the one at the end")}
		}
	}
	text, m := decodeText(raw)
	if m != nil {
		return mistakes
	}
	for i, line := range strings.Split(string(text), "\n") {
		at := strings.IndexAny(line, oddSpaces)
		if at < 0 || strings.HasPrefix(strings.TrimSpace(line), "#") {
			continue
		}
		if strings.HasSuffix(line[:at], ":") {
			const cause = "a colon on this line has a no-break or wide space after it; use a plain space"
			return []*Mistake{mistake(i+1, cause)}
		}
		followsDash := strings.TrimSpace(line[:at]) == "-"
		isAtFault := slices.ContainsFunc(mistakes, func(m *Mistake) bool { return m.Line == i+1 })
		pasted := mistake(i+1, "the line has a no-break or wide space, "+
			"as a paste from a web page leaves; use a plain space")
		switch {
		case followsDash || strings.TrimSpace(line) == "":
			return []*Mistake{pasted}
		case isAtFault || !strings.ContainsAny(line[:at], `"'`):
			mistakes = append(mistakes, pasted)
		}
	}
	return mistakes
}
