package reports

import (
	"encoding/hex"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/dasecheck/dasecheck/rules"
)

// fixCommand returns one whole command that writes a mended copy beside the
// archive. The note says what the user must supply, or is empty. Both are inert.
func (a *Archive) fixCommand() (command, note string) {
	var notes []string
	path := a.octetsOfPath()
	if isStream(path) {
		path = "archive.zip"
		notes = append(notes, "Save the archive as archive.zip first.")
	}
	ending := filepath.Ext(path)
	output := strings.TrimSuffix(path, ending) + "-fixed" + ending
	command = "dasecheck fix " + pathArgument(path) + " --output " + pathArgument(output)
	flags, more := a.fixFlags()
	return command + flags, strings.Join(append(notes, more...), " ")
}

// isStream reports whether the path is that of input that cannot be read a second time.
func isStream(path string) bool {
	return path == "" || path == "-" || path == "/dev/stdin" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
}

// fixFlags returns the flags that make fix judge the archive as the report did. The notes
// say what the user must supply.
func (a *Archive) fixFlags() (flags string, notes []string) {
	flags, note := a.Profile.flag()
	if note != "" {
		notes = append(notes, note)
	}
	if a.needsThreshold() {
		flags += " --fail-on " + Inert(string(a.FailOn))
	}
	if a.Profile != nil && !a.Profile.isShipped() { // its rules may turn on the labels
		for _, key := range slices.Sorted(maps.Keys(a.Labels)) {
			flags += " --label " + shellWord(key+"="+a.Labels[key])
		}
	}
	encrypted := func(r RuleResult) bool { return r.ID == "entry-encrypted" && r.Status == Failed }
	if slices.ContainsFunc(a.Rules, encrypted) {
		notes = append(notes, "Give it the same password, with --password or DASECHECK_PASSWORD.")
	}
	return flags, notes
}

// needsThreshold reports whether fix must be told the report's threshold.
func (a *Archive) needsThreshold() bool {
	// A finding is fixable only if fix succeeds at its own threshold, which may be the stricter one.
	own := MendThreshold(a.Profile != nil)
	stricterWillDo := a.FailOn.AtLeast(own) && slices.ContainsFunc(a.Findings, func(f Finding) bool { return f.Fixable })
	return a.FailOn != own && !stricterWillDo
}

func (p *Profile) isShipped() bool {
	return p.File == "" && slices.Contains(rules.ShippedProfiles(), p.Name)
}

// flag returns the words that make a command use the profile, such as " --profile
// broadcast". The note says what the user must supply, or is empty.
func (p *Profile) flag() (words, note string) {
	switch {
	case p == nil:
		return "", ""
	case p.File != "":
		return " --profile " + pathArgument(p.File), ""
	case p.isShipped():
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
	return shellWord(path)
}

func shellWord(word string) string {
	if runtime.GOOS == "windows" {
		return quoteForWindows(word)
	}
	return quoteForPOSIX(word)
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
