package lab

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dasecheck/dasecheck/reports"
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
	case r.Result == RunIncomplete:
		word, rest = "INCOMPLETE:", "no result for "+plural(r.Missing, "vector")+", so this is not a pass"
	case !r.Passed:
		word, rest = "FAILED", fmt.Sprintf("%d of the mandatory cases", count(r.Cases, (*Case).Fatal))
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
	return word, rest
}

// limits says what the run does not show.
func (r *Report) limits() []string {
	var list []string
	if n := r.LeftOut; n != nil && n.Total > 0 {
		list = append(list, fmt.Sprintf(
			"Partial run: %d of the suite's %d vectors were left out (%d shall, %d should, %d optional, %d survive).",
			n.Total, r.Suite.Vectors, n.Shall, n.Should, n.Optional, n.Survive))
	}
	if r.Suite.Recipes != "" {
		list = append(list, "Partial run: these are the lab's own vectors, and the built-in suite was left out.")
	}
	if r.Missing > 0 {
		n := countLevels(filter(r.Cases, func(c *Case) bool { return c.Missing }))
		list = append(list, fmt.Sprintf(
			"Partial results: %s not tested, for lack of a result (%d shall, %d should, %d optional, %d survive).",
			plural(n.Total, "vector"), n.Shall, n.Should, n.Optional, n.Survive))
	}
	if n := r.NotTested - r.Missing; n > 0 {
		remedy := "the command has no {headers}"
		if r.Results != "" {
			remedy = "the results have no NAME.headers.json"
		}
		list = append(list, fmt.Sprintf("MIME headers: %s not tested, since %s.", plural(n, "vector"), remedy))
	}
	if r.Skipped > 0 {
		list = append(list, fmt.Sprintf("Unsafe: %s not tested, since a pathname could lead outside {dir}.",
			plural(r.Skipped, "vector")))
	}
	if r.Results != "" {
		list = append(list, "The results were collected by hand. That the receiver neither crashed nor hung "+
			"rests on the operator's word.")
	}
	if remarked := filter(r.Cases, func(c *Case) bool { return len(c.Remarks) > 0 }); len(remarked) > 0 {
		list = append(list, reports.Inert(fmt.Sprintf(
			"Its MIME headers are wrong on %s whose outcome does not depend on them. On %s, %s.",
			plural(len(remarked), "vector"), remarked[0].Vector, remarked[0].Remarks[0])))
	}
	return list
}

// costs says once what each kind of missed should costs.
func (r *Report) costs() []string {
	var list []string
	for i := range r.Cases {
		for sentence := range strings.SplitAfterSeq(r.Cases[i].Cost, ". ") {
			sentence = reports.Inert(strings.TrimSpace(sentence))
			if sentence != "" && !slices.Contains(list, sentence) {
				list = append(list, sentence)
			}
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
	add("time limit", r.Timeout)
	add("only", strings.Join(r.Only, ","))
	add("tool", r.Tool.Name+" "+r.Tool.Version)
	add("suite version", r.Suite.Version)
	add("suite recipes", r.Suite.Recipes)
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
