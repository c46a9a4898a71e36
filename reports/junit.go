package reports

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// fullSuites is the longest run in which every rule is a test case. Those cases
// take some 15 kB an archive, and GitLab refuses a file of 30 MB.
const fullSuites = 100

// junitDocument renders JUnit. The totals come before the suites, so they wait.
type junitDocument struct {
	book *ruleBook
	// early has the suites of a run that is still short enough to be written in full.
	early []*junitSuite
	// first is written last of all, since it carries the notices of the whole run.
	first   *junitSuite
	rest    *spool.Spool
	classes uniqueNames
	// gate is [Style.FailOnRegression].
	gate bool

	archives, tests, failures, errors int
}

func (d *junitDocument) add(head *Report, a *Archive) error {
	d.archives++
	name, class := Inert(a.Path), className(a.Path)
	suffix := d.classes.suffix(class)
	d.early = append(d.early, newJUnitSuite(head, d.book.agendaOf(a), name+suffix, class+suffix, d.gate))
	if d.archives <= fullSuites {
		return nil
	}
	for _, s := range d.early {
		s.fold()
	}
	return d.spoolEarly()
}

func (d *junitDocument) spoolEarly() error {
	for _, s := range d.early {
		s.count()
		d.tests, d.failures, d.errors = d.tests+s.Tests, d.failures+s.Failures, d.errors+s.Errors
		if d.first == nil {
			d.first = s
		} else if err := s.writeTo(d.rest); err != nil {
			return err
		}
	}
	clear(d.early)
	d.early = d.early[:0]
	return nil
}

func (d *junitDocument) finish(out *bufio.Writer, head *Report) error {
	if err := d.spoolEarly(); err != nil {
		return err
	}
	const top = `<testsuites name="dasecheck" tests="%d" failures="%d" errors="%d">` + "\n"
	fmt.Fprintf(out, xml.Header+top, d.tests, d.failures, d.errors)
	if d.first != nil {
		verdict := &d.first.Cases[0]
		verdict.Output = strings.Join(append([]string{verdict.Output}, head.allNotices()...), "\n")
		if err := d.first.writeTo(out); err != nil {
			return err
		}
	}
	if _, err := d.rest.WriteTo(out); err != nil {
		return err
	}
	_, err := out.WriteString("</testsuites>\n")
	return err
}

func (s *junitSuite) writeTo(out io.Writer) error {
	var encoded strings.Builder
	encoder := xml.NewEncoder(&encoded)
	encoder.Indent("  ", "  ")
	if err := encoder.Encode(s); err != nil {
		return err
	}
	// Jenkins and GitLab publish any file that a test names as [[ATTACHMENT|path]].
	// Our own markup has no brackets, so this changes only text.
	_, err := io.WriteString(out, strings.ReplaceAll(encoded.String(), "[[", `[\x5b`)+"\n")
	return err
}

// className has no dot of the path's, because Jenkins takes all before the last
// dot for a package, and would call every class "zip".
func className(path string) string {
	return "dasecheck." + strings.ReplaceAll(Inert(cmp.Or(path, "archive")), ".", "_")
}

// uniqueNames tells repeated names apart. CI servers keep one result for each
// class and name, so a repeat could hide a failure behind a pass.
type uniqueNames map[string]int

// suffix returns "" for a name that is new, and then " (2)", " (3)" and so on.
func (u *uniqueNames) suffix(name string) string {
	if *u == nil {
		*u = uniqueNames{}
	}
	uses, suffix := *u, ""
	for uses[name+suffix] > 0 {
		uses[name]++
		suffix = fmt.Sprintf(" (%d)", uses[name])
	}
	uses[name+suffix]++
	return suffix
}
