package lab

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

// A journal is the file of [Options.Resume]: a line of JSON that says which run it
// is of, and then a line for each case, written as soon as the case is judged.

// journalStart is how the first line of every journal starts.
const journalStart = `{"dasecheckLabJournal":1,`

// journalHead is the first line.
type journalHead struct {
	Format  int            `json:"dasecheckLabJournal"`
	Suite   string         `json:"suite"`
	Command []string       `json:"command"`
	Labels  reports.Labels `json:"labels"`
	Date    time.Time      `json:"date"`
	// Builtin says that Suite is the hash of the built-in suite, in some edition.
	Builtin bool `json:"builtin,omitempty"`
}

// thirdEdition is the hash of the one built-in suite whose journals do not say that they are of it.
const thirdEdition = "488de83a80919734ce09d47ee4bce56b215cd78213471540479e5f76a1699f83"

// newJournalHead names generated archives by their seed and not their hash, so that a
// longer run can build on a shorter one.
func newJournalHead(suiteHash string, command []string, o *Options) journalHead {
	head := journalHead{1, suiteHash, command, o.Labels, o.Date, suiteHash == testvectors.Hash(testvectors.List())}
	if g := o.generator(); g.Version != "" {
		head.Suite = fmt.Sprintf("generator %s, seed %d", g.Version, g.Seed)
	}
	return head
}

// journal may be nil, and then keeps nothing.
type journal struct {
	// date is when the run first started, and earlier has the cases from before this start.
	date    time.Time
	earlier map[string]Case

	mutex sync.Mutex
	file  *os.File
}

// openJournal goes on with the journal at path, or starts one. It changes no file
// that is not a journal of this very run.
func openJournal(path string, head journalHead) (*journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot resume from %s: it is not a regular file", path)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666) //nolint:gosec // the umask narrows it
	if err != nil {
		return nil, err
	}
	j := &journal{date: head.Date, earlier: map[string]Case{}, file: file}
	if err := j.load(head); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot resume from %s: %w", path, err), file.Close())
	}
	return j, nil
}

func (j *journal) load(head journalHead) error {
	start := make([]byte, len(journalStart))
	n, _ := j.file.ReadAt(start, 0) // a short file is judged by what it has
	if !strings.HasPrefix(journalStart, string(start[:n])) {
		return errors.New("it is not a file that --resume wrote; name a new file")
	}
	text, err := io.ReadAll(j.file)
	if err != nil {
		return err
	}
	headLine, err := json.Marshal(head)
	if err != nil {
		return err
	}
	// A kill can cut the last line short. Its vector is then run again.
	whole := text[:bytes.LastIndexByte(text, '\n')+1]
	for i, line := range slices.Collect(bytes.Lines(whole)) {
		if i == 0 {
			err = j.readHead(line, headLine)
		} else if !j.readCase(line) {
			err = fmt.Errorf("line %d is damaged; remove it, and its vector is run again", i+1)
		}
		if err != nil {
			return err
		}
	}
	if err := j.file.Truncate(int64(len(whole))); err != nil {
		return err
	}
	if _, err := j.file.Seek(0, io.SeekEnd); err != nil || len(whole) > 0 {
		return err
	}
	return j.writeLine(headLine)
}

// readHead takes both heads from their JSON, which may not keep every octet of a text.
func (j *journal) readHead(line, ours []byte) error {
	var then, now journalHead
	if errors.Join(json.Unmarshal(line, &then), json.Unmarshal(ours, &now)) != nil {
		return errors.New("its first line is damaged; name a new file")
	}
	const remedy = "; give the same again, or name a new file"
	// A run may go on in a later edition, since each result is kept only if its vector is unchanged.
	bothBuiltin := now.Builtin && (then.Builtin || then.Suite == thirdEdition)
	switch {
	case then.Suite != now.Suite && !bothBuiltin:
		return errors.New("it has the results of another suite of vectors, or of another seed; name a new file")
	case !slices.Equal(then.Command, now.Command):
		return fmt.Errorf("it has the results of another command (%s)%s", commandLine(then.Command), remedy)
	case !maps.Equal(then.Labels, now.Labels):
		return fmt.Errorf("it has the results for other labels (%s)%s", labelWords(then.Labels), remedy)
	}
	j.date = then.Date
	return nil
}

func labelWords(labels reports.Labels) string {
	if len(labels) == 0 {
		return "none"
	}
	var words []string
	for _, key := range slices.Sorted(maps.Keys(labels)) {
		words = append(words, key+"="+labels[key])
	}
	return strings.Join(words, ", ")
}

func (j *journal) readCase(line []byte) (isSound bool) {
	if len(bytes.TrimSpace(line)) == 0 {
		return true
	}
	var c Case
	if json.Unmarshal(line, &c) != nil || c.Vector == "" || !slices.Contains(outcomes, c.Outcome) {
		return false
	}
	c.upgrade()
	j.earlier[c.Vector] = c // a later line replaces an earlier one
	return true
}

// recall returns the result that a vector had before this start, if that still stands.
// A miss that came of a signal from outside does not: a shutdown may have sent it.
func (j *journal) recall(v *testvectors.Vector) (c Case, stands bool) {
	if j == nil {
		return Case{}, false
	}
	c, found := j.earlier[v.Name]
	isInDoubt := c.Missing || c.Signalled && c.missed()
	return c, found && !isInDoubt && c.Digest == v.Digest && c.Level == v.Level
}

// keep adds a case, from any goroutine.
func (j *journal) keep(c *Case) error {
	if j == nil {
		return nil
	}
	line, err := json.Marshal(c)
	if err != nil {
		return err
	}
	j.mutex.Lock()
	defer j.mutex.Unlock()
	return j.writeLine(line)
}

// writeLine waits for the disk, so that a power cut loses no more than a kill does.
func (j *journal) writeLine(line []byte) error {
	if _, err := j.file.Write(append(reports.InertJSON(line), '\n')); err != nil {
		return err
	}
	return j.file.Sync()
}
