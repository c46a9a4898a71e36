package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/inspect"
)

func inspectCommand() *cli.Command {
	return &cli.Command{
		Name:        "inspect",
		Usage:       "show an archive field by field, or what it costs to send",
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
			&cli.BoolFlag{Name: "cost",
				Usage: "show the size, the largest files, and those with the same content"},
			&cli.StringFlag{Name: "bitrate",
				Usage: "with --cost, give the time to send it at `RATE` bits a second, such as 256k or 1.5M"},
			&cli.StringFlag{Name: "start",
				Usage: "with --cost, list the files that no link reaches from the page at `PATHNAME`"},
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
	cost, err := costOptions(c)
	if err != nil {
		return err
	}
	cost.Password, cost.JSON = o.Password, asJSON
	o.Name, o.OmitSHA256 = path, !asJSON
	if !c.Bool("cost") {
		o.MaxFindings = -1 // each is shown beside its field
	}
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
	case c.Bool("cost"):
		return view.WriteCost(c.Context, out, cost)
	case c.Bool("list") && asJSON:
		return view.WriteListJSON(out)
	case c.Bool("list"):
		return view.WriteList(out)
	case asJSON:
		return view.WriteJSON(out)
	}
	return view.WriteText(out)
}

func costOptions(c *cli.Context) (o inspect.CostOptions, err error) {
	switch {
	case !c.Bool("cost") && (c.IsSet("bitrate") || c.IsSet("start")):
		return o, errors.New("--bitrate and --start go with --cost")
	case c.Bool("cost") && (c.Bool("list") || c.IsSet("entry")):
		return o, errors.New("--cost is for the whole archive, and does not go with --list or --entry")
	case c.IsSet("start") && c.String("start") == "":
		return o, errors.New("--start needs the pathname of a page, such as index.html")
	case c.IsSet("bitrate"):
		o.Bitrate, err = bitrate(c.String("bitrate"))
	}
	o.Start = c.String("start")
	return o, err
}

// bitrate reads a number of bits a second. Its prefixes are decimal, as they are in broadcasting.
// A capital B is refused, since "32kB/s" means octets.
func bitrate(text string) (int64, error) {
	number := text
	for _, unit := range []string{"bit/s", "b/s", "bps", "bit"} {
		number = strings.TrimSuffix(number, unit)
	}
	digits := strings.TrimRight(number, "kKmMgG")
	factor := map[string]float64{"": 1, "k": 1e3, "m": 1e6, "g": 1e9}[strings.ToLower(number[len(digits):])]
	value, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if bits := math.Round(value * factor); err == nil && bits >= 1 && bits <= 1e15 {
		return int64(bits), nil
	}
	return 0, fmt.Errorf("--bitrate: %q is not a number of bits a second, such as 256000, 256k or 1.5M", text)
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
