package main

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// reportFiles guards the --report files, which a signal may race the command to write.
var reportFiles struct {
	sync.Mutex
	settled bool
}

// settleReports lets the --report files be written once: with the results, or with
// the reason why there are none. A write that fails does not count.
func settleReports(write func() error) error {
	reportFiles.Lock()
	defer reportFiles.Unlock()
	if reportFiles.settled {
		return context.Canceled // only a signal can come first
	}
	err := write()
	reportFiles.settled = err == nil
	return err
}

// reportStop writes the cause of a failed run to its --report files, so that a CI
// server does not publish the reports of an earlier run. It reads the command
// line itself, since the failure may be that the parser refused it.
func reportStop(args []string, cause error) {
	line := reportingCommandLine(args[1:])
	if line == nil || errors.Is(cause, errReportIsArchive) {
		return
	}
	// Otherwise a stop only replaces what is there: the user who interrupts a run,
	// or whose stored report is refused, is left with no new file.
	create := line.command.Name == "validate" && !errors.Is(cause, context.Canceled)
	inputs := slices.Concat(line.operands, line.values("profile"), line.values("baseline"))
	_ = settleReports(func() error { // the cause itself is what the user must hear of
		for _, path := range line.values("report") {
			format, err := reports.FormatFor(path)
			if err != nil || isAmong(path, inputs) || !mayHoldStop(path, create) {
				continue
			}
			if writeStop(path, format, stoppedReport(line, cause)) != nil {
				_ = os.Truncate(path, 0) // on a full disk, an empty report is the next best
			}
		}
		return nil
	})
}

// reportingCommandLine returns nil unless the arguments ask validate or report for some work.
func reportingCommandLine(args []string) *commandLine {
	for len(args) > 0 && strings.HasPrefix(args[0], "-") {
		args = args[1:]
	}
	switch {
	case len(args) == 0:
	case args[0] == "validate":
		return readCommandLine(validateCommand(), args[1:])
	case args[0] == "report":
		// "report --report old.json" is a slip, and old.json was meant to be read.
		if line := readCommandLine(reportCommand(), args[1:]); len(line.operands) > 0 {
			return line
		}
	}
	return nil
}

func (l *commandLine) values(name string) []string {
	var values []string
	for _, flag := range l.flags {
		if flag.name == name {
			values = append(values, flag.value)
		}
	}
	return values
}

// mayHoldStop refuses a pipe, whose reader may never come, and a link to an archive.
func mayHoldStop(path string, create bool) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return create && errors.Is(err, os.ErrNotExist)
	}
	start := make([]byte, 2)
	if file, err := os.Open(path); err == nil {
		_, _ = io.ReadFull(file, start) // a shorter file is no archive
		_ = file.Close()
	}
	return string(start) != "PK"
}

func stoppedReport(line *commandLine, cause error) *reports.Report {
	message := cause.Error()
	if errors.Is(cause, context.Canceled) {
		message = "interrupted"
	}
	labels := reports.Labels{}
	for _, label := range line.values("label") {
		if key, value, ok := strings.Cut(strings.ToValidUTF8(label, "\ufffd"), "="); ok && key != "" {
			labels[key] = value
		}
	}
	return stoppedBy(message, labels)
}

func stoppedBy(message string, labels reports.Labels) *reports.Report {
	ruleset := conformance.Ruleset()
	ruleset.Rules = nil // none was applied
	tool := reports.Tool{Name: "dasecheck", Version: conformance.Version()}
	return reports.Stopped(tool, ruleset, labels, message)
}

func writeStop(path string, format reports.Format, r *reports.Report) error {
	file, err := createApart(path, nil)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := reports.Write(file, format, r); err != nil {
		return err
	}
	return file.Commit()
}
