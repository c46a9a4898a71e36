package main

import (
	"fmt"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

func vectorsCommand() *cli.Command {
	return &cli.Command{
		Name:      "vectors",
		Usage:     "write the conformance suite, with a manifest of expected results",
		ArgsUsage: "DIR",
		Flags:     []cli.Flag{&cli.BoolFlag{Name: "force", Usage: "replace files in DIR that differ from the suite's"}},
		Action: func(c *cli.Context) error {
			folder, err := oneArgument(c, "folder")
			if err != nil {
				return err
			}
			vectors, err := testvectors.All()
			if err != nil {
				return err
			}
			if err := testvectors.WriteSuite(c.Context, folder, vectors, c.Bool("force")); err != nil {
				return err
			}
			_, err = fmt.Printf("%d vectors are in %s; start with %s\n", len(vectors), reports.Inert(folder), reports.Inert(filepath.Join(folder, "README.md")))
			return err
		},
	}
}
