package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

func packCommand() *cli.Command {
	return &cli.Command{
		Name:      "pack",
		Usage:     "turn a folder into a conformant archive",
		ArgsUsage: "DIR",
		Description: "The same input gives the same octets. " +
			"SOURCE_DATE_EPOCH sets the time of every entry.\n" +
			"In a GLOB, * stays within a name and ** crosses folders; " +
			"one without a slash matches at any depth.",
		Flags: slices.Concat(writingFlags(), profileFlags(), editFlags(), []cli.Flag{
			&cli.StringFlag{
				Name: "headers", TakesFile: true,
				Usage: "take each entry's MIME headers from `FILE`, as extract writes it",
			},
		}, compressionFlags()),
		Action: pack,
	}
}

func compressionFlags() []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{
			Name:  "smallest",
			Usage: "take many times as long, to make the archive a few percent smaller",
		},
		&cli.StringFlag{
			Name: "method", Aliases: []string{"m"}, DefaultText: "deflate, or store where that is smaller",
			Usage: "compress by `NAME`: store, shrink, reduce1 to reduce4, implode or deflate",
		},
		&cli.IntFlag{
			Name: "implode-window", Value: 8,
			Usage: "implode with a dictionary of `K` kibioctets: 4 or 8",
		},
		&cli.IntFlag{
			Name: "implode-trees", Value: 3,
			Usage: "implode with `N` trees: 2, or 3 to code the literals too",
		},
		&cli.IntFlag{
			Name: "jobs", Aliases: []string{"j"}, DefaultText: "one for each processor",
			Usage: "compress with `N` workers",
		},
	}
}

// editFlags are those that set headers, leave files out and take a folder off.
func editFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{
			Name: "header", KeepSpace: true,
			Usage: "give matching entries a MIME header, as `'GLOB=Name: value'`; " +
				"a later one of the same name wins",
		},
		&cli.BoolFlag{
			Name:  "content-type",
			Usage: "give an entry that has no Content-Type one for its ending, by a built-in table",
		},
		&cli.StringSliceFlag{
			Name: "exclude", KeepSpace: true,
			Usage: "leave out the files and folders that match `GLOB`",
		},
		&cli.BoolFlag{Name: "strip-folder", Usage: "take off a top folder that all the files share"},
	}
}

func parseHeaders(c *cli.Context) (headers []repack.Header, err error) {
	for _, text := range c.StringSlice("header") {
		h, err := repack.ParseHeader(text)
		if err != nil {
			return nil, err
		}
		headers = append(headers, h)
	}
	return headers, nil
}

func packOptions(c *cli.Context) (o repack.PackOptions, err error) {
	o = repack.PackOptions{
		Smallest:    c.Bool("smallest"),
		HeadersFile: c.String("headers"),
		ContentType: c.Bool("content-type"),
		Exclude:     c.StringSlice("exclude"),
		StripFolder: c.Bool("strip-folder"),
		Force:       c.Bool("force"),
		Jobs:        c.Int("jobs"),
	}
	if o.Jobs < 0 {
		return o, errors.New("--jobs cannot be negative")
	}
	if c.IsSet("headers") && o.HeadersFile == "" {
		return o, errors.New("--headers needs the name of a file")
	}
	if c.IsSet("method") {
		o.Method = new(codec.Method)
		if *o.Method, err = codec.ParseMethod(c.String("method")); err != nil {
			return o, err
		}
	}
	if o.ImplodeFlags, err = implodeFlags(c, o.Method); err != nil {
		return o, err
	}
	if o.Headers, err = parseHeaders(c); err != nil {
		return o, err
	}
	if o.Profile, err = loadProfile(c); err != nil {
		return o, err
	}
	o.Modified, err = sourceDate()
	return o, err
}

func implodeFlags(c *cli.Context, method *codec.Method) (flags uint16, err error) {
	window, trees := c.Int("implode-window"), c.Int("implode-trees")
	switch {
	case (c.IsSet("implode-window") || c.IsSet("implode-trees")) && (method == nil || *method != codec.Implode):
		return 0, errors.New("--implode-window and --implode-trees need --method implode")
	case window != 4 && window != 8:
		return 0, fmt.Errorf("--implode-window is %d, not 4 or 8", window)
	case trees != 2 && trees != 3:
		return 0, fmt.Errorf("--implode-trees is %d, not 2 or 3", trees)
	}
	if window == 8 {
		flags |= codec.Implode8K
	}
	if trees == 3 {
		flags |= codec.ImplodeLiterals
	}
	return flags, nil
}

func pack(c *cli.Context) error {
	folder, err := oneArgument(c, "folder")
	if err != nil {
		return err
	}
	output, err := outputPath(c)
	if err != nil {
		return err
	}
	o, err := packOptions(c)
	if err != nil {
		return err
	}
	result, err := repack.Pack(c.Context, output, folder, o)
	if refusal, ok := errors.AsType[*repack.RefusalError](err); ok {
		complainOfEach("notice", refusal.Notices)
	}
	if err != nil {
		return explainRefusal("pack "+folder, err)
	}
	complainOfEach("notice", result.Notes)
	complainOfEach("warning", result.Warnings)
	if len(result.Warnings) > 0 {
		complain("--exclude GLOB leaves out what is not meant for air")
	}
	return showWritten(result.Report)
}

func complainOfEach(label string, notes []mend.Note) {
	for _, note := range notes {
		complain(label + ": " + note.String())
	}
}
