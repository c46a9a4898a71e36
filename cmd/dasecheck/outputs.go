package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

func outputFlags() []cli.Flag {
	return []cli.Flag{
		formatFlag("text, json, ndjson, junit, sarif, html or csv"),
		&cli.StringSliceFlag{
			Name: "report", KeepSpace: true, TakesFile: true,
			Usage: "also write `FILE`, in the format of its ending: .txt, .json, .ndjson, .xml, .sarif, .html or .csv",
		},
		&cli.BoolFlag{
			Name:  "verbose",
			Usage: "in text, show every listed finding and every rule's status",
		},
		&cli.BoolFlag{
			Name: "quiet", Aliases: []string{"q"},
			Usage: "in text, leave out the archives that are accepted",
		},
		&cli.BoolFlag{
			Name:  "brief",
			Usage: "in every format, leave out the entries and the rules that passed or did not apply",
		},
		&cli.StringFlag{
			Name: "baseline", TakesFile: true,
			Usage: "show what changed since `EARLIER`: a JSON or NDJSON report, or for validate an archive or a folder",
		},
		&cli.BoolFlag{
			Name:  "fail-on-regression",
			Usage: "with --baseline, fail only for a rejecting finding that is new, or where that cannot be ruled out",
		},
		&cli.BoolFlag{
			Name:  "github",
			Usage: "write SARIF that GitHub code scanning takes, whatever the verdicts; implies --omit-waived",
		},
		&cli.BoolFlag{
			Name:  "omit-waived",
			Usage: "in SARIF, leave out the waived results, which GitHub would show as open alerts",
		},
	}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

func colourful() bool {
	return os.Getenv("NO_COLOR") == "" && isTerminal(os.Stdout) && enableColour(os.Stdout)
}

// outputs renders one run to standard output and to the report files.
type outputs struct {
	stdout *reports.Writer
	// stdoutErr is why standard output has been given up. The files go on without it.
	stdoutErr error
	files     []reportFile

	// textOnly says that no format has a place for the hashes of the archives.
	textOnly bool
	// needsEntries says that some format lists the entries of the archives.
	needsEntries bool
	// skipped has the files that a search passed over. The next report carries them.
	skipped []reports.Skipped

	// gate is --fail-on-regression.
	gate bool
	// hasSARIF says that some output is SARIF.
	hasSARIF     bool
	stdoutIsText bool

	profileFile string
	baseline    *reports.Baseline
	expected    int
	added       int
	code        exitCode
}

type reportFile struct {
	file   *staged.File
	format reports.Format
	writer *reports.Writer
}

// openOutputs creates the files up front, so that a bad path costs no work. The
// caller calls discard in any case.
func openOutputs(c *cli.Context, inputs []string) (*outputs, error) {
	o := &outputs{textOnly: true, gate: c.Bool("fail-on-regression")}
	format, err := reports.ParseFormat(c.String("format"))
	if err != nil {
		return o, err
	}
	if o.gate && !c.IsSet("baseline") {
		return o, errors.New("--fail-on-regression needs --baseline, to tell what is new")
	}
	style := reports.Style{
		GitHub: c.Bool("github"), FailOnRegression: o.gate,
		Verbose: c.Bool("verbose"), Quiet: c.Bool("quiet"),
		Brief: c.Bool("brief"), OmitWaived: c.Bool("omit-waived"), GroupBy: c.String("group-by"),
	}
	if c.IsSet("baseline") {
		inputs = append(slices.Clip(inputs), c.String("baseline"))
	}
	for _, path := range c.StringSlice("report") {
		if err := o.openFile(c.Context, path, inputs, style); err != nil {
			return o, err
		}
	}
	// A stored report may prove faulty at its very end, and must then show nothing.
	style.Colour, style.Hold = colourful(), c.Command.Name == "report"
	o.stdout, o.stdoutIsText = o.newWriter(c.Context, os.Stdout, format, style), format == reports.Text
	if style.GitHub && !o.hasSARIF {
		complain("notice: --github changes only SARIF: add --format sarif, or --report with a .sarif file")
	}

	names := c.StringSlice("profile")
	if len(names) > 0 && !slices.Contains(rules.ShippedProfiles(), names[0]) {
		o.profileFile = strings.ToValidUTF8(names[0], "\ufffd")
	}
	return o, nil
}

func (o *outputs) openFile(ctx context.Context, path string, inputs []string, style reports.Style) error {
	format, err := reports.FormatFor(path)
	if err != nil {
		return fmt.Errorf("--report: %w", err)
	}
	file, err := createApart(path, inputs)
	if err != nil {
		return err
	}
	for _, other := range o.files {
		if other.file.Destination() == file.Destination() {
			file.Discard()
			if other.format != format {
				return fmt.Errorf("--report: %s leads to a file that is already to be written as %s",
					path, other.format)
			}
			return nil
		}
	}
	o.files = append(o.files, reportFile{file, format, o.newWriter(ctx, file, format, style)})
	return nil
}

// createApart starts a report file, unless it would replace one of the inputs.
func createApart(path string, inputs []string) (*staged.File, error) {
	if isAmong(path, inputs) {
		return nil, fmt.Errorf("--report: %s is also an input: choose another name", path)
	}
	return staged.CreateAny(path)
}

// isAmong reports whether path leads to the same file as one of inputs, where
// "-" is standard input.
func isAmong(path string, inputs []string) bool {
	existing, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(inputs, func(input string) bool {
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		return err == nil && info.Mode().IsRegular() && os.SameFile(existing, info)
	})
}

func (o *outputs) newWriter(
	ctx context.Context, w io.Writer, format reports.Format, style reports.Style,
) *reports.Writer {
	o.textOnly = o.textOnly && format == reports.Text
	o.hasSARIF = o.hasSARIF || format == reports.SARIF
	if format == reports.JSON || format == reports.NDJSON || format == reports.HTML {
		o.needsEntries = !style.Brief
	}
	return reports.NewWriterContext(ctx, w, format, style)
}

// expect says how many archives the run has. See [reports.Writer.Expect].
func (o *outputs) expect(archives int) {
	o.expected = archives
	o.stdout.Expect(archives)
	for _, f := range o.files {
		f.writer.Expect(archives)
	}
}

func (o *outputs) add(r *reports.Report) error {
	for i := range r.Archives {
		if a := &r.Archives[i]; a.Profile != nil && o.profileFile != "" {
			a.Profile.File = o.profileFile
		}
	}
	r.Skipped, o.skipped = append(r.Skipped, o.skipped...), nil
	if o.baseline != nil {
		if err := o.baseline.Mark(r, o.expected == 1); err != nil {
			return err
		}
		if o.added += len(r.Archives); o.added == o.expected {
			o.baseline.MarkMissing(r)
		}
	}
	for i := range r.Archives {
		o.raiseCode(&r.Archives[i])
	}
	for _, f := range o.files {
		if err := f.writer.Add(r); err != nil {
			return err
		}
	}
	if o.stdoutErr == nil {
		o.stdoutErr = o.stdout.Add(r)
	}
	if len(o.files) == 0 {
		return o.stdoutErr // nobody is left to read the rest
	}
	return nil
}

// raiseCode keeps the gravest exit code of the run.
func (o *outputs) raiseCode(a *reports.Archive) {
	if o.gate && !a.Regressed() {
		return
	}
	gravity := []exitCode{0, exitInconclusive, exitRejected, exitTrouble}
	if code := codeFor(a); slices.Index(gravity, code) > slices.Index(gravity, o.code) {
		o.code = code
	}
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
	for _, f := range o.files {
		if err := f.writer.Close(); err != nil {
			return err
		}
	}
	if err := c.Err(); err != nil {
		return err
	}
	if err := settleReports(o.commit); err != nil {
		return err
	}
	if o.stdoutErr == nil {
		o.stdoutErr = o.stdout.Close()
	}
	noteUncompared(o.baseline)
	// A reader such as head may leave early. The files are the result, and they are whole.
	if o.stdoutErr != nil && (len(o.files) == 0 || !isBrokenPipe(o.stdoutErr)) {
		return o.stdoutErr
	}
	return o.code
}

func (o *outputs) commit() error {
	for _, f := range o.files {
		if err := f.file.Commit(); err != nil {
			return err
		}
	}
	return nil
}

func isBrokenPipe(err error) bool {
	// Windows has ERROR_BROKEN_PIPE and ERROR_NO_DATA in place of EPIPE.
	if runtime.GOOS == "windows" {
		return errors.Is(err, syscall.Errno(109)) || errors.Is(err, syscall.Errno(232))
	}
	return errors.Is(err, syscall.EPIPE)
}

func (o *outputs) discard() {
	for _, f := range o.files {
		f.writer.Discard()
		f.file.Discard()
	}
	if o.stdout != nil {
		o.stdout.Discard()
	}
	if o.baseline != nil {
		o.baseline.Discard()
	}
}
