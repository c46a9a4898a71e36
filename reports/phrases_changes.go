package reports

import (
	"fmt"
	"slices"
	"strings"
)

// The phrases in this file say what changed since a baseline. They are inert.

// phrase is such as "1 now rejected, 2 changed, 1 missing; 296 the same".
func (s *BaselineSummary) phrase() string {
	var parts []string
	for _, kind := range s.kinds() {
		parts = append(parts, fmt.Sprintf("%d %s", kind.Count, kind.Words))
	}
	if len(parts) == 0 {
		parts = []string{"no change"}
	}
	return fmt.Sprintf("%s; %d the same", strings.Join(parts, ", "), s.Same)
}

// changeCount is how many archives have one kind of change.
type changeCount struct {
	Kind, Words string
	Count       int
}

// The kinds of change that people see, beside those of [ArchiveChange].
const (
	kindUnproved = "unproved"
	kindMissing  = "missing"
)

// kinds returns the kinds of change that there are, gravest first.
func (s *BaselineSummary) kinds() []changeCount {
	all := []changeCount{
		{Kind: string(ArchiveNowRejected), Count: s.NowRejected}, {Kind: kindMissing, Count: len(s.Missing)},
		{Kind: string(ArchiveNowAccepted), Count: s.NowAccepted}, {Kind: string(ArchiveNew), Count: s.New},
		{Kind: string(ArchiveChanged), Count: s.Changed - s.Unproved}, {Kind: kindUnproved, Count: s.Unproved},
	}
	for i := range all {
		all[i].Words = changeWords(all[i].Kind)
	}
	return slices.DeleteFunc(all, func(c changeCount) bool { return c.Count == 0 })
}

func changeWords(kind string) string {
	if kind == kindUnproved {
		return "not compared"
	}
	return strings.ReplaceAll(Inert(kind), "-", " ")
}

// changeKind is the archive's change as people see it, or "" without a baseline.
func (a *Archive) changeKind() string {
	if a.Baseline != nil && a.Baseline.unproved() {
		return kindUnproved
	}
	return string(a.change())
}

// phrase is such as "since app-1.zip in the baseline: 2 new, 1 unchanged, 3 gone". It counts findings.
func (c *Comparison) phrase() string {
	if c.Path == "" && (c.Change == "" || c.Change == ArchiveNew) {
		return "not in the baseline, so every finding is new"
	}
	counts := fmt.Sprintf("%d new, %d unchanged, %d gone", c.New, c.Unchanged, len(c.Gone))
	if c.Unknown > 0 {
		counts += fmt.Sprintf(", %d that could not be compared", c.Unknown)
	}
	if c.Change == "" {
		return "since " + Inert(c.Path) + " in the baseline: " + counts
	}
	return "findings: " + counts
}

// changeLines say how an archive stands to the baseline: first as a whole, then by its findings.
func (a *Archive) changeLines() []string {
	c := a.Baseline
	switch {
	case c == nil:
		return nil
	case c.Change == "" || c.Change == ArchiveNew:
		return []string{c.phrase()}
	}
	whole := "since " + Inert(c.Path) + " in the baseline: "
	if !c.unproved() {
		whole += changeWords(string(c.Change)) + "; "
	}
	lines := []string{whole + a.changeDetail()}
	if c.New+c.Unchanged+c.Unknown+len(c.Gone) > 0 {
		lines = append(lines, c.phrase())
	}
	return lines
}

// ChangeSummary says in one inert line how the archive differs from its counterpart in a
// baseline, such as "1 file added, 2 files changed". It is "" if the archive was not compared.
func (a *Archive) ChangeSummary() string {
	if a.Baseline == nil {
		return ""
	}
	return a.changeDetail()
}

// changeDetail is such as "1 file added, 2 files changed". It names a waiver whose end rejects the archive.
func (a *Archive) changeDetail() string {
	c := a.Baseline
	var parts []string
	for _, kind := range []FileChangeKind{FileAdded, FileRemoved, FileChanged} {
		n := 0
		for i := range c.Files {
			if c.Files[i].Change == kind {
				n++
			}
		}
		if n > 0 {
			parts = append(parts, plural(n, "file", "files")+" "+string(kind))
		}
	}
	switch {
	case c.Change == ArchiveNew:
		return "not in the baseline"
	case c.filesCompared() && len(parts) == 0 && c.Change == ArchiveChanged:
		parts = []string{"no file differs, but the findings do"}
	case c.filesCompared() && len(parts) == 0:
		parts = []string{"no file differs"}
	case c.filesCompared():
	case c.Change == ArchiveSame:
		parts = []string{"the archive has the same SHA-256"}
	case len(parts) > 0:
		parts = append(parts, "and other files could not be compared")
	default:
		parts = []string{"the files could not be compared"}
	}
	detail := strings.Join(parts, ", ")
	if w := a.lapsedWaiver(); w != nil && c.Change == ArchiveNowRejected {
		detail = Inert("the waiver for "+w.Rule+" expired on "+w.Expires) + "; " + detail
	}
	return detail
}

// lapsedWaiver returns an expired waiver that would have covered a finding that rejects the archive.
func (a *Archive) lapsedWaiver() *Waiver {
	if a.Profile == nil {
		return nil
	}
	for i, w := range a.Profile.Waivers {
		if w.Status == Expired && w.Matches > 0 && slices.Contains(a.RejectedBy, w.Rule) {
			return &a.Profile.Waivers[i]
		}
	}
	return nil
}

// detail gives the old and the new values of what differs in a file.
func (f *FileChange) detail() string {
	switch {
	case f.Old == nil && f.New == nil:
		return ""
	case f.Old == nil:
		return thousands(f.New.Size) + " octets"
	case f.New == nil:
		return thousands(f.Old.Size) + " octets"
	}
	var parts []string
	if !f.Old.sameContent(f.New) {
		parts = append(parts, fmt.Sprintf("%s → %s octets, CRC %s → %s",
			thousands(f.Old.Size), thousands(f.New.Size), f.Old.CRC32, f.New.CRC32))
	}
	if !f.Old.sameHeaders(f.New) {
		parts = append(parts, "headers "+headerWords(f.Old.MIME)+" → "+headerWords(f.New.MIME))
	}
	return strings.Join(parts, "; ")
}

func headerWords(headers []MIMEHeader) string {
	if len(headers) == 0 {
		return "none"
	}
	var words []string
	for _, h := range headers {
		words = append(words, h.Name+": "+h.Value)
	}
	return "[" + Inert(abridge(strings.Join(slices.Compact(words), ", "), 300)) + "]"
}
