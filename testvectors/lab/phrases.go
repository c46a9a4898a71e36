package lab

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// This file has the wording that the formats share. All of it is inert text.

func (t Tally) String() string {
	if t.Run == 0 {
		return "-"
	}
	return fmt.Sprintf("%d/%d", t.Passed, t.Run)
}

func (s Status) words() string { return strings.ReplaceAll(string(s), "-", " ") }

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// headline gives the result as a word in capitals, and the rest of its sentence.
func (r *Report) headline() (word, rest string) {
	switch {
	case r.Result == RunPassed:
		word, rest = "PASSED", "every mandatory case"
	case r.Interrupted || r.RigDown:
		word, rest = "INCOMPLETE:", "interrupted"
		if r.RigDown {
			rest = fmt.Sprintf("stopped after %d faults of the rig in a row", mostRigFaults)
		}
		rest += ", with no result for " + plural(r.Missing, "vector") + ", so this is not a pass"
		if n := count(r.Cases, (*Case).Fatal); n > 0 {
			rest += "; it has already failed " + plural(n, "mandatory case")
		}
	case r.Result == RunIncomplete:
		word, rest = "INCOMPLETE:", "no result for "+plural(r.Missing, "vector")+", so this is not a pass"
	case !r.Passed:
		word, rest = "FAILED", fmt.Sprintf("%d of the mandatory cases", count(r.Cases, (*Case).Fatal))
		if r.isPartial() || r.Missing > 0 {
			rest += ", in a partial run"
		}
	case r.Total.Shall.Run+r.Total.Survive.Run == 0:
		word, rest = "PARTIAL:", "no mandatory case was run, so this is not a full pass"
	default:
		// A report of the first release comes here too, since it does not say what was left out.
		word, rest = "PARTIAL:", fmt.Sprintf("no failure in the %s run, but this is not a full pass",
			plural(r.Total.Shall.Run+r.Total.Survive.Run, "mandatory case"))
	}
	if missed := r.Total.Should.Run - r.Total.Should.Passed; missed > 0 {
		rest += "; it missed " + plural(missed, "should case")
	}
	if i := slices.IndexFunc(r.Causes, func(c Cause) bool { return c.showsBreach() }); i >= 0 {
		rest += fmt.Sprintf("; cause %d, cut down, is the miss of a mandatory case, which this result does not count", i+1)
	}
	return word, rest
}

// few joins the first items of a list, and counts the rest.
func few(items []string, most int) string {
	if more := len(items) - most; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), more)
	}
	return strings.Join(items, ", ")
}

func numbered(noun string, numbers []int) string {
	if len(numbers) > 1 {
		noun += "s"
	}
	return noun + " " + strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
}

// scope says how many misses a cause has, and what they count against.
func (r *Report) scope(c *Cause) string {
	words := fmt.Sprintf("%d misses", c.Misses)
	if c.Misses == 1 {
		words = "1 miss"
	}
	if len(c.Clauses) > 0 {
		words += ", under §" + strings.Join(c.Clauses, ", §")
	}
	if len(c.Provisions) > 0 {
		words += " and " + numbered("provision", c.Provisions)
	}
	if c.Inferred {
		words += ". It passed no archive that needs " + strings.Join(c.Lacks, ", ")
	} else if len(c.Lacks) > 0 {
		words += ". The plain vector fails for " + strings.Join(c.Lacks, ", ")
	}
	// Other vectors may have tested a provision, so each is called what the tables call it.
	var left []string
	for _, status := range []Status{GroupNotTested, GroupPartlyTested} {
		numbers := slices.DeleteFunc(slices.Clone(c.NotTested), func(n int) bool { return r.statusOf(n) != status })
		if len(numbers) > 0 {
			left = append(left, numbered("provision", numbers)+" "+status.words())
		}
	}
	if len(left) > 0 {
		words += ", which leaves " + strings.Join(left, ", and ")
	}
	return reports.Inert(words + ".")
}

