package reports

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// sarifDocument renders a log of one run. SARIF has a list for each kind of
// record, and each list waits in a spool of its own.
type sarifDocument struct {
	omitWaived bool
	book       *ruleBook
	stopped    func() error
	// github is set in a log for GitHub, and then holds the results.
	github    *rankedResults
	rules     []sarifRule
	ruleIndex map[string]int
	defined   int // how many of the head's rules are in rules
	// notifications, artifacts and results are the run's lists. The results that
	// are absent since a baseline come last.
	notifications, artifacts, results, absent sarifList

	uses       map[string]int // how many archives had each URI
	incomplete bool           // some archive was not checked to the end
	uncompared bool           // some result has no baseline state
	omitted    int            // waived findings that were left out
}

func newSARIFDocument(w *Writer) *sarifDocument {
	style, newSpool := w.style, w.newSpool
	d := &sarifDocument{
		omitWaived: style.OmitWaived || style.GitHub, book: &w.rules, stopped: w.stopped, rules: []sarifRule{},
		ruleIndex: map[string]int{}, uses: map[string]int{},
		notifications: sarifList{Spool: newSpool()}, artifacts: sarifList{Spool: newSpool()},
		results: sarifList{Spool: newSpool()}, absent: sarifList{Spool: newSpool()},
	}
	if style.GitHub {
		d.github = &rankedResults{newSpool: newSpool}
	}
	return d
}

// sarifList is the items of an array, each on lines of its own.
type sarifList struct {
	*spool.Spool
	length int
	err    error
}

const sarifIndent = "    "

func appendItem[T any](l *sarifList, item T) {
	if l.length++; l.length > 1 {
		_ = l.WriteByte(',') // the spool keeps its first error
	}
	encoded, err := json.MarshalIndent(item, sarifIndent, "  ")
	l.err = cmp.Or(l.err, err)
	_, _ = l.WriteString("\n" + sarifIndent)
	_, _ = l.Write(InertJSON(encoded))
}

func (d *sarifDocument) add(head *Report, a *Archive) error {
	if !a.Brief {
		for ; d.defined < len(head.Ruleset.Rules); d.defined++ {
			d.define(&head.Ruleset.Rules[d.defined])
		}
	}
	if a.Stopped {
		d.incomplete = true
		d.notify("error", "the run stopped: "+strings.ReplaceAll(a.Error, "\n", "; "), nil)
	} else {
		newSARIFArchive(d, a).add()
	}
	return cmp.Or(d.stopped(), d.notifications.err, d.artifacts.err, d.results.err, d.absent.err)
}

func (d *sarifDocument) notify(level, message string, at []sarifLocation) {
	appendItem(&d.notifications, sarifNotification{level, sarifMessage(message), at})
}

// define returns the index of a rule, and lists the rule if it is new.
func (d *sarifDocument) define(r *Rule) int {
	if i, ok := d.ruleIndex[r.ID]; ok {
		return i
	}
	// A viewer makes this the title of a result, where a bare summary of what
	// must hold would read as a fact about the archive.
	title := r.ID
	if r.Summary != "" {
		title = "Rule: " + r.Summary
	}
	source := "ATSC A/100-5 section " + r.Clause
	if r.Source == FromProfile {
		source = "A rule of the profile"
	}
	return d.list(sarifRule{
		ID:            r.ID,
		Short:         sarifMessage(title),
		Full:          sarifMessage(title + " (" + source + ")"),
		Help:          sarifMessage(cmp.Or(r.Advice, adviceFromHint(r.Hint), title)),
		Configuration: sarifConfiguration{sarifLevel(r.Severity)},
		Properties:    &sarifRuleProperties{r.Clause, r.Level, r.Source},
	})
}

func (d *sarifDocument) list(rule sarifRule) int {
	if _, ok := d.ruleIndex[rule.ID]; !ok {
		d.ruleIndex[rule.ID] = len(d.rules)
		d.rules = append(d.rules, rule)
	}
	return d.ruleIndex[rule.ID]
}

