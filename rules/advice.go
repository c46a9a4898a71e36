package rules

import (
	"strings"

	"github.com/dasecheck/dasecheck/dase"
)

// pathnamePlaceholder stands in a rule's advice for the file concerned.
const pathnamePlaceholder = "{pathname}"

// AdviceFor returns the rule's advice about one file, such as the Pathname of a
// [Failure]. The pathname is shown as [dase.Readable] shows it.
//
// Where it is nil or empty, the advice speaks of "the file". That suits a list of
// rules, or a heading over several findings. A user's rule may have no advice.
func (r *Rule) AdviceFor(pathname *string) string { return fillIn(r.Advice, pathname) }

// AdviceForFolder returns the rule's FolderAdvice about one folder.
func (r *Rule) AdviceForFolder(folder string) string { return fillIn(r.FolderAdvice, &folder) }

func fillIn(advice string, pathname *string) string {
	advice = strings.TrimSpace(advice)
	if pathname != nil && *pathname != "" {
		return strings.ReplaceAll(advice, pathnamePlaceholder, abridged(dase.Readable(*pathname)))
	}
	if rest, opensAdvice := strings.CutPrefix(advice, pathnamePlaceholder); opensAdvice {
		advice = "The file" + rest
	}
	advice = strings.ReplaceAll(advice, ". "+pathnamePlaceholder, ". The file")
	return strings.ReplaceAll(advice, pathnamePlaceholder, "the file")
}

// abridged bounds advice, which a report repeats for each finding. A pathname can have 65,535 octets.
func abridged(pathname string) string {
	const most = 300
	if len(pathname) <= most {
		return pathname
	}
	return strings.ToValidUTF8(pathname[:most], "") + "…"
}