// words says what came of cutting down a miss.
func (m *Minimised) words() string {
	if m.Status != cutConfirmed {
		return "Not cut down: " + map[string]string{
			cutFlaky:       "it did not fail in the same way at every try, so the receiver or the rig is flaky.",
			cutStopped:     "the receiver no longer delivered " + soundVector + ", so its misses say nothing of the archive.",
			cutRigDown:     "the rig was down.",
			cutInterrupted: "the run was interrupted.",
		}[m.Status]
	}
	words := fmt.Sprintf("Cut down from %d to %d octets in %s", m.SizeBefore, m.Size, plural(m.Runs, "run"))
	if m.Size >= m.SizeBefore {
		words = fmt.Sprintf("Still %d octets after %s", m.Size, plural(m.Runs, "run"))
	}
	if m.Exhausted {
		words += ", which is the limit"
	}
	return reports.Inert(fmt.Sprintf("%s, and missed again: %s, from %s.", words, m.Archive, m.RecipeFile))
}

// recipeLines shows the recipe, or the start of one that is too long to be read.
func (m *Minimised) recipeLines() []string {
	const mostLines, mostInLine = 100, 1000
	lines, rest := fold(inertLines(m.Recipe), mostLines)
	isCut := len(rest) > 0
	for i, line := range lines {
		if start := fmt.Sprintf("%.*s", mostInLine, line); start != line {
			lines[i], isCut = start+"...", true
		}
	}
	if isCut {
		return append(lines, "# This is only the start. The file has it all.")
	}
	return lines
}

// took gives the time of a case, or "" if no command ran.
func (c *Case) took() string {
	if c.Seconds <= 0 {
		return ""
	}
	return fmt.Sprintf("%.3f", c.Seconds)
}

// timeWords sums up the times of the cases, or is "" if they have none.
func (r *Report) timeWords() string {
	total, slowest := 0.0, &Case{}
	for i := range r.Cases {
		c := &r.Cases[i]
		if total += c.Seconds; c.Seconds > slowest.Seconds {
			slowest = c
		}
	}
	if total <= 0 {
		return ""
	}
	return fmt.Sprintf("%.3f s in all; at most %s s, on %s", total, slowest.took(), slowest.Vector)
}

// details are the problems of a miss, and what else was seen of it.
func (c *Case) details() []string {
	var lines []string
	for _, problem := range c.Problems {
		lines = append(lines, reports.Inert(problem))
	}
	if len(c.WrongCRC) > 0 {
		lines = append(lines, reports.Inert("it delivered content whose CRC is wrong: "+few(c.WrongCRC, 3)))
	}
	return lines
}

func (b *Baseline) words() string {
	reasons := map[string]int{}
	for _, u := range b.NotCompared {
		reasons[strings.ReplaceAll(u.Reason, "-", " ")]++
	}
	var counts []string
	for _, reason := range slices.Sorted(maps.Keys(reasons)) {
		counts = append(counts, fmt.Sprintf("%s: %d", reason, reasons[reason]))
	}
	words := "Since " + b.Record
	if b.Date != "" {
		words += " of " + b.Date
	}
	words += fmt.Sprintf(": %d regressed, %d repaired, %d the same, %d not compared",
		len(b.Regressed), len(b.Repaired), b.Same, len(b.NotCompared))
	if len(counts) > 0 {
		words += " (" + strings.Join(counts, "; ") + ")"
	}
	if len(b.NoResult) > 0 {
		words += fmt.Sprintf(". No result now for %s that passed then", plural(len(b.NoResult), "vector"))
	}
	if b.compared() == 0 {
		words += ". Nothing could be compared"
	}
	return reports.Inert(words + ".")
}