func (d *sarifDocument) finish(out *bufio.Writer, head *Report) error {
	for _, notice := range head.allNotices() {
		d.notify("warning", notice, nil)
	}
	if d.omitted > 0 {
		d.notify("note", "left out on request: "+plural(d.omitted, "waived finding", "waived findings"), nil)
	}
	leftOut := 0
	if d.github != nil {
		leftOut = d.github.moveTo(&d.results)
	}
	if leftOut > 0 {
		d.notify("warning", fmt.Sprintf("left out, since GitHub takes at most %d results: %d more, none of them graver "+
			"than those listed", githubResults, leftOut), nil)
	}
	driver := sarifDriver{head.Tool.Name, head.Tool.Version, d.rules}
	tool, toolErr := json.MarshalIndent(sarifTool{driver}, "  ", "  ")
	properties, propertiesErr := json.MarshalIndent(sarifRunProperties{
		head.Ruleset.Standard, head.Ruleset.SHA256, head.Labels, head.Profile, head.Summary, head.Baseline, leftOut,
	}, "  ", "  ")

	fmt.Fprintf(out, `{"$schema": "%s", "version": "2.1.0", "runs": [{`+"\n", sarifSchema)
	fmt.Fprintf(out, `  "tool": %s,`+"\n", InertJSON(tool))
	fmt.Fprintf(out, `  "invocations": [{"executionSuccessful": %t, "toolExecutionNotifications": [`,
		!d.incomplete)
	_, notificationsErr := d.notifications.WriteTo(out)
	fmt.Fprint(out, "\n  ]}],\n"+`  "artifacts": [`)
	_, artifactsErr := d.artifacts.WriteTo(out)
	fmt.Fprint(out, "\n  ],\n"+`  "results": [`)
	resultsErr := d.writeResults(out)
	fmt.Fprintf(out, "\n  ],\n"+`  "properties": %s`+"\n}]}\n", InertJSON(properties))
	return cmp.Or(d.results.err, toolErr, propertiesErr, notificationsErr, artifactsErr, resultsErr)
}

// writeResults gives baselineState to all results or to none, as SARIF asks
// (3.27.24). Only a merge of compared and uncompared reports has both kinds.
func (d *sarifDocument) writeResults(out *bufio.Writer) error {
	results, err := d.results.Reader()
	if err != nil {
		return err
	}
	if d.uncompared {
		return copyWithoutStates(out, results)
	}
	if _, err := io.Copy(out, results); err != nil {
		return err
	}
	if d.results.length > 0 && d.absent.length > 0 {
		fmt.Fprint(out, ",")
	}
	_, err = d.absent.WriteTo(out)
	return err
}

func copyWithoutStates(out *bufio.Writer, results io.Reader) error {
	state := []byte(sarifIndent + `  "baselineState":`)
	lines := bufio.NewReader(results)
	for {
		line, err := lines.ReadBytes('\n')
		if !bytes.HasPrefix(line, state) {
			_, _ = out.Write(line) // out keeps its first error
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func sarifLevel(s Severity) string { return [...]string{"error", "warning", "note"}[s.rank()] }

// sarifMessage escapes what SARIF would read as a link or a placeholder (3.11.5, 3.11.6).
func sarifMessage(s string) sarifText {
	var b strings.Builder
	backslashes := 0 // just before this character
	for _, c := range []byte(Inert(s)) {
		switch c {
		case '[', ']':
			// Backslashes before a bracket are doubled, or the last would cancel ours.
			b.WriteString(strings.Repeat(`\`, backslashes+1))
		case '{', '}':
			b.WriteByte(c)
		}
		b.WriteByte(c)
		if backslashes++; c != '\\' {
			backslashes = 0
		}
	}
	return sarifText{b.String()}
}
