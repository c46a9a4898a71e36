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
)

// ScoreResults scores what was collected by hand. In folder, NAME/ has the files that
// the receiver delivered for a vector, and NAME.headers.json their MIME headers. A file
// NAME.crashed or NAME.hung says that it did so. A vector with no result is not tested.
func ScoreResults(ctx context.Context, folder string, vectors []testvectors.Vector, o Options) (*Report, error) {
	root, err := realPath(folder)
	if err == nil {
		_, err = os.ReadDir(root)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the results in %s: %w", folder, err)
	}
	report, err := examine(ctx, vectors, o, func(_ context.Context, v *testvectors.Vector) (Case, error) {
		return readResult(filepath.Join(root, v.Name), v), nil
	})
	if err != nil {
		return nil, err
	}
	report.Results = dase.Readable(folder)
	return report, nil
}

func readResult(path string, v *testvectors.Vector) Case {
	c := newCase(v, Passed)
	for _, outcome := range []Outcome{Crashed, Hung} {
		// Windows hides the ending that its editor adds.
		if mark := path + "." + string(outcome); exists(mark) || exists(mark+".txt") {
			c.Outcome, c.Problems = outcome, []string{"the operator recorded that it " + string(outcome)}
			return c
		}
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		c.Outcome, c.Missing = NotTested, true
		c.Problems = []string{"there is no folder " + v.Name + " among the results"}
		return c
	}
	headers := path + ".headers.json"
	if !exists(headers) {
		headers = ""
	}
	c.judge(v, path, headers)
	return c
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
