// Package checksums reads a list of files with their SHA-256 or CRC-32, in the
// forms that the usual tools write.
package checksums

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/dasecheck/dasecheck/testvectors/internal/saved"
)

// Line is one file of a list. It has one of the two sums, in lower case.
type Line struct {
	Path          string
	SHA256, CRC32 string
	// LooksCut says that the path is from a PowerShell table, and starts or ends with
	// the dots that mark a cut. A name may have such dots of its own.
	LooksCut bool
}

// ErrLossy marks a list from which its tool has dropped a file or part of a path.
// Its text is the remedy.
var ErrLossy = errors.New("in PowerShell, make the list in the folder of the files with: " +
	`Get-ChildItem -Recurse -File -Force | Get-FileHash | Export-Csv -Encoding UTF8 ..\NAME.sha256`)

// CutError returns the error for a line whose path was cut.
func CutError(line Line) error {
	return fmt.Errorf("the table of Get-FileHash has cut a path to %q; %w", line.Path, ErrLossy)
}

// looksCut knows the three dots of PowerShell 5, and the ellipsis of later releases as
// it reads in UTF-8, in Windows-1252, and after UTF-8 was taken for code page 437 or 1252.
func looksCut(path string) bool {
	return slices.ContainsFunc([]string{"...", "…", "\x85", "ΓÇª", "â€¦"}, func(mark string) bool {
		return strings.HasPrefix(path, mark) || strings.HasSuffix(path, mark)
	})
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
	return regexp.MustCompile(`^(\s*|;.*|#.*|Algorithm +Hash( +P\S*)?\s*|-+( +-+){1,2}\s*|"?Algorithm"?[,;].*|CertUtil: .*)$`)
})

// certutilName is the line that certutil writes above a sum.
var certutilName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^SHA256 hash of (?:file )?(.+):\s*$`)
})

// certutilFailure goes by the error's number too, since Windows translates the words.
var certutilFailure = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^CertUtil: .*(FAILED|0x[[:xdigit:]]{8})`)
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
		case certutilFailure().MatchString(text):
			return nil, fmt.Errorf("line %d says that certutil failed, as it does on an empty file; %w", i+1, ErrLossy)
		case !isFile && isTableRow(text):
			return nil, fmt.Errorf("line %d is of a table that Get-FileHash had too little room for; %w", i+1, ErrLossy)
		// A name in SFV may start as a comment does, and a comment may end as a sum does.
		case isFile && !isComment(text):
			list = append(list, line)
		case !notes().MatchString(text):
			return nil, fmt.Errorf("line %d is not a file with its SHA-256 or CRC-32: %.80q", i+1, text)
		}
	}
	return list, nil
}

// isTableRow reports whether a line starts as a row of Get-FileHash's table does.
func isTableRow(text string) bool {
	words := strings.Fields(text)
	return len(words) > 1 && words[0] == "SHA256" && unicode.Is(unicode.ASCII_Hex_Digit, rune(words[1][0]))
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
		return Line{Path: path, SHA256: sum, LooksCut: isTableRow(text) && looksCut(path)}, true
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
