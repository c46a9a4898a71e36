package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
)

func outputFlags() []cli.Flag {
	return []cli.Flag{
		formatFlag("text, json, ndjson, junit, sarif or html"),
		&cli.StringSliceFlag{Name: "report", KeepSpace: true, TakesFile: true, Usage: "also write `FILE`, in the format of its ending: .txt, .json, .ndjson, .xml, .sarif or .html"},
		&cli.BoolFlag{Name: "verbose", Usage: "in text, show every listed finding and every rule's status"},
		&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "in text, leave out the archives that are accepted"},
	}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

func colourful() bool { return os.Getenv("NO_COLOR") == "" && isTerminal(os.Stdout) }

// outputs renders one run to standard output and to the report files.
type outputs struct {
	writers []*reports.Writer
	files   []*staged.File
	// textOnly says that no format has a place for the hashes of the archives.
	textOnly bool
	code     exitCode
}

// openOutputs creates the files up front, so that a bad path costs no work. The
// caller calls discard in any case.
func openOutputs(c *cli.Context, inputs []string) (*outputs, error) {
	o := new(outputs)
	format, err := reports.ParseFormat(c.String("format"))
	if err != nil {
		return o, err
	}
	style := reports.Style{Verbose: c.Bool("verbose"), Quiet: c.Bool("quiet"), Colour: colourful()}
	o.textOnly = true
	o.open(os.Stdout, format, style)
	style.Colour = false
	var seen []string
	for _, path := range c.StringSlice("report") {
		if format, err = reports.FormatFor(path); err != nil {
			return o, fmt.Errorf("--report: %w", err)
		}
		if slices.Contains(seen, filepath.Clean(path)) {
			continue
		}
		file, err := createApart(path, inputs)
		if err != nil {
			return o, err
		}
		o.files, seen = append(o.files, file), append(seen, filepath.Clean(path))
		o.open(file, format, style)
	}
	return o, nil
}

// createApart starts a report file, unless it would replace one of the inputs.
func createApart(path string, inputs []string) (*staged.File, error) {
	if existing, err := os.Stat(path); err == nil {
		for _, input := range inputs {
			if info, err := os.Stat(input); err == nil && os.SameFile(existing, info) {
				return nil, fmt.Errorf("--report: %s is also an input: choose another name", path)
			}
		}
	}
	return staged.Create(path, true)
}

func (o *outputs) open(w io.Writer, format reports.Format, style reports.Style) {
	o.writers = append(o.writers, reports.NewWriter(w, format, style))
	o.textOnly = o.textOnly && format == reports.Text
}

func (o *outputs) add(r *reports.Report) error {
	gravity := []exitCode{0, exitInconclusive, exitRejected, exitTrouble}
	for i := range r.Archives {
		if code := codeFor(&r.Archives[i]); slices.Index(gravity, code) > slices.Index(gravity, o.code) {
			o.code = code
		}
	}
	for _, w := range o.writers {
		if err := w.Add(r); err != nil {
			return err
		}
	}
	return nil
}

func codeFor(a *reports.Archive) exitCode {
	switch {
	case a.Accepted:
		return 0
	case a.Verdict == reports.Unreadable:
		return exitTrouble
	case len(a.RejectedBy) > 0:
		return exitRejected
	}
	return exitInconclusive
}

// finish writes the files before standard output, and returns the run's exit code.
func (o *outputs) finish(c *cli.Context) error {
	for _, w := range o.writers[1:] {
		if err := w.Close(); err != nil {
			return err
		}
	}
	if err := c.Err(); err != nil {
		return err
	}
	for _, f := range o.files {
		if err := f.Commit(); err != nil {
			return err
		}
	}
	if err := o.writers[0].Close(); err != nil {
		return err
	}
	return o.code
}

func (o *outputs) discard() {
	for _, f := range o.files {
		f.Discard()
	}
}
