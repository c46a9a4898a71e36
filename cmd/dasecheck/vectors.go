package main

import (
	"context"
	"errors"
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
			&cli.StringFlag{Name: "recipe", Usage: "write nothing, and print the recipe of the vector `NAME`"},
			&cli.BoolFlag{Name: "force", Usage: "replace files in DIR that differ from the suite's"},
		}, selectionFlags()...),
		Action: runVectors,
	}
}

func runVectors(c *cli.Context) error {
	if c.IsSet("recipe") {
		return printRecipe(c)
	}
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

// printRecipe looks for the vector among the lab's own, if --recipes names a file.
func printRecipe(c *cli.Context) error {
	for _, flag := range []string{"expected", "force", "generate", "seed", "only", "skip"} {
		if c.IsSet(flag) {
			return fmt.Errorf("--recipe prints the recipe of the vector that it names, and takes no --%s", flag)
		}
	}
	if c.Args().Present() {
		return usageError(c, errors.New("--recipe takes no folder; to build a file of recipes, use --recipes"), false)
	}
	v, err := findVector(c, c.String("recipe"))
	if err != nil {
		return err
	}
	text, err := v.Recipe()
	if err == nil {
		_, err = os.Stdout.Write(text)
	}
	return err
}

func findVector(c *cli.Context, name string) (testvectors.Vector, error) {
	if !c.IsSet("recipes") {
		return testvectors.Find(name)
	}
	own, err := readSuite(c)
	if err != nil {
		return testvectors.Vector{}, err
	}
	for _, v := range own {
		if strings.EqualFold(v.Name, strings.TrimSuffix(name, ".zip")) {
			return v, nil
		}
	}
	return testvectors.Vector{}, fmt.Errorf("%s makes no vector named %q", c.String("recipes"), name)
}

func selectionFlags() []cli.Flag {
	return []cli.Flag{
		&cli.IntFlag{Name: "generate", DefaultText: "none",
			Usage: "use `N` random conformant archives instead of the built-in suite"},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "with --generate, make the archives of the seed `S`"},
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

// readSuite returns the vectors of --generate or --recipes, or else the built-in suite.
func readSuite(c *cli.Context) ([]testvectors.Vector, error) {
	switch {
	case c.IsSet("generate") && c.IsSet("recipes"):
		return nil, errors.New("give --generate or --recipes, not both")
	case c.IsSet("generate"):
		return testvectors.Generate(c.Context, c.Int("generate"), c.Uint64("seed"))
	case c.IsSet("seed"):
		return nil, errors.New("--seed needs --generate N")
	case !c.IsSet("recipes"):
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
