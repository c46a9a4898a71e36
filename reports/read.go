package reports

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/dasecheck/dasecheck/reports/internal/spool"
	"github.com/dasecheck/dasecheck/reports/internal/stored"
)

// ErrIncomplete is the cause of an error for NDJSON that lacks some of its lines.
var ErrIncomplete = errors.New("the report is incomplete")

// Read reads stored reports, as JSON or NDJSON, checks each against the schema,
// and merges them. It takes UTF-8, and the byte-order marks and UTF-16 that
// Windows shells write when they redirect output.
//
// One line of NDJSON is a report by itself, and its [Report.Line] says whether
// the run had more. Several lines must make whole runs.
func Read(src io.Reader) (*Report, error) {
	merged := new(Report)
	var line *Line
	var trends *Trends
	var rules ruleBook
	err := ReadEach(src, func(r *Report) error {
		merged.mergeHead(r)
		merged.appendArchives(r)
		if rules.add(r.Ruleset.Rules); rules.rules != nil {
			merged.Ruleset.Rules = rules.rules
		}
		line, trends = r.Line, cmp.Or(trends, r.Trends)
		return nil
	})
	if trends != nil && trends.Totals.Deliveries == len(merged.Archives) {
		merged.Trends = trends
	}
	if len(merged.Archives) == 1 && (err == nil || errors.Is(err, ErrIncomplete)) {
		merged.Line, err = line, nil
	}
	if err != nil {
		return nil, err
	}
	return merged, nil
}

// ReadEach is [Read] in memory that does not grow with the number of archives. It
// passes each archive to emit as a report of its own, and stops at an error from emit.
//
// It may find a fault after it has passed some archives on. If lines of NDJSON
// are missing, it passes on all that are there, and the error matches [ErrIncomplete].
func ReadEach(src io.Reader, emit func(*Report) error) error {
	shape, err := reportShape()
	if err != nil {
		return err
	}
	stream, err := stored.NewStream(src)
	if err != nil {
		return err
	}
	lines := lineTally{}
	for n := 1; ; n++ {
		r := record{stream: stream, shape: shape}
		more, err := stream.Next()
		if more {
			err = r.read(emit)
			lines.add(r.head.Line)
		}
		switch {
		case r.refusal != nil:
			return r.refusal
		case err != nil && n > 1:
			return fmt.Errorf("record %d: %w", n, err)
		case err != nil:
			return err
		case !more && n == 1:
			return errors.New("there is no report: the file is empty")
		case !more:
			return lines.check()
		}
	}
}

// record reads one JSON value of a file: a whole report, or a line of NDJSON.
//
// An archive cannot be passed on without the ruleset, which comes after the
// archives. So the first waits in memory, and the others in a spool.
type record struct {
	stream   *stored.Stream
	shape    *stored.Shape
	head     Report
	first    []Archive
	rest     *spool.Spool
	archives int
	refusal  error // of emit
}

func (r *record) read(emit func(*Report) error) error {
	defer func() {
		if r.rest != nil {
			r.rest.Discard()
		}
	}()
	if r.stream.PeekKind() == '[' {
		return errors.New("not a dasecheck report: it is a list (jq -c '.[]' turns a list of reports into NDJSON)")
	}
	err := stored.DecodeExcept(r.stream.Decoder, r.shape, &r.head, map[string]func() error{
		"schemaVersion": r.readVersion,
		"archives":      func() error { return r.stream.EachItem(r.keepArchive) },
	})
	if err == nil {
		err = r.passOn(emit)
	}
	if fault, ok := errors.AsType[*stored.Fault](err); ok && r.refusal == nil {
		return r.describe(fault)
	}
	return r.stream.Describe(err)
}

func (r *record) readVersion() error {
	token, err := r.stream.ReadToken()
	if err == nil && token.Kind() == '"' {
		r.head.SchemaVersion = token.String()
	}
	if err == nil && r.head.SchemaVersion != SchemaVersion {
		return &stored.Fault{Problem: "is not " + SchemaVersion}
	}
	return err
}

