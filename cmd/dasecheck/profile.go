package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/rules"
)

func profileFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "profile", KeepSpace: true, TakesFile: true, Usage: "apply the policy in `FILE`, or one that ships: " + strings.Join(rules.ShippedProfiles(), ", ")},
		&cli.StringFlag{Name: "max-profile", Value: "1MiB", Usage: "read a profile of at most `SIZE`; 0 for no limit"},
	}
}

// loadProfile loads the profile that --profile names, if any.
func loadProfile(c *cli.Context) (*rules.Profile, error) {
	switch names := c.StringSlice("profile"); len(names) {
	case 0:
		_, err := sizeLimit(c, "max-profile")
		return nil, err
	case 1:
		return loadNamedProfile(c, names[0])
	}
	return nil, errors.New("--profile is given more than once, and only one can apply")
}

// loadNamedProfile takes a shipped profile's name for that profile. A file of the
// same name is reached as ./name.
func loadNamedProfile(c *cli.Context, name string) (*rules.Profile, error) {
	limit, err := sizeLimit(c, "max-profile")
	switch {
	case err != nil:
		return nil, err
	case slices.Contains(rules.ShippedProfiles(), name):
		return rules.ShippedProfile(name)
	case limit < 0:
		limit = math.MaxInt64 - 1
	}
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		return rules.ShippedProfile(name) // for its message
	} else if err != nil {
		return nil, fmt.Errorf("cannot read the profile %s: %w", name, errors.Unwrap(err))
	}
	defer file.Close() //nolint:errcheck // it is only read
	text, err := io.ReadAll(io.LimitReader(file, limit+1))
	if err != nil {
		return nil, fmt.Errorf("cannot read the profile %s: %w", name, errors.Unwrap(err))
	}
	if int64(len(text)) > limit {
		return nil, fmt.Errorf("%s: the profile is longer than the limit of %d octets (--max-profile)", name, limit)
	}
	return rules.ParseProfile(name, text)
}
