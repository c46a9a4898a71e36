package main

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

const passwordVariable = "DASECHECK_PASSWORD" //nolint:gosec // a name, not a secret

// readingFlags are those of every command that reads an archive.
func readingFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{
			Name: "password", Usage: "decrypt the traditional cipher with `PASSWORD`; " +
				passwordVariable + " keeps it off the command line",
		},
		&cli.StringFlag{
			Name: "max-decoded", Value: "8GiB", Usage: "decode at most `SIZE` in an archive; 0 for no limit",
		},
		&cli.IntFlag{
			Name: "max-entries", Value: conformance.DefaultMaxEntries,
			Usage: "read at most `N` entries in an archive; 0 for no limit",
		},
	}
}

func maxInputFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "max-input", Value: "4GiB", Usage: "take at most `SIZE` from standard input; 0 for no limit",
	}
}

func formatFlag(choices string) cli.Flag {
	return &cli.StringFlag{
		Name: "format", Aliases: []string{"f"}, Value: "text", Usage: "write `FORMAT` to standard output: " + choices,
	}
}

// wantsJSON reads the format of a command that has only text and JSON.
func wantsJSON(c *cli.Context) (bool, error) {
	format := strings.ToLower(c.String("format"))
	if format != "text" && format != "json" {
		return false, fmt.Errorf("%s has no format %q: choose from text, json", c.Command.Name, c.String("format"))
	}
	return format == "json", nil
}

func readingOptions(c *cli.Context) (o conformance.Options, err error) {
	if o.Password = c.String("password"); !c.IsSet("password") {
		o.Password = os.Getenv(passwordVariable)
	}
	if o.MaxDecoded, err = sizeLimit(c, "max-decoded"); err != nil {
		return o, err
	}
	if c.IsSet("max-input") {
		if o.MaxInput, err = sizeLimit(c, "max-input"); err != nil {
			return o, err
		}
	}
	o.MaxEntries, err = countLimit(c, "max-entries")
	return o, err
}

// countLimit and sizeLimit turn the command line's 0, for no limit, into the library's -1.
func countLimit(c *cli.Context, flag string) (int, error) {
	switch n := c.Int(flag); {
	case n < 0:
		return 0, fmt.Errorf("--%s cannot be negative", flag)
	case n > 0:
		return n, nil
	}
	return -1, nil
}

var sizeUnits = map[string]int64{
	"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40, "kib": 1 << 10, "mib": 1 << 20,
	"gib": 1 << 30, "tib": 1 << 40,
}

func sizeLimit(c *cli.Context, flag string) (int64, error) {
	text := strings.ToLower(c.String(flag))
	digits := strings.TrimRight(text, "bgikmt ")
	unit := sizeUnits[strings.TrimSpace(text[len(digits):])]
	n, err := strconv.ParseInt(digits, 10, 64)
	switch {
	case err != nil || unit == 0 || n < 0 || n > math.MaxInt64/4/unit:
		return 0, fmt.Errorf("--%s: %q is not a size such as 4096, 500MB or 8GiB", flag, c.String(flag))
	case n == 0:
		return -1, nil
	}
	return n * unit, nil
}

// threshold reads --fail-on. It is "" if the flag is not given and has no default of its own.
func threshold(c *cli.Context) (reports.Severity, error) {
	given := reports.Severity(strings.ToLower(c.String("fail-on")))
	if c.IsSet("fail-on") && given != reports.Error && given != reports.Warning && given != reports.Info {
		return "", fmt.Errorf("--fail-on: %q is not error, warning or info", c.String("fail-on"))
	}
	return given, nil
}

func labels(c *cli.Context) (reports.Labels, error) {
	all := reports.Labels{}
	for _, label := range c.StringSlice("label") {
		key, value, ok := strings.Cut(label, "=")
		if !ok || key == "" || !utf8.ValidString(label) {
			return nil, fmt.Errorf("--label: %q is not of the form key=value, in UTF-8", label)
		}
		if earlier, seen := all[key]; seen && earlier != value {
			return nil, fmt.Errorf("--label: %q is given two values", key)
		}
		all[key] = value
	}
	return all, nil
}