// describe names another format, or no report at all, as the cause where it is one.
func (r *record) describe(fault *stored.Fault) error {
	version := r.head.SchemaVersion
	if version == "" {
		var err error
		if version, err = r.stream.Find("schemaVersion"); err != nil {
			return r.stream.Describe(err)
		}
	}
	switch {
	case version != "" && version != SchemaVersion:
		return fmt.Errorf("the report has format %.40q, and this release reads format %s",
			version, SchemaVersion)
	case fault.Ambiguous:
		return fmt.Errorf("the report can be read in two ways: %w", fault)
	case version == "":
		return errors.New(`not a dasecheck report: it has no "schemaVersion" string`)
	}
	return fmt.Errorf("the report does not follow the schema: %w", fault)
}

func (r *record) keepArchive(index int) error {
	r.archives++
	if index == 0 {
		r.first = make([]Archive, 1)
		return r.decodeArchive(r.stream.Decoder, &r.first[0])
	}
	raw, err := r.stream.ReadValue()
	if err != nil {
		return err
	}
	if r.rest == nil {
		r.rest = spool.New()
	}
	_, _ = r.rest.Write(raw) // the spool keeps its first error
	return r.rest.WriteByte('\n')
}

func (r *record) decodeArchive(d *stored.Decoder, a *Archive) error {
	if err := stored.Decode(d, r.shape.Items("archives"), a); err != nil {
		return err
	}
	// No release writes these, and to believe "accepted" would pass a gate.
	if a.Accepted && (len(a.RejectedBy) > 0 || a.Verdict == Unreadable) {
		return &stored.Fault{Path: "accepted", Ambiguous: true,
			Problem: "it is true, though the archive is unreadable or rejectedBy names a rule"}
	}
	if name, ok := a.garbledPathname(); ok {
		return fmt.Errorf("the pathname %.80q is garbled: the report has been through a code page, "+
			"as in a pipe of Windows PowerShell; write it with --report, and keep it as UTF-8", name)
	}
	return nil
}

func (r *record) passOn(emit func(*Report) error) error {
	pass := func(archives []Archive) error {
		r.head.Archives = archives
		one := &Report{Line: r.head.Line}
		one.Merge(&r.head)
		one.Trends = r.head.Trends
		// What concerns the report as a whole goes with its first archive alone.
		r.head.Skipped, r.head.Baseline, r.head.Trends, r.head.Selection = nil, nil, nil, nil
		r.head.Archives, r.first = nil, nil
		r.refusal = emit(one)
		return r.refusal
	}
	if err := pass(r.first); err != nil || r.rest == nil {
		return err
	}
	rest, err := r.rest.Reader()
	if err != nil {
		return err
	}
	decoder := stored.NewDecoder(bufio.NewReaderSize(rest, 64<<10))
	for i := 1; i < r.archives && err == nil; i++ {
		archives := make([]Archive, 1)
		if err := r.decodeArchive(decoder, &archives[0]); err != nil {
			return stored.Within("archives."+strconv.Itoa(i), err)
		}
		err = pass(archives)
	}
	return err
}

// lineTally checks that NDJSON holds whole runs, in whatever order their lines
// come. Each line but a last calls for one more with the next number. The
// tally has, by number, how many are called for less how many have come.
type lineTally map[int]int

func (t lineTally) add(line *Line) {
	if line == nil {
		return // releases before the lines were numbered
	}
	if line.Number > 1 {
		t.change(line.Number, -1)
	}
	if !line.Last {
		t.change(line.Number+1, +1)
	}
}

func (t lineTally) change(number, by int) {
	if t[number] += by; t[number] == 0 {
		delete(t, number)
	}
}

func (t lineTally) check() error {
	if len(t) == 0 {
		return nil
	}
	missing := slices.Min(slices.Collect(maps.Keys(t)))
	if t[missing] < 0 {
		missing-- // this line came, and the one before it did not
	}
	return fmt.Errorf("%w: line %d of a run is missing, so the file was cut short or lines were taken out",
		ErrIncomplete, missing)
}
