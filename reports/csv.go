package reports

import (
	"bufio"
	"encoding/csv"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
)

// csvDocument renders a table for a spreadsheet: a row for each archive, or for each group and day.
type csvDocument struct {
	body *spool.Spool
	rows *csv.Writer // leads to the body, and keeps its first error
	// groups is nil unless the rows are grouped.
	groups  *grouping
	stopped bool
}

var (
	archiveColumns = []string{
		"path", "verdict", "accepted", "outcome", "time", "errors", "warnings", "infos", "waived", "entries", "verified",
		"rejectedBy", "unchecked", "error", "size", "sha256", "profile", "failOn", "labels",
		"baselinePath", "change", "direction", "regression", "new", "gone",
	}
	groupColumns = []string{"supplier", "day", "deliveries", "rejected", "mended", "sound", "shareRejected"}
)

func newCSVDocument(groupBy string, body *spool.Spool) *csvDocument {
	d := &csvDocument{body: body, rows: csv.NewWriter(body)}
	if groupBy == "" {
		d.write(archiveColumns)
	} else {
		d.groups = newGrouping(groupBy)
		d.write(groupColumns)
	}
	return d
}

func (d *csvDocument) write(row []string) { _ = d.rows.Write(row) }

func (d *csvDocument) add(_ *Report, a *Archive) error {
	switch {
	case d.groups == nil:
		d.write(archiveRow(a))
	case a.Stopped:
		d.stopped = true
	default:
		d.groups.of(a).countDay(a.day(), a.outcome())
	}
	return d.rows.Error()
}

func (d *csvDocument) finish(out *bufio.Writer, _ *Report) error {
	if d.groups != nil {
		d.writeGroups()
	}
	if d.rows.Flush(); d.rows.Error() != nil {
		return d.rows.Error()
	}
	_, err := d.body.WriteTo(out)
	return err
}

func (d *csvDocument) writeGroups() {
	groups := d.groups.result()
	for _, name := range slices.Sorted(maps.Keys(groups)) {
		days := groups[name].days
		for _, day := range slices.Sorted(maps.Keys(days)) {
			n := days[day]
			d.write([]string{
				textCell(name), day, strconv.Itoa(n.Deliveries),
				strconv.Itoa(n.Rejected), strconv.Itoa(n.Mended), strconv.Itoa(n.Sound),
				strconv.FormatFloat(n.shareRejected(), 'f', 4, 64),
			})
		}
	}
	if d.stopped { // the table is not whole, and must show it
		d.write(append([]string{stoppedPath}, make([]string, len(groupColumns)-1)...))
	}
}

// archiveRow has the cells of archiveColumns.
func archiveRow(a *Archive) []string {
	var when string
	if arrival, ok := a.arrival(); ok {
		when = arrival.Format(time.RFC3339)
	}
	var unchecked, labels []string
	for _, u := range a.Unchecked {
		unchecked = append(unchecked, u.Reason)
	}
	for _, key := range slices.Sorted(maps.Keys(a.Labels)) {
		labels = append(labels, key+"="+a.Labels[key])
	}
	counts := a.Counts
	row := []string{
		a.Path, string(a.Verdict), strconv.FormatBool(a.Accepted), string(a.outcome()), when,
		strconv.Itoa(counts.Errors), strconv.Itoa(counts.Warnings), strconv.Itoa(counts.Infos),
		strconv.Itoa(counts.Waived), strconv.Itoa(counts.Entries), strconv.Itoa(counts.Verified),
		strings.Join(a.RejectedBy, " "), strings.Join(unchecked, " "), a.Error,
		strconv.FormatInt(a.Size, 10), a.SHA256, a.judgedUnder().Profile, string(a.FailOn), strings.Join(labels, " "),
	}
	if c := a.Baseline; c != nil {
		row = append(row, c.Path, string(c.Change), string(c.Direction), string(c.Regression),
			strconv.Itoa(c.allNew()), strconv.Itoa(c.allGone()))
	}
	for i, cell := range row {
		row[i] = textCell(cell)
	}
	return append(row, make([]string, len(archiveColumns)-len(row))...)
}

// formulaStart matches what a spreadsheet would run, in full-width forms too. It counts after a
// semicolon as well, since that starts a cell wherever the decimal mark is a comma.
var formulaStart = regexp.MustCompile(`(^|;)([\s\p{Z}"]*[=+\-@＝＋－＠])`)

// textCell puts an apostrophe before a formula. A tab or a line end cannot hide one, as those become escapes.
func textCell(text string) string {
	if text = Inert(text); !strings.ContainsAny(text, "=+-@＝＋－＠") {
		return text
	}
	return formulaStart.ReplaceAllString(text, "$1'$2")
}
