package reports

import (
	"encoding/hex"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode"
)

// reach is how much of what is wrong with an archive the fix command can mend.
type reach int

const (
	mendsNothing reach = iota
	mendsSome
	mendsAll // every finding that keeps the archive from being accepted
)

// fixReach goes by the report alone, and promises all only if nothing was left unchecked.
func (a *Archive) fixReach() reach {
	var mendable, other bool
	for i := range a.Findings {
		f := &a.Findings[i]
		rejects := slices.Contains(a.RejectedBy, f.Rule)
		if f.Waived || (!rejects && (!a.Accepted || f.Severity == Info)) {
			continue
		}
		mendable, other = mendable || f.Fixable, other || !f.Fixable
	}
	switch {
	case !mendable:
		return mendsNothing
	case other || len(a.Unchecked) > 0:
		return mendsSome
	}
	return mendsAll
}

// shippedProfiles are the names that --profile takes in place of a file.
var shippedProfiles = []string{"broadcast", "small-receiver"}

// fixCommand returns one whole command that writes a mended copy beside the
// archive. The note says what the user must supply, or is empty. Both are inert.
func (a *Archive) fixCommand() (command, note string) {
	var notes []string
	path := a.octetsOfPath()
	if path == "" || path == "-" {
		path = "archive.zip"
		notes = append(notes, "Save the archive as archive.zip first.")
	}
	ending := filepath.Ext(path)
	output := strings.TrimSuffix(path, ending) + "-fixed" + ending
	command = "dasecheck fix " + pathArgument(path) + " --output " + pathArgument(output)

	words, profileNote := a.Profile.flag()
	if command += words; profileNote != "" {
		notes = append(notes, profileNote)
	}
	encrypted := func(r RuleResult) bool { return r.ID == "entry-encrypted" && r.Status == Failed }
	if slices.ContainsFunc(a.Rules, encrypted) {
		notes = append(notes, "Give it the same password, with --password or DASECHECK_PASSWORD.")
	}
	return command, strings.Join(notes, " ")
}

// flag returns the words that make a command use the profile, such as " --profile
// broadcast". The note says what the user must supply, or is empty.
func (p *Profile) flag() (words, note string) {
	switch {
	case p == nil:
		return "", ""
	case p.File != "":
		return " --profile " + pathArgument(p.File), ""
	case slices.Contains(shippedProfiles, p.Name):
		return " --profile " + p.Name, ""
	}
	return " --profile FILE", "FILE is the file of the profile " + Inert(p.Name) + "."
}

// octetsOfPath returns the path as the system has it, which may not be UTF-8.
func (a *Archive) octetsOfPath() string {
	if octets, err := hex.DecodeString(a.PathHex); err == nil && len(octets) > 0 {
		return string(octets)
	}
	return a.Path
}

// pathArgument returns a path as one word of this system's shell.
func pathArgument(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path // or it would be a flag
	}
	if runtime.GOOS == "windows" {
		return quoteForWindows(path)
	}
	return quoteForPOSIX(path)
}

// isBareWord reports whether word holds only letters, digits and the given punctuation.
func isBareWord(word, punctuation string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(punctuation, r)
	})
}

func quoteForPOSIX(word string) string {
	switch {
	case isBareWord(word, "._-/+"):
		return word
	case Inert(word) == word && withoutLogCommands(word) == word:
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	// Within $'...' an octet that must not be shown can be written in octal.
	quoted := []byte("$'")
	for _, c := range []byte(word) {
		if c < ' ' || c > '~' || c == '\'' || c == '\\' || c == '#' {
			quoted = fmt.Appendf(quoted, `\%03o`, c)
		} else {
			quoted = append(quoted, c)
		}
	}
	return string(quoted) + "'"
}

// quoteForWindows uses double quotes, which cmd and PowerShell both take, unless
// either would expand the word within them. Then it writes for PowerShell.
func quoteForWindows(word string) string {
	if isBareWord(word, `._-/\:`) {
		return word
	}
	if word = Inert(word); !strings.ContainsAny(word, "\"$`%!“”„") {
		return `"` + word + `"`
	}
	// PowerShell ends a string at a curly quote too. A doubled quote stands for itself.
	for _, quote := range "'‘’‚‛" {
		word = strings.ReplaceAll(word, string(quote), string(quote)+string(quote))
	}
	return "'" + word + "'"
}
