package rules

import (
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

// PathnameTest puts a profile's rule to pathnames alone. It is for one goroutine.
type PathnameTest struct {
	rule  *Rule
	entry dase.Entry
	scope facts.Scope
	// blamed has the answer of FolderAtFault for each folder that it has met.
	blamed map[string]string
}

// PathnameTest is for a profile's rule whose Assert looks at nothing but an entry's pathname.
// It takes the rule to apply, whatever its When says.
func (r *Rule) PathnameTest() *PathnameTest {
	t := &PathnameTest{rule: r, blamed: map[string]string{}}
	t.scope.Survey = facts.NewSurvey(&dase.Archive{Entries: []*dase.Entry{&t.entry}}, make([]content.Result, 1))
	return t
}

// Fails reports whether an entry with the pathname would break the rule.
func (t *PathnameTest) Fails(pathname string) (fails bool) {
	r, s := t.rule.compiled, &t.scope
	t.entry.Header.Pathname = pathname
	s.VisitRecord(0, func(subject facts.SubjectID) {
		if r != nil && subject == r.Subject.ID {
			s.Lack, s.Err, s.Steps = 0, nil, expression.EntrySteps
			fails = !r.Assert(s) && s.Lack == 0 && s.Err == nil
		}
	})
	return fails
}

// FolderAtFault returns the deepest folder of a pathname whose name alone breaks the rule,
// with its slash. It returns "" if there is none, or if the file's own name breaks it too.
func (t *PathnameTest) FolderAtFault(pathname string) string {
	end := strings.LastIndexByte(pathname, '/') + 1
	folder, name := pathname[:end], pathname[end:]
	if folder == "" || name != "" && t.Fails(name) {
		return ""
	}
	blamed, known := t.blamed[folder]
	if !known {
		blamed = t.deepestFailing(folder)
		t.blamed[folder] = blamed
	}
	return blamed
}

// deepestFailing gives up far down, since a pathname can have thousands of folders.
func (t *PathnameTest) deepestFailing(folder string) string {
	const deepest = 32
	if strings.Count(folder, "/") > deepest {
		return ""
	}
	for folder != "" {
		start := strings.LastIndexByte(folder[:len(folder)-1], '/') + 1
		if t.Fails(folder[start:]) {
			return folder
		}
		folder = folder[:start]
	}
	return ""
}
