package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/inspect"
)

func inspectCommand() *cli.Command {
	return &cli.Command{
		Name:        "inspect",
		Usage:       "show an archive field by field, with findings beside their fields",
		ArgsUsage:   "ARCHIVE",
		Description: "The exit code is 0 if the file could be read, whatever it holds.",
		Flags: append([]cli.Flag{
			formatFlag("text or json"),
			&cli.StringFlag{Name: "entry", Aliases: []string{"e"}, Usage: "show only the entry with this `PATHNAME`, or this index from 0"},
			maxInputFlag(),
		}, readingFlags()...),
		Action: inspectArchive,
	}
}

func inspectArchive(c *cli.Context) error {
	path, err := oneArgument(c, "archive")
	if err != nil {
		return err
	}
	asJSON, err := wantsJSON(c)
	if err != nil {
		return err
	}
	o, err := readingOptions(c)
	if err != nil {
		return err
	}
	o.Name, o.MaxFindings, o.OmitSHA256 = path, -1, !asJSON
	x, files, err := examine(c.Context, o)
	if err != nil {
		return err
	}
	defer files.Close() //nolint:errcheck // they are only read
	if a := &x.Report.Archives[0]; x.Archive == nil && len(a.Unchecked) > 0 {
		return fmt.Errorf("%s: %s", path, a.Unchecked[0].Message)
	} else if x.Archive == nil {
		return fmt.Errorf("%s: %s", path, a.Error)
	}
	view := inspect.New(x)
	if c.IsSet("entry") {
		if err := view.Narrow(c.String("entry")); err != nil {
			return err
		}
	}
	if asJSON {
		return view.WriteJSON(interruptible{c.Context, os.Stdout})
	}
	return view.WriteText(interruptible{c.Context, os.Stdout})
}

func examine(ctx context.Context, o conformance.Options) (*conformance.Examination, io.Closer, error) {
	if o.Name == "-" {
		return conformance.ExamineStream(ctx, os.Stdin, o)
	}
	return conformance.ExamineFile(ctx, o.Name, o)
}

// interruptible stops a long listing when ctx ends.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}
