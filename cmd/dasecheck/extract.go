package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/extract"
	"github.com/dasecheck/dasecheck/reports"
)

func extractCommand() *cli.Command {
	return &cli.Command{
		Name:      "extract",
		Usage:     "write an archive's files to a folder, as a receiver delivers them",
		ArgsUsage: "ARCHIVE",
		Description: "Only files whose CRC is verified are written, and none outside the folder.\n" +
			"Whatever is left out is named, and the exit code is then 1, or 2 if it could not be written.",
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true,
				Usage: "write the files under `DIR`"},
			&cli.StringFlag{Name: "headers", TakesFile: true,
				Usage: "write the MIME headers to `FILE`, which pack --headers reads"},
			&cli.BoolFlag{Name: "all-methods",
				Usage: "also extract methods 9 and 10, which a receiver must ignore"},
			&cli.BoolFlag{Name: "force", Usage: "replace files that are there already"},
			maxInputFlag(),
		}, readingFlags()...),
		Action: extractArchive,
	}
}

func extractArchive(c *cli.Context) error {
	path, err := oneArgument(c, "archive")
	if err != nil {
		return err
	}
	folder := c.String("output")
	switch {
	case folder == "":
		return usageError(c, errors.New("extract needs --output"), false)
	case folder == "-":
		return errors.New("--output must be a folder")
	case c.IsSet("headers") && (c.String("headers") == "" || c.String("headers") == "-"):
		return errors.New("--headers must be a file")
	}
	o, err := readingOptions(c)
	if err != nil {
		return err
	}
	bar := startProgress(0, true)
	defer bar.stop()
	o.Name, o.MaxFindings, o.OmitSHA256, o.OmitEntries, o.Progress = path, 1, true, true, bar.add
	var (
		x     *conformance.Examination
		files io.Closer
	)
	examine := func(observe conformance.Observe) (_ *conformance.Examination, err error) {
		o.Observe = observe
		x, files, err = examineReadable(c.Context, o)
		return x, err
	}
	result, err := extract.While(c.Context, folder, extract.Options{
		HeadersFile: c.String("headers"), Password: o.Password,
		AllMethods: c.Bool("all-methods"), Force: c.Bool("force"),
		Progress: bar.add, OnExit: onForcedExit,
	}, examine)
	if files != nil {
		_ = files.Close() // they are only read
	}
	if bar.stop(); err != nil {
		return err
	}
	return showExtracted(result, &x.Report.Archives[0], folder)
}

func showExtracted(result *extract.Result, archive *reports.Archive, folder string) error {
	remarks := bufio.NewWriter(os.Stderr)
	for _, loss := range result.LeftOut {
		fmt.Fprintln(remarks, "left out: "+reports.Inert(loss.String()))
	}
	for _, note := range groupNotes(result.Notes) {
		fmt.Fprintln(remarks, "note: "+reports.Inert(note))
	}
	if archive.Verdict == reports.Nonconformant && result.Files > 0 {
		fmt.Fprintln(remarks, "note: the archive is not conformant; dasecheck validate says why")
	}
	_ = remarks.Flush() // the exit code says it too

	summary := fmt.Sprintf("%s: wrote %d files to %s", archive.Path, result.Files, folder)
	if result.Files == 1 {
		summary = fmt.Sprintf("%s: wrote 1 file to %s", archive.Path, folder)
	}
	if len(result.LeftOut) > 0 {
		summary += fmt.Sprintf("; INCOMPLETE, with %d left out", len(result.LeftOut))
	}
	if _, err := fmt.Println(reports.Inert(summary)); err != nil || len(result.LeftOut) == 0 {
		return err
	}
	if result.Failed {
		return exitTrouble
	}
	return exitRejected
}

// groupNotes gives one line to a note that many files share.
func groupNotes(notes []extract.Note) []string {
	const mostApart = 5
	counts := map[string]int{}
	for _, note := range notes {
		counts[note.Text]++
	}
	var lines []string
	for _, note := range notes {
		switch count := counts[note.Text]; {
		case count > mostApart:
			lines = append(lines, fmt.Sprintf("%s (and so for %d more)", note, count-1))
			counts[note.Text] = 0
		case count > 0:
			lines = append(lines, note.String())
		}
	}
	return lines
}
