package lab

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/internal/ability"
	"github.com/dasecheck/dasecheck/testvectors/lab/internal/checksums"
)

// This file takes a list of checksums in place of the files that a receiver delivered.

// largestList is far more than the sums of the whole suite take.
const largestList = 64 << 20

func readList(path string) ([]checksums.Line, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > largestList {
		return nil, fmt.Errorf("it is not a regular file of at most %d MiB", largestList>>20)
	}
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return checksums.Parse(raw)
}

// listedFiles returns what a list says was delivered for a vector, by pathname.
func listedFiles(list []checksums.Line, v *testvectors.Vector) (map[string]delivery, error) {
	isEntry := map[string]bool{}
	for i := range v.Entries {
		isEntry[v.Entries[i].Pathname] = true
	}
	found := map[string]delivery{}
	for _, line := range list {
		readings := pathReadings(line, v.Name)
		pathname := readings[len(readings)-1]
		switch i := slices.IndexFunc(readings, func(p string) bool { return isEntry[p] }); {
		case i >= 0:
			pathname = readings[i]
		case isArtefact(pathname, v.Name):
			continue
		case v.Level == testvectors.Survive: // its files are not compared
		case line.LooksCut:
			return nil, checksums.CutError(line)
		case isAbsolute(pathname):
			return nil, fmt.Errorf("%q is neither relative nor within a folder named %s", line.Path, v.Name)
		}
		d := delivery{sha256: line.SHA256, crc32: line.CRC32}
		if other, twice := found[pathname]; twice && other != d {
			return nil, fmt.Errorf("%q is listed twice, with different sums", line.Path)
		}
		found[pathname] = d
	}
	return found, nil
}

// pathReadings returns the pathnames that a listed path may stand for, from the most
// literal to the most usual. Tools differ in their separator, their code page, their
// padding, and the folder that they start from.
func pathReadings(line checksums.Line, vector string) []string {
	spellings := []string{dase.Readable(line.Path)}
	if !utf8.ValidString(line.Path) {
		ansi, _ := charmap.Windows1252.NewDecoder().String(line.Path) // every octet has a reading
		spellings = append(spellings, ansi)
	}
	if line.CRC32 != "" {
		bare := strings.TrimRight(spellings[0], " \t")
		if len(bare) > 2 && bare[0] == '"' && bare[len(bare)-1] == '"' {
			bare = bare[1 : len(bare)-1]
		}
		spellings = append(spellings, bare)
	}
	var readings []string
	for _, spelling := range spellings {
		for _, path := range []string{spelling, strings.ReplaceAll(spelling, `\`, "/")} {
			if _, within, isWithin := strings.Cut("/"+path, "/"+vector+"/"); isWithin {
				path = within
			}
			readings = append(readings, strings.TrimPrefix(path, "./"))
		}
	}
	return readings
}

// isArtefact reports whether a line comes from making the list: the list itself, or
// standard input, which sha256sum reads when it is given no file.
func isArtefact(pathname, vector string) bool {
	return pathname == "-" || pathname == vector+".sha256" || pathname == vector+".sfv"
}

func isAbsolute(path string) bool {
	return strings.HasPrefix(path, "/") || len(path) > 2 && path[1:3] == ":/"
}

// sortList divides one list of all results by vector. It keys the lines within a
// folder NAME by that name, and a file such as NAME.hung by its own.
func sortList(list []checksums.Line, suite []testvectors.Vector) (map[string][]checksums.Line, error) {
	isVector := map[string]bool{}
	for _, a := range ability.All() {
		isVector[a.Plain] = true
	}
	for i := range suite {
		isVector[suite[i].Name] = true
	}
	sorted := map[string][]checksums.Line{}
	for _, line := range list {
		steps := strings.FieldsFunc(line.Path, func(r rune) bool { return r == '/' || r == '\\' })
		if i := slices.IndexFunc(steps, func(step string) bool { return isVector[step] }); i >= 0 {
			sorted[steps[i]] = append(sorted[steps[i]], line)
		} else if line.LooksCut {
			return nil, checksums.CutError(line)
		} else if len(steps) > 0 {
			sorted[strings.TrimSpace(steps[len(steps)-1])] = []checksums.Line{}
		}
	}
	return sorted, nil
}
