// Package checksums reads a list of files with their SHA-256 or CRC-32, in the
// forms that the usual tools write.
package checksums

import (
	"encoding/csv"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/testvectors/internal/saved"
)

// Line is one file of a list. It has one of the two sums, in lower case.
type Line struct {
	Path          string
	SHA256, CRC32 string
}

// forms are the ways to write a line, tried in this order. Each names the sum and the path.
var forms = sync.OnceValue(func() []*regexp.Regexp {
	const sha256, crc32 = `(?P<sum>[[:xdigit:]]{64})`, `(?:0x)?(?P<sum>[[:xdigit:]]{8})`
	var compiled []*regexp.Regexp
	for _, form := range []string{
		`^\\?` + sha256 + `(?: [ *]|[ \t])(?P<path>.+)$`,               // sha256sum
		`^\\?(?i:SHA2?-?256) ?\((?P<path>.+)\) ?= ?` + sha256 + `\s*$`, // BSD and OpenSSL
		`^\s*SHA256 +` + sha256 + ` +(?P<path>.*\S)\s*$`,               // PowerShell's Get-FileHash
		`^(?P<path>.+)[ \t]` + crc32 + `\s*$`,                          // SFV
	} {
		compiled = append(compiled, regexp.MustCompile(form))
	}
	return compiled
})

// notes are the lines that list no file: comments, and the headings of Get-FileHash and certutil.
var notes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\s*|;.*|#.*|Algorithm +Hash +Path\s*|-+ +-+ +-+\s*|"?Algorithm"?[,;].*|CertUtil: .*)$`)
})

// certutilName is the line that certutil writes above a sum.
var certutilName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^SHA256 hash of (?:file )?(.+):\s*$`)
})

// Parse reads a list. A line that it does not understand is an error, since to
// pass it over would count its file as not delivered.
func Parse(raw []byte) ([]Line, error) {
	var list []Line
	lines := strings.Split(saved.Text(raw), "\n")
	for i := 0; i < len(lines); i++ {
		text := lines[i]
		if name := certutilName().FindStringSubmatch(text); name != nil && i+1 < len(lines) {
			i++
			text = strings.ReplaceAll(lines[i], " ", "") + "  " + name[1]
		}
		line, isFile := parseLine(text)
		switch {
		// A name in SFV may start as a comment does, and a comment may end as a sum does.
		case isFile && !isComment(text):
			list = append(list, line)
		case !notes().MatchString(text):
			return nil, fmt.Errorf("line %d is not a file with its SHA-256 or CRC-32: %.80q", i+1, text)
		}
	}
	return list, nil
}

// isComment takes a line of SFV that starts with a semicolon and a space as a comment,
// unless a sum alone follows, which makes the semicolon a name.
func isComment(text string) bool {
	return strings.HasPrefix(text, "; ") && len(strings.Fields(text)) > 2 ||
		strings.HasPrefix(text, "# ") && len(strings.Fields(text)) > 2
}

func parseLine(text string) (line Line, isFile bool) {
	text = fromCSV(text)
	for _, form := range forms() {
		parts := form.FindStringSubmatch(text)
		if parts == nil {
			continue
		}
		path, sum := parts[form.SubexpIndex("path")], strings.ToLower(parts[form.SubexpIndex("sum")])
		if len(sum) == 8 {
			return Line{Path: path, CRC32: sum}, true
		}
		if text[0] == '\\' { // sha256sum's sign that it has escaped the name
			path = strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\r`, "\r").Replace(path)
		}
		return Line{Path: path, SHA256: sum}, true
	}
	return Line{}, false
}

// fromCSV rewrites a row that PowerShell has exported from Get-FileHash as sha256sum would write it.
func fromCSV(text string) string {
	rest, isRow := strings.CutPrefix(text, `"SHA256"`)
	if !isRow || rest == "" {
		return text
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = rune(rest[0])
	row, err := reader.Read()
	if err != nil || len(row) != 3 {
		return text
	}
	return row[1] + "  " + row[2]
}
