package main

import (
	"context"
	"errors"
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
			&cli.StringFlag{
				Name: "entry", Aliases: []string{"e"},
				Usage: "show only the entry with this `PATHNAME`, or this index from 0",
			},
			&cli.BoolFlag{Name: "list", Aliases: []string{"l"},
				Usage: "show a line for each entry: method, sizes, Content-Type and worst finding"},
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
	x, files, err := examineReadable(c.Context, o)
	if err != nil {
		return err
	}
	defer files.Close() //nolint:errcheck // they are only read
	view := inspect.New(x)
	if c.IsSet("entry") {
		if err := view.Narrow(c.String("entry")); err != nil {
			return err
		}
	}
	out := interruptible{c.Context, os.Stdout}
	switch {
	case c.Bool("list") && asJSON:
		return view.WriteListJSON(out)
	case c.Bool("list"):
		return view.WriteList(out)
	case asJSON:
		return view.WriteJSON(out)
	}
	return view.WriteText(out)
}

// examineReadable takes it for an error if the file cannot be read at all.
func examineReadable(ctx context.Context, o conformance.Options) (*conformance.Examination, io.Closer, error) {
	x, files, err := examine(ctx, o)
	if err != nil || x.Archive != nil {
		return x, files, err
	}
	a := &x.Report.Archives[0]
	cause := a.Error
	if len(a.Unchecked) > 0 {
		cause = a.Unchecked[0].Message
	}
	return nil, nil, errors.Join(fmt.Errorf("%s: %s", o.Name, cause), files.Close())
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
