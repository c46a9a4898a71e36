package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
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
		Description: "The copy holds the profile and all that it extends, comments included, for anyone to read.\n" +
			"Send it to your suppliers, and write a new one when the profile changes.",
		Flags: append(profileFlags(),
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true, Usage: "write the page to `FILE`"},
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
	profile, err := loadProfile(c)
	if err != nil {
		return err
	}
	house, err := housePage(c.String("from"), profile)
	if err != nil {
		return err
	}
	if output == "-" {
		_, err := os.Stdout.Write(house.HTML)
		return err
	}
	file, err := staged.Create(output, c.Bool("force"))
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(house.HTML); err != nil {
		return err
	}
	if err := file.Commit(); err != nil {
		return err
	}
	_, err = fmt.Printf("%s starts on the profile %s, SHA-256 %s\n",
		reports.Inert(output), reports.Inert(profile.Name), profile.SHA256)
	return err
}

// housePage copies the page in a file, or the packaged page if the path is empty.
func housePage(path string, profile *rules.Profile) (house page.Page, err error) {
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
	if house, err = page.WithProfile(original, conformance.Version(), profile); err != nil {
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
