package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/reports"
)

func allFlag() cli.Flag {
	return &cli.BoolFlag{
		Name: "all", Usage: "in a folder, take every file for an archive, not only .zip and .jar files",
	}
}

// findArchives searches the paths, and says on standard error what it skipped.
func findArchives(c *cli.Context, paths []string) ([]conformance.Target, error) {
	targets, _, err := searchPaths(c, paths)
	return targets, err
}

// searchPaths is findArchives for a command that writes a report. It also returns
// the skipped files that may be deliveries, which the report should name.
func searchPaths(c *cli.Context, paths []string) ([]conformance.Target, []reports.Skipped, error) {
	var targets []conformance.Target
	paths, doubtful := withoutSegments(c, paths)
	for _, path := range paths {
		found, err := conformance.Search(c.Context, path, conformance.SearchOptions{All: c.Bool("all")})
		if err != nil {
			return nil, nil, err
		}
		kept, err := withoutReports(found.Targets, path, c.StringSlice("report"))
		if err != nil {
			return nil, nil, err
		}
		targets = append(targets, kept...)
		doubtful = append(doubtful, announceSkipped(path, found.Skipped, c.Bool("verbose"))...)
	}
	return targets, doubtful, nil
}

// withoutSegments takes out of the paths the segments that are given with their archive, as by
// the pattern app.*. One that the archive does not use is skipped, as it is in a folder.
func withoutSegments(c *cli.Context, paths []string) (rest []string, doubtful []reports.Skipped) {
	groups := slices.DeleteFunc(conformance.Group(paths, nil), func(g conformance.FileGroup) bool {
		return len(g.Segments) == 0 || isFolder(g.Archive)
	})
	inUse := conformance.SegmentsInUse(groups, func(g conformance.FileGroup) []string {
		return conformance.Target{Path: g.Archive}.Segments()
	})
	var stale []conformance.Skipped
	for _, path := range paths {
		switch used, isSegment := inUse[path]; {
		case !isSegment || !isRegular(path) || !used && c.Bool("all"):
			rest = append(rest, path)
		case !used:
			stale = append(stale, conformance.Skipped{Path: path, Reason: conformance.SkipSegment})
		}
	}
	return rest, announceSkipped("", stale, true)
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// withoutReports takes out of a folder's targets the files that --report will
// replace, which --all finds from an earlier run. It refuses to replace an archive.
func withoutReports(targets []conformance.Target, folder string, reportPaths []string) ([]conformance.Target, error) {
	for _, reportPath := range reportPaths {
		report, err := os.Stat(reportPath)
		if err != nil {
			continue
		}
		var kept []conformance.Target
		for _, t := range targets {
			if info, err := os.Stat(t.Path); err != nil || !os.SameFile(info, report) {
				kept = append(kept, t)
				continue
			}
			if _, err := reports.FormatFor(t.Path); err != nil {
				return nil, fmt.Errorf("--report: %s is the archive %s: %w", reportPath, t.Path, errReportIsArchive)
			}
			complain("notice: skipped " + t.Path + ": it is the report of this run")
		}
		targets = kept
	}
	if len(targets) == 0 {
		targets = []conformance.Target{{Path: folder, Err: conformance.ErrNoArchives}}
	}
	return targets, nil
}

var errReportIsArchive = errors.New("choose another name")

// skipWording explains one reason for skipping, of one file and of several.
type skipWording struct {
	reason    conformance.SkipReason
	one, many string
	// doubtful says that the file may be a delivery that has gone unchecked.
	doubtful bool
}

var skipWordings = []skipWording{
	{
		reason: conformance.SkipArchive, doubtful: true,
		one: "it looks like an archive, but its name does not end in .zip or .jar (--all checks it)",
	},
	{
		reason: conformance.SkipSegment, doubtful: true,
		one: conformance.UnusedSegment + " (--all checks it)",
	},
	{
		reason: conformance.SkipFolderLink, doubtful: true,
		one: "it is a link to a folder (give its path to have it searched)",
	},
	{
		reason: conformance.SkipSidecar,
		one:    "it is a macOS sidecar file (AppleDouble), not an archive",
		many:   "they are macOS sidecar files (AppleDouble), not archives",
	},
	{
		reason: conformance.SkipTemporary,
		one:    "it is a temporary file of dasecheck",
		many:   "they are temporary files of dasecheck",
	},
	{
		reason: conformance.SkipEnding,
		one:    "its name does not end in .zip or .jar (--all checks it)",
		many:   "their names do not end in .zip or .jar (--all checks them)",
	},
}

// announceSkipped sums up the harmless kinds of skipped file, unless verbose is
// set. It names each of the others, and returns them.
func announceSkipped(folder string, skipped []conformance.Skipped, verbose bool) (doubtful []reports.Skipped) {
	for _, wording := range skipWordings {
		var paths []string
		for _, s := range skipped {
			if s.Reason == wording.reason {
				paths = append(paths, s.Path)
			}
		}
		if len(paths) > 1 && !wording.doubtful && !verbose {
			complain(fmt.Sprintf("notice: skipped %d files in %s (%s): %s",
				len(paths), folder, firstFew(paths), wording.many))
			continue
		}
		for _, path := range paths {
			complain(fmt.Sprintf("notice: skipped %s: %s", path, wording.one))
			if wording.doubtful {
				doubtful = append(doubtful, reports.Skipped{Path: dase.Readable(path), Reason: wording.one})
			}
		}
	}
	return doubtful
}

func firstFew(paths []string) string {
	const few = 3
	if len(paths) <= few {
		return strings.Join(paths, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(paths[:few], ", "), len(paths)-few)
}
