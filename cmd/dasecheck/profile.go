package main

import (
	"errors"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/rules"
)

func profileFlags() []cli.Flag {
	return []cli.Flag{
		singleFlag{&cli.StringSliceFlag{
			Name: "profile", KeepSpace: true, TakesFile: true,
			Usage: "apply the policy in `FILE`, or one that ships: " + strings.Join(rules.ShippedProfiles(), ", "),
		}},
		&cli.StringFlag{Name: "max-profile", Value: "1MiB", Usage: "read a profile of at most `SIZE`; 0 for no limit"},
	}
}

// singleFlag may be given once. It collects its values like a list, so that a second one
// can be refused and is not taken in place of the first, but the help does not show it as one.
type singleFlag struct{ *cli.StringSliceFlag }

func (singleFlag) IsSliceFlag() bool { return false }

func (f singleFlag) String() string { return cli.FlagStringer(f) }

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

// loadNamedProfile loads a shipped profile or a file, and prints its warnings.
func loadNamedProfile(c *cli.Context, name string) (*rules.Profile, error) {
	limit, err := sizeLimit(c, "max-profile")
	if err != nil {
		return nil, err
	}
	profile, err := rules.LoadProfile(name, limit)
	if err != nil {
		return nil, err
	}
	for _, warning := range profile.Warnings {
		complain("warning: " + warning)
	}
	return profile, nil
}
