package lab

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors"
	"github.com/dasecheck/dasecheck/testvectors/lab/internal/checksums"
)

// ScoreResults scores what was collected by hand. In folder, NAME/ has the files that
// the receiver delivered for a vector, or NAME.sha256 or NAME.sfv lists their sums, and
// NAME.headers.json has their MIME headers. A file NAME.crashed or NAME.hung says that
// it did so. A vector with no result is not tested.
//
// In place of the folder, it takes one list of the sums of all that is in the folder.
// If ctx ends, it returns the incomplete record together with the error.
func ScoreResults(ctx context.Context, folder string, vectors []testvectors.Vector, o Options) (*Report, error) {
	if o.Resume != "" {
		return nil, errors.New("results that were collected by hand have no run to resume")
	}
	if o.Minimise != "" {
		return nil, errors.New("results that were collected by hand have no command to minimise with")
	}
	read, err := openResults(folder, vectors)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the results in %s: %w", folder, err)
	}
	report, err := examine(ctx, vectors, nil, o, func(_ context.Context, v *testvectors.Vector) (Case, error) {
		return read(v), nil
	})
	if report != nil {
		report.Results = dase.Readable(folder)
	}
	return report, err
}

func openResults(path string, vectors []testvectors.Vector) (read func(*testvectors.Vector) Case, err error) {
	root, err := realPath(path)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(root); err == nil && info.IsDir() {
		_, err := os.ReadDir(root)
		return func(v *testvectors.Vector) Case { return readFromFolder(filepath.Join(root, v.Name), v) }, err
	}
	list, err := readList(root)
	var sorted map[string][]checksums.Line
	if err == nil {
		sorted, err = sortList(list, vectors)
	}
	// The file that is lost from the list could be of any vector, or the mark of a crash.
	if errors.Is(err, checksums.ErrLossy) {
		why := "the list cannot be used: " + err.Error()
		return func(v *testvectors.Vector) Case { return noResult(v, why) }, nil
	}
	return func(v *testvectors.Vector) Case { return readFromList(sorted, v) }, err
}

// readMarks reports whether the operator recorded a crash or a hang, and sets the outcome if so.
func (c *Case) readMarks(isThere func(ending string) bool) bool {
	for _, mark := range []struct {
		outcome Outcome
		symptom string
	}{{Crashed, symptomCrash}, {Hung, symptomHang}} {
		// Windows hides the ending that its editor adds.
		if ending := "." + string(mark.outcome); isThere(ending) || isThere(ending+".txt") {
			c.Outcome = mark.outcome
			c.fault(mark.symptom, "the operator recorded that it "+string(mark.outcome))
			return true
		}
	}
	return false
}

// readFromFolder judges every account of a vector that there is: its files and its lists.
func readFromFolder(path string, v *testvectors.Vector) Case {
	c := newCase(v, Passed)
	if c.readMarks(func(ending string) bool { return exists(path + ending) }) {
		return c
	}
	var accounts []map[string]delivery
	for _, ending := range []string{".sha256", ".sfv", ".sha256.txt", ".sfv.txt"} {
		if !exists(path + ending) {
			continue
		}
		var found map[string]delivery
		list, err := readList(path + ending)
		if err == nil {
			found, err = listedFiles(list, v)
		}
		if err != nil {
			return noResult(v, fmt.Sprintf("the list %s%s cannot be used: %v", v.Name, ending, err))
		}
		accounts = append(accounts, found)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		if len(accounts) == 0 && !canHold(v) {
			return beyondHost(v)
		}
		found, done := c.readFolder(path, v)
		defer done()
		// A list may stand beside the folder that was emptied to save room.
		if len(found) > 0 || len(accounts) == 0 {
			accounts = append([]map[string]delivery{found}, accounts...)
		}
	}
	if len(accounts) == 0 {
		return noResult(v, "there is no folder "+v.Name+" among the results, and no list of its sums")
	}
	headers := path + ".headers.json"
	if !exists(headers) {
		headers = ""
	}
	c.judge(v, headers, accounts...)
	return c
}

func readFromList(sorted map[string][]checksums.Line, v *testvectors.Vector) Case {
	c := newCase(v, Passed)
	isListed := func(ending string) bool { return sorted[v.Name+ending] != nil }
	if c.readMarks(isListed) {
		return c
	}
	// A list has no line for an empty folder, so a file beside it must show that the vector was run.
	if !isListed("") && !isListed(".done") && !isListed(".headers.json") {
		return noResult(v, "the list has no file within "+v.Name+"/, and no "+v.Name+".done")
	}
	found, err := listedFiles(sorted[v.Name], v)
	if err != nil {
		return noResult(v, "the list cannot be used: "+err.Error())
	}
	c.judge(v, "", found)
	return c
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