// verdict explains the exit code where the comparison decides it, and is otherwise "".
func (b *Baseline) verdict() string {
	if b == nil || !b.FailOnRegression {
		return ""
	}
	words := "NO REGRESSION in the " + plural(b.compared(), "vector") + " compared"
	switch {
	case len(b.Regressed) > 0:
		words = "REGRESSION in " + plural(len(b.Regressed), "vector")
	case len(b.NoResult) > 0:
		words = "UNDECIDED: no result now for " + plural(len(b.NoResult), "vector") + " that passed"
	case b.compared() == 0:
		words = "UNDECIDED: no vector could be compared"
	}
	return reports.Inert("Since " + b.Record + ": " + words)
}

// showsBreach reports whether a miss that fails nothing was cut down to one that would.
func (c *Cause) showsBreach() bool {
	return !c.Fatal && c.Minimised != nil && c.Minimised.Case != nil && c.Minimised.Case.Fatal()
}

// costs says once what each kind of missed should costs.
func (r *Report) costs() []string {
	var provisions []int
	for _, c := range filter(r.Cases, func(c *Case) bool { return c.Cost != "" }) {
		provisions = append(provisions, c.Provisions...)
	}
	var list []string
	for _, number := range distinct(provisions) {
		if cost := testvectors.Cost(number); cost != "" {
			list = append(list, cost)
		}
	}
	return list
}

// fact is one line of what identifies a run.
type fact struct {
	Name    string `xml:"name,attr"`
	Value   string `xml:"value,attr"`
	IsLabel bool   `xml:"-"`
}

func (r *Report) facts() []fact {
	var list []fact
	for _, key := range slices.Sorted(maps.Keys(r.Labels)) {
		list = append(list, fact{reports.Inert(key), reports.Inert(r.Labels[key]), true})
	}
	add := func(name, value string) {
		if value != "" {
			list = append(list, fact{Name: name, Value: reports.Inert(value)})
		}
	}
	add("date", r.Date)
	add("command", commandLine(r.Command))
	add("results", r.Results)
	if r.TimeoutGrows {
		add("time limit", fmt.Sprintf("%s, and 1s more for each %d octets", r.Timeout, octetsPerSecond))
	} else {
		add("time limit", r.Timeout)
	}
	add("time taken", r.timeWords())
	add("only", strings.Join(r.Only, ","))
	add("skip", strings.Join(r.Skip, ","))
	add("tool", r.Tool.Name+" "+r.Tool.Version)
	add("suite version", r.Suite.Version)
	add("suite recipes", r.Suite.Recipes)
	if g := r.Suite.Generator; g.Version != "" {
		add("generator", fmt.Sprintf("version %s, seed %d", g.Version, g.Seed))
	}
	add("suite SHA-256", r.Suite.SHA256)
	if r.Suite.Vectors > 0 {
		add("suite vectors", strconv.Itoa(r.Suite.Vectors))
	}
	return list
}

// commandLine quotes as a POSIX shell does, so that the arguments can be told apart.
func commandLine(command []string) string {
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_@%+=:./{}-", r)
	}
	words := slices.Clone(command)
	for i, word := range words {
		if word == "" || strings.ContainsFunc(word, isSpecial) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

// receiver is the shortest name that the record has for what was tested.
func (r *Report) receiver() string {
	if len(r.Command) > 0 {
		return reports.Inert(r.Command[0])
	}
	return reports.Inert(r.Results)
}

func inertLines(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, reports.Inert(strings.TrimRight(line, "\r\n")))
	}
	return lines
}

// lastWords is the end of what the command said on a miss. Some tools complain on
// standard output, and a failed proof has its own.
func (c *Case) lastWords() []string {
	const shown = 4
	text := c.ErrorOutput
	if text == "" {
		text = c.Output
	}
	if p := c.Proof; p != nil && p.Outcome != Passed && p.Output != text {
		text += "\n" + p.Output
	}
	lines := slices.DeleteFunc(inertLines(text), func(line string) bool { return strings.TrimSpace(line) == "" })
	return lines[max(len(lines)-shown, 0):]
}
