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

// changeCount is how many archives have one kind of change, or one direction.
type changeCount struct {
	Kind, Words string
	Count       int
}

// directions returns those that some archive has, gravest first.
func (s *BaselineSummary) directions() []changeCount {
	var all []changeCount
	add := func(d Direction, count int) {
		if count > 0 {
			all = append(all, changeCount{string(d), d.words(), count})
		}
	}
	add(DirectionWorse, s.Directions.Worse)
	add(DirectionMixed, s.Directions.Mixed)
	add(DirectionBetter, s.Directions.Better)
	add(DirectionUnknown, s.Directions.Unknown)
	add(DirectionSame, s.Directions.Same)
	return all
}

func (d Direction) words() string {
	if d == DirectionSame {
		return "no better or worse"
	}
	return Inert(string(d))
}

// isOfReplacements reports whether a watch folder made the comparisons, each with the archive that a delivery replaced.
func (s *BaselineSummary) isOfReplacements(ledger bool) bool { return ledger && len(s.Names) == 0 }

// lead introduces the counts.
func (s *BaselineSummary) lead(ledger bool) string {
	if s.isOfReplacements(ledger) {
		return "Replacements"
	}
	return "Since the baseline"
}

// runNotices is what concerns the run as a whole, but for the baseline, which has its own place at the top.
func (r *Report) runNotices() []string { return append(r.Selection.Notices(), r.notices()...) }

// allNotices is for the formats that have no summary of changes, and so no other
// place for another policy, or for a delivery that never came.
func (r *Report) allNotices() []string {
	list := r.runNotices()
	if r.Baseline == nil {
		return list
	}
	list = append(list, r.Baseline.notices()...)
	for _, path := range r.Baseline.Missing {
		list = append(list, "missing: only the baseline has "+Inert(path))
	}
	return list
}

// names is empty if the baseline has none, as when a watch folder compares an archive with the one that it replaces.
func (s *BaselineSummary) names() string { return Inert(abridge(strings.Join(s.Names, ", "), 400)) }

// notices warn that a change may come from the policy, and not from the archives.
func (s *BaselineSummary) notices() []string {
	if s == nil {
		return nil
	}
	var list []string
	for _, p := range s.Policies {
		list = append(list, p.phrase()+", so an archive can differ though its files do not")
	}
	return list
}

// phrase names only what differs.
func (p PolicyChange) phrase() string {
	var before, now []string
	switch {
	case p.Before.Profile != p.Now.Profile:
		before, now = []string{p.Before.profileWords()}, []string{p.Now.profileWords()}
	case p.Before.ProfileSHA256 != p.Now.ProfileSHA256:
		before, now = []string{"another version of " + p.Before.profileWords()}, []string{"the present one"}
	}
	if p.Before.FailOn != p.Now.FailOn {
		before = append(before, "the threshold “"+string(p.Before.FailOn)+"”")
		now = append(now, "the threshold “"+string(p.Now.FailOn)+"”")
	}
	return Inert("the baseline was made under " + strings.Join(before, " and ") +
		", and this run under " + strings.Join(now, " and "))
}

func (p Policy) profileWords() string {
	if p.Profile+p.ProfileSHA256 == "" {
		return "no profile"
	}
	return "the profile “" + abridge(p.Profile, 80) + "”"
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
	counts := fmt.Sprintf("%d new, %d unchanged, %d gone", c.allNew(), c.Unchanged, c.allGone())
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
	switch c.Direction {
	case "", DirectionSame:
	case DirectionUnknown:
		lines = append(lines, "better or worse is unknown, since not all errors and warnings could be compared")
	default:
		lines = append(lines, "in errors and warnings: "+c.Direction.words())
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

// changeLine is one line on an archive, such as "0 new findings, 1 gone; 1 file removed".
// It names the counterpart if that has another path.
func (a *Archive) changeLine() string {
	c := a.Baseline
	var parts []string
	if c.Change != ArchiveNew && c.allNew()+c.allGone() > 0 {
		parts = append(parts, fmt.Sprintf("%s, %d gone", plural(c.allNew(), "new finding", "new findings"), c.allGone()))
	}
	if c.Change != ArchiveSame {
		parts = append(parts, a.changeDetail())
	}
	if a.comparedAcrossPaths() {
		parts = append(parts, "compared with "+Inert(abridge(c.Path, 300)))
	}
	return strings.Join(parts, "; ")
}

func (a *Archive) comparedAcrossPaths() bool {
	return a.change() != "" && a.change() != ArchiveNew && comparablePath(a.Baseline.Path) != comparablePath(a.Path)
}

// changeDetail is such as "1 file added, 2 files changed". It names a waiver whose end rejects the archive.
func (a *Archive) changeDetail() string {
	c := a.Baseline
	var parts []string
	files := c.UnlistedFiles
	for i := range c.Files {
		files.count(c.Files[i].Change)
	}
	add := func(n int, kind FileChangeKind) {
		if n > 0 {
			parts = append(parts, plural(n, "file", "files")+" "+string(kind))
		}
	}
	add(files.Added, FileAdded)
	add(files.Removed, FileRemoved)
	add(files.Changed, FileChanged)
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
	rejecting := map[string]bool{}
	for _, id := range a.RejectedBy {
		rejecting[id] = true
	}
	for i, w := range a.Profile.Waivers {
		if w.Status == Expired && w.Matches > 0 && rejecting[w.Rule] {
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
