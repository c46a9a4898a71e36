package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func schemaCommand() *cli.Command {
	names := []string{"report", "profile", "manifest", "recipes", "lab", "fix"}
	schemas := map[string]func() string{
		"report": reports.Schema, "profile": rules.ProfileSchema, "fix": preflight.Schema,
		"manifest": testvectors.ManifestSchema, "recipes": testvectors.RecipeSchema, "lab": lab.Schema,
	}
	choices := strings.Join(names, ", ")
	return &cli.Command{
		Name:      "schema",
		Usage:     "print the JSON Schema of a file that dasecheck reads or writes",
		ArgsUsage: strings.Join(names, "|"),
		Action: func(c *cli.Context) error {
			name, err := oneArgument(c, "name ("+choices+")")
			if err != nil {
				return err
			}
			if schemas[name] == nil {
				return fmt.Errorf("there is no schema %q: choose from %s", name, choices)
			}
			_, err = fmt.Print(schemas[name]())
			return err
		},
	}
}
