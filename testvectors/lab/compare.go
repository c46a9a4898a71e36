package lab

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors"
)

const listedProblems = 10

type delivery struct {
	path string
	info fs.FileInfo
}

// compare lists how the files in folder differ from what the entries call for.
func compare(folder string, entries []testvectors.Entry) []string {
	problems := []string{}
	delivered := map[string]delivery{}
	err := filepath.Walk(folder, func(path string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			relative, _ := filepath.Rel(folder, path) // path is within folder
			delivered[dase.Readable(filepath.ToSlash(relative))] = delivery{path, info}
		}
		return err
	})
	if err != nil {
		return []string{"its folder cannot be read: " + err.Error()}
	}
	for _, e := range entries {
		d, found := delivered[e.Pathname]
		delete(delivered, e.Pathname)
		problem := ""
		switch {
		case !found && e.Action == testvectors.Deliver:
			problem = "was not delivered"
		case found && e.Action == testvectors.Ignore:
			problem = fmt.Sprintf("was delivered (%d octets), but method %d must be ignored", d.info.Size(), e.Method)
		case found:
			problem = d.differs(&e)
		}
		if problem != "" {
			problems = append(problems, e.Pathname+" "+problem)
		}
	}
	for _, pathname := range slices.Sorted(maps.Keys(delivered)) {
		problems = append(problems, pathname+" was delivered, but is not an entry")
	}
	if more := len(problems) - listedProblems; more > 0 {
		problems = append(problems[:listedProblems], fmt.Sprintf("and %d more", more))
	}
	return problems
}

// differs reads only a regular file of the right size, so that it cannot block.
func (d delivery) differs(e *testvectors.Entry) string {
	if !d.info.Mode().IsRegular() {
		return "is not a regular file"
	}
	if d.info.Size() != int64(e.Size) {
		return fmt.Sprintf("has %d octets instead of %d", d.info.Size(), e.Size)
	}
	content, err := os.ReadFile(d.path)
	if err != nil {
		return "cannot be read"
	}
	if sum := sha256.Sum256(content); hex.EncodeToString(sum[:]) != e.SHA256 {
		return "has the wrong content"
	}
	return ""
}
