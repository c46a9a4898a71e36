package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

const packagedPageName = "dasecheck.html"

func pageCommand() *cli.Command {
	return &cli.Command{
		Name:  "page",
		Usage: "write a copy of the offline page that starts on your profile",
		Description: "The copy holds the profile and all that it extends, for anyone to read. With --supplier\n" +
			"it holds no comment, and only the waivers that apply in that supplier's folder.\n" +
			"Write a new one when the profile changes.",
		Flags: append(profileFlags(),
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true, Usage: "write the page to `FILE`"},
			&cli.StringFlag{
				Name: "supplier", Usage: "judge each archive as watch would in the `FOLDER` of its inbox, such as acme",
			},
			&cli.StringFlag{
				Name: "fail-on", Value: "error",
				Usage: "reject an archive for a finding of `SEVERITY` or worse, if your watch does: error, warning or info",
			},
			&cli.StringSliceFlag{Name: "label", KeepSpace: true, Usage: "tag each archive with `KEY=VALUE`, if your watch does"},
			&cli.StringFlag{Name: "from", TakesFile: true, DefaultText: "the one installed with this program",
				Usage: "copy the page in `FILE`, which must be of this version"},
			&cli.BoolFlag{Name: "force", Usage: "replace the output if it exists"},
		),
		Action: writePage,
	}
}

func writePage(c *cli.Context) error {
	if c.Args().Present() {
		return usageError(c, errors.New("page takes flags only"), false)
	}
	output := c.String("output")
	if !c.IsSet("profile") || output == "" {
		return usageError(c, errors.New("page needs --profile and --output"), false)
	}
	intake, err := readIntake(c)
	if err != nil {
		return err
	}
	whole, err := loadProfile(c)
	if err != nil {
		return err
	}
	profile, supplier := whole, intake.Folder
	if supplier != "" {
		if profile, err = whole.ForFolder(supplier); err != nil {
			return err
		}
	}
	house, err := housePage(c.String("from"), profile, intake)
	if err != nil {
		return err
	}
	if err := savePage(output, c.Bool("force"), house.HTML); err != nil {
		return err
	}
	tellOfWaivers(whole, profile, supplier)
	if ids := profile.RulesOnPath(); supplier != "" && len(ids) > 0 {
		complain("notice: the page holds every rule, and these go by the archive's path, so see that they name " +
			"no other supplier: " + strings.Join(ids, ", "))
	}
	if output != "-" {
		_, err = fmt.Printf("%s starts on the profile %s, SHA-256 %s\n",
			reports.Inert(output), reports.Inert(profile.Name), profile.SHA256)
	}
	return err
}

// readIntake reads the flags that say how the station's watch takes deliveries.
func readIntake(c *cli.Context) (intake upload.Intake, err error) {
	if intake.FailOn, err = threshold(c); err != nil {
		return intake, err
	}
	if c.IsSet("supplier") {
		folder := filepath.Clean(c.String("supplier"))
		if folder == "." || !filepath.IsLocal(folder) || !utf8.ValidString(folder) {
			return intake, fmt.Errorf("--supplier: %q is not a folder within the inbox, such as acme", c.String("supplier"))
		}
		intake.Folder = filepath.ToSlash(folder)
	}
	intake.Labels, err = labels(c)
	return intake, err
}

// tellOfWaivers says which waivers for particular archives a page holds, since they may be
// nobody else's business. It also shows up a misspelt folder, which gets none of them.
func tellOfWaivers(whole, held *rules.Profile, supplier string) {
	var patterns []string
	for _, w := range held.Waivers {
		if w.Archives != "" && !slices.Contains(patterns, w.Archives) {
			patterns = append(patterns, w.Archives)
		}
	}
	switch {
	case !slices.ContainsFunc(whole.Waivers, func(w rules.Waiver) bool { return w.Archives != "" }):
	case supplier == "":
		complain("warning: the page discloses every supplier's waivers and their reasons (" + firstFew(patterns) +
			"), and an upload has no folder for them to match; --supplier FOLDER writes a page for one supplier")
	case len(patterns) == 0:
		complain("notice: no waiver for particular archives applies in " + supplier + "/, so the page holds none")
	default:
		complain("notice: the page holds the waivers for " + strings.Join(patterns, ", ") + ", and those for all archives")
	}
}

func savePage(output string, replace bool, html []byte) error {
	if output == "-" {
		_, err := os.Stdout.Write(html)
		return err
	}
	file, err := staged.Create(output, replace)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(html); err != nil {
		return err
	}
	return file.Commit()
}

// housePage copies the page in a file, or the packaged page if the path is empty.
func housePage(path string, profile *rules.Profile, intake upload.Intake) (house page.Page, err error) {
	// A clash of names is the profile's fault, and must not be blamed on the page's file.
	if _, err := page.Offered([]*rules.Profile{profile}); err != nil {
		return house, err
	}
	if path == "" {
		if path, err = findPackagedPage(); err != nil {
			return house, err
		}
	}
	file, err := os.Open(path)
	if err != nil {
		return house, err
	}
	defer file.Close()    //nolint:errcheck // it is only read
	const most = 64 << 20 // several times the size of a page
	original, err := io.ReadAll(io.LimitReader(file, most))
	if err != nil {
		return house, err
	}
	if house, err = page.WithProfile(original, conformance.Version(), profile, intake); err != nil {
		return house, fmt.Errorf("%s: %w; give --from the %s that came with this program", path, err, packagedPageName)
	}
	return house, nil
}

// findPackagedPage looks where a release puts the page, and then where the Debian package does.
func findPackagedPage() (string, error) {
	program, err := os.Executable()
	if err == nil {
		program, err = filepath.EvalSymlinks(program)
	}
	if err != nil {
		return "", fmt.Errorf("cannot find %s: %w; give it with --from", packagedPageName, err)
	}
	folders := []string{filepath.Dir(program), filepath.Join(filepath.Dir(program), "..", "share", "dasecheck")}
	for _, folder := range folders {
		path := filepath.Join(folder, packagedPageName)
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("there is no %s in %s: give the one that came with this program with --from",
		packagedPageName, strings.Join(folders, " or "))
}
