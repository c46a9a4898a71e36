package repack

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/rules"
)

// stray is a kind of file that tends to lie in a working folder and is seldom meant for air.
type stray struct {
	looksLike string
	// rule is the one by which the broadcast profile finds the same files.
	rule string
	// names are in lower case, and may have one * for any text. One that ends in a slash
	// is a folder's. The others are matched against files and folders alike.
	names []string
}

var strays = []stray{
	{"desktop litter", "desktop-litter", []string{
		"__macosx", ".ds_store", "._*", "thumbs.db", "desktop.ini",
	}},
	{"part of a version control system", "stray-version-control", []string{
		".git", ".svn/", ".hg/", ".bzr/", ".gitignore", ".gitattributes", ".gitmodules",
	}},
	{"a file of passwords or keys", "stray-secret", []string{
		".ssh/", ".aws/", "*.env", ".env.*", ".netrc", ".npmrc", ".htpasswd",
		"id_rsa", "id_dsa", "id_ecdsa", "id_ed25519",
		"*.key", "*.pem", "*.p12", "*.pfx", "*.jks", "*.keystore",
	}},
	{"a backup, or an editor's working file", "stray-backup", []string{
		".idea/", ".vscode/", "*.bak", "*.old", "*.orig", "*.rej", "*.tmp", "*.swp", "*.swo",
		"*~", "~$*", "#*#", ".#*",
	}},
	{"an archive, perhaps an earlier output", "stray-archive", []string{
		"*.zip", "*.7z", "*.rar", "*.tar", "*.tgz", "*.tar.gz",
	}},
}

// find returns the pathnames of the files that are of this kind.
func (s *stray) find(files []file) (found []string) {
	type pattern struct {
		prefix, suffix string
		wild           bool
	}
	patterns := make([]pattern, len(s.names))
	for i, name := range s.names {
		patterns[i].prefix, patterns[i].suffix, patterns[i].wild = strings.Cut(name, "*")
	}
	matches := func(segment string) bool { // with its slash, if it is a folder
		name := strings.TrimSuffix(segment, "/")
		return slices.ContainsFunc(patterns, func(p pattern) bool {
			if !p.wild {
				return p.prefix == name || p.prefix == segment
			}
			rest, starts := strings.CutPrefix(name, p.prefix)
			return starts && strings.HasSuffix(rest, p.suffix)
		})
	}
	for _, f := range files {
		if slices.ContainsFunc(strings.SplitAfter(strings.ToLower(f.pathname), "/"), matches) {
			found = append(found, f.pathname)
		}
	}
	return found
}

// strayWarnings names the files that look like strays. It leaves a kind to the profile if
// that has a rule for it, since the archive would have been refused but for a waiver.
func strayWarnings(files []file, profile *rules.Profile) (warnings []mend.Note) {
	for _, s := range strays {
		isItsRule := func(r *rules.Rule) bool { return r.ID == s.rule }
		if profile != nil && slices.ContainsFunc(profile.Rules, isItsRule) {
			continue
		}
		// Only the first few are named, and .git/config says more than .git/objects/0a/1b.
		found := s.find(files)
		slices.SortStableFunc(found, func(x, y string) int {
			return cmp.Compare(strings.Count(x, "/"), strings.Count(y, "/"))
		})
		for _, pathname := range found {
			text := "it is packed, but looks like " + s.looksLike
			warnings = append(warnings, mend.Note{Pathname: pathname, Text: text})
		}
	}
	return abridge(warnings)
}
