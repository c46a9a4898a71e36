package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab"
)

func vectorsCommand() *cli.Command {
	return &cli.Command{
		Name:      "vectors",
		Usage:     "write the conformance suite, with a manifest of expected results",
		ArgsUsage: "DIR",
		Flags: append([]cli.Flag{
			&cli.BoolFlag{
				Name:  "expected",
				Usage: "also write what each vector should deliver, laid out as lab --results reads it",
			},
			&cli.StringFlag{
				Name: "recipes", TakesFile: true, Usage: "build the recipes in `FILE` instead of the built-in suite",
			},
			&cli.BoolFlag{Name: "force", Usage: "replace files in DIR that differ from the suite's"},
		}, selectionFlags()...),
		Action: runVectors,
	}
}

func runVectors(c *cli.Context) error {
	folder, err := oneArgument(c, "folder")
	if err != nil {
		return err
	}
	_, vectors, err := chooseVectors(c)
	if err == nil {
		err = testvectors.WriteSuite(c.Context, folder, vectors, c.Bool("force"))
	}
	if err == nil && c.Bool("expected") {
		err = testvectors.WriteExpected(c.Context, folder, vectors, c.Bool("force"))
	}
	// filepath.Join would shorten link/.. to another folder.
	within := strings.TrimSuffix(folder, string(os.PathSeparator)) + string(os.PathSeparator)
	if err == nil && c.IsSet("recipes") {
		err = warnOfWrongVerdicts(c.Context, within, vectors)
	}
	if err != nil {
		return err
	}
	count := fmt.Sprintf("%d vectors are", len(vectors))
	if len(vectors) == 1 {
		count = "1 vector is"
	}
	_, err = fmt.Println(reports.Inert(fmt.Sprintf("%s in %s; start with %sREADME.md", count, folder, within)))
	return err
}

func selectionFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "only",
			Usage: "take only the vectors for `TERM`: smoke, a clause, a method, a level, a name or a pattern"},
		&cli.StringSliceFlag{Name: "skip", Usage: "leave out the vectors for `TERM`"},
	}
}

// terms returns the values of --only or --skip, which may have commas between them.
func terms(c *cli.Context, flag string) (list []string) {
	for _, value := range c.StringSlice(flag) {
		list = append(list, strings.Split(value, ",")...)
	}
	return list
}

// chooseVectors returns the suite, and the part of it that --only and --skip select.
func chooseVectors(c *cli.Context) (suite, selected []testvectors.Vector, err error) {
	if suite, err = readSuite(c); err != nil {
		return nil, nil, err
	}
	selected, err = lab.SelectExcept(suite, terms(c, "only"), terms(c, "skip"))
	return suite, selected, err
}

// readSuite builds the recipes that --recipes names, or else lists the built-in suite.
func readSuite(c *cli.Context) ([]testvectors.Vector, error) {
	if !c.IsSet("recipes") {
		return testvectors.List(), nil
	}
	file, err := os.Open(c.String("recipes"))
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	text, err := io.ReadAll(io.LimitReader(file, testvectors.MaxRecipeFile+1))
	if err != nil {
		return nil, err
	}
	return testvectors.FromRecipes(file.Name(), text)
}

// warnOfWrongVerdicts validates a lab's own vectors. The manifest repeats what
// their recipes claim, and a receiver must not be failed on a wrong claim.
func warnOfWrongVerdicts(ctx context.Context, within string, vectors []testvectors.Vector) error {
	for i := range vectors {
		v := &vectors[i]
		r, err := conformance.ValidateFile(ctx, within+v.Path, conformance.Options{Password: v.Password})
		if err != nil {
			return err
		}
		if found := r.Archives[0].Verdict; found != v.Verdict {
			complain(fmt.Sprintf("warning: %s is %s by its recipe and in the manifest, but validate finds it %s",
				within+v.Path, v.Verdict, found))
		}
	}
	return nil
}
