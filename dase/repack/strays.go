package repack

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// strays are the files that tend to lie in a working folder and are seldom meant for air.
// Each pattern is for [path.Match], on the name of a file or folder in lower case.
var strays = []struct{ kind, folders, files string }{
	{kind: "desktop litter", folders: "__macosx", files: ".ds_store ._* thumbs.db desktop.ini"},
	{
		kind:    "part of a version control system",
		folders: ".git .svn .hg .bzr",
		files:   ".git .gitignore .gitattributes .gitmodules",
	},
	{
		kind:    "a file of passwords or keys",
		folders: ".ssh .aws",
		files: ".env .env.* *.env .netrc .npmrc .htpasswd id_rsa id_dsa id_ecdsa id_ed25519 " +
			"*.key *.pem *.p12 *.pfx *.jks *.keystore",
	},
	{
		kind:    "a backup, or an editor's working file",
		folders: ".idea .vscode",
		files:   "*.bak *.old *.orig *.rej *.tmp *.swp *.swo *~ ~$* #*# .#*",
	},
	{kind: "an archive, perhaps an earlier output", files: "*.zip *.7z *.rar *.tar *.tgz *.tar.gz"},
}

// strayKind says what a file looks like if it is seldom meant for air, or else returns "".
func strayKind(pathname string) string {
	folders := strings.Split(strings.ToLower(pathname), "/")
	name, folders := folders[len(folders)-1], folders[:len(folders)-1]
	for _, s := range strays {
		inFolder := slices.ContainsFunc(folders, func(f string) bool { return matchesAny(s.folders, f) })
		if inFolder || matchesAny(s.files, name) {
			return s.kind
		}
	}
	return ""
}

func matchesAny(patterns, name string) bool {
	for pattern := range strings.FieldsSeq(patterns) {
		if matched, _ := path.Match(pattern, name); matched { // the patterns are well formed
			return true
		}
	}
	return false
}

// strayWarnings names the files that look like strays. Of each kind it names the few that
// are nearest the top and counts the rest, since one .git folder has thousands.
func strayWarnings(files []file) (warnings []mend.Note) {
	const named = 10
	byKind := map[string][]string{}
	for _, f := range files {
		if kind := strayKind(f.pathname); kind != "" {
			byKind[kind] = append(byKind[kind], f.pathname)
		}
	}
	for _, s := range strays {
		found := byKind[s.kind]
		slices.SortStableFunc(found, func(x, y string) int {
			return cmp.Compare(strings.Count(x, "/"), strings.Count(y, "/"))
		})
		for _, pathname := range found[:min(len(found), named)] {
			text := "it is packed, but looks like " + s.kind
			warnings = append(warnings, mend.Note{Pathname: pathname, Text: text})
		}
		if more := len(found) - named; more > 0 {
			text := fmt.Sprintf("and %d more, each of which looks like %s", more, s.kind)
			warnings = append(warnings, mend.Note{Text: text})
		}
	}
	return warnings
}
