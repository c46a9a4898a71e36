package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
)

func schemaCommand() *cli.Command {
	return &cli.Command{
		Name:      "schema",
		Usage:     "print the JSON Schema of a report, a profile or the vectors' manifest",
		ArgsUsage: "report|profile|manifest",
		Action: func(c *cli.Context) error {
			name, err := oneArgument(c, "name (report, profile or manifest)")
			if err != nil {
				return err
			}
			switch name {
			case "report":
				_, err = fmt.Print(reports.Schema())
			case "profile":
				_, err = fmt.Print(rules.ProfileSchema())
			case "manifest":
				_, err = fmt.Print(testvectors.ManifestSchema())
			default:
				err = fmt.Errorf("there is no schema %q: choose from report, profile, manifest", name)
			}
			return err
		},
	}
}
