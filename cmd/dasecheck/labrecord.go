package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

// recordOutputs compares a lab's record and renders it, for lab and for report alike.
type recordOutputs struct {
	format  reports.Format // of standard output
	files   []*staged.File
	formats []reports.Format

	baseline         *lab.Report // nil if there is none
	baselinePath     string
	failOnRegression bool
}

// openRecordOutputs takes the path of the baseline, or "", and the files that no output
// may replace. The caller calls discard in any case.
func openRecordOutputs(c *cli.Context, baseline string, inputs []string) (o *recordOutputs, err error) {
	o = &recordOutputs{baselinePath: baseline, failOnRegression: c.Bool("fail-on-regression")}
	if o.format, err = recordFormat(reports.ParseFormat(c.String("format"))); err != nil {
		return o, fmt.Errorf("--format %s: %w", c.String("format"), err)
	}
	switch {
	case baseline != "":
		if o.baseline, err = readRecord(baseline); err != nil {
			return o, fmt.Errorf("the baseline %w", err)
		}
	case c.IsSet("baseline"):
		return o, errors.New("--baseline needs a record that lab wrote as JSON")
	case o.failOnRegression:
		return o, errors.New("--fail-on-regression needs --baseline RECORD")
	}
	for _, path := range c.StringSlice("report") {
		format, err := recordFormat(reports.FormatFor(path))
		if err != nil {
			return o, fmt.Errorf("--report %s: %w", path, err)
		}
		file, err := createApart(path, inputs)
		if err != nil {
			return o, err
		}
		o.files, o.formats = append(o.files, file), append(o.formats, format)
	}
	return o, nil
}

func recordFormat(format reports.Format, err error) (reports.Format, error) {
	if err != nil || !slices.Contains(lab.Formats(), format) {
		return "", errors.New("lab writes text (.txt), json (.json), junit (.xml) or html (.html)")
	}
	return format, nil
}

func readRecord(path string) (record *lab.Report, err error) {
	err = withStored(path, func(file io.Reader) error {
		record, err = lab.Read(file)
		return err
	})
	return record, err
}

// write does not let one output that fails cost the others.
func (o *recordOutputs) write(record *lab.Report) error {
	if o.baseline != nil {
		record.CompareWith(o.baseline, dase.Readable(o.baselinePath))
		record.Baseline.FailOnRegression = o.failOnRegression
	}
	var failures []error
	for i, file := range o.files {
		err := record.Write(file, o.formats[i])
		if err == nil {
			err = file.Commit()
		}
		failures = append(failures, err)
	}
	return errors.Join(append(failures, record.Write(os.Stdout, o.format))...)
}

func (o *recordOutputs) discard() {
	for _, file := range o.files {
		file.Discard()
	}
}

// exitCodeOfRecord returns nil for 0.
func exitCodeOfRecord(record *lab.Report) error {
	result, passed := record.Result, record.Passed // a record of the first release has only the second
	if b := record.Baseline; b != nil && b.FailOnRegression {
		result, passed = b.Result(), b.Result() == lab.RunPassed
	}
	switch {
	case passed:
		return nil
	case result == lab.RunIncomplete:
		return exitInconclusive
	}
	return exitRejected
}

// reportRecord is report for a lab's record. Of two, the first is the baseline.
// piped is the only record, if that had to be read to tell what it is.
func reportRecord(c *cli.Context, piped *lab.Report) error {
	paths, baseline := c.Args().Slice(), c.String("baseline")
	inputs := append(slices.Clone(paths), baseline)
	if len(paths) == 2 && !c.IsSet("baseline") && piped == nil {
		baseline, paths = paths[0], paths[1:]
	}
	if len(paths) > 1 {
		return errors.New("a lab's records cannot be merged: give one, or compare two with: report --baseline OLD NEW")
	}
	for _, flag := range c.LocalFlagNames() {
		if !slices.Contains([]string{"format", "f", "report", "baseline", "fail-on-regression"}, flag) {
			return fmt.Errorf("--%s is for reports on archives, and this is a lab's record", flag)
		}
	}
	out, err := openRecordOutputs(c, baseline, inputs)
	defer out.discard()
	record := piped
	if err == nil && record == nil {
		record, err = readRecord(paths[0])
	}
	if err == nil {
		err = out.write(record)
	}
	if err != nil {
		return err
	}
	return exitCodeOfRecord(record)
}

// namesRecord reports whether the first input or the baseline of report is a file with a lab's record.
// It leaves a pipe unread, and [withoutRecord] sees to that.
func namesRecord(c *cli.Context) bool {
	return slices.ContainsFunc([]string{c.Args().First(), c.String("baseline")}, func(path string) bool {
		if !isRegular(path) {
			return false
		}
		isRecord := false
		_ = withStored(path, func(file io.Reader) error { // whoever reads it next says what is wrong
			isRecord = startsRecord(file)
			return nil
		})
		return isRecord
	})
}

// foundRecord is the error for a lab's record that came where a report on archives was expected.
type foundRecord struct{ record *lab.Report }

func (foundRecord) Error() string { return "it is a lab's record, and not a report on archives" }

// withoutRecord calls read on all of a file, unless that is a lab's record.
func withoutRecord(file io.Reader, read func(io.Reader) error) error {
	var start bytes.Buffer
	isRecord := startsRecord(io.TeeReader(file, &start))
	whole := io.MultiReader(&start, file)
	if !isRecord {
		return read(whole)
	}
	record, err := lab.Read(whole)
	if err != nil {
		return err
	}
	return foundRecord{record}
}

// startsRecord reads up to the first key that tells a lab's record from a report on archives.
// It allows for a tool that has sorted the keys, and for PowerShell's UTF-16.
func startsRecord(file io.Reader) bool {
	const farEnough = 16 << 20
	asUTF8 := unicode.BOMOverride(transform.Nop)
	decoder := json.NewDecoder(transform.NewReader(io.LimitReader(file, farEnough), asUTF8))
	if opening, _ := decoder.Token(); opening != json.Delim('{') {
		return false
	}
	for {
		switch key, _ := decoder.Token(); key {
		case "suite", "command", "cases", "dasecheckLabJournal":
			return true
		case "schemaVersion", "tool", "baseline":
			if decoder.Decode(new(json.RawMessage)) != nil {
				return false
			}
		default:
			return false
		}
	}
}
