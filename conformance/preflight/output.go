package preflight

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// Output is where a mended archive goes. Nothing reaches it until every check has passed.
type Output struct {
	// Path is the file to write, unless Writer is set. Replace lets it replace a file,
	// though never the input.
	Path    string
	Replace bool
	// Writer needs no file system. The archive is held in memory meanwhile, and is
	// refused if it has more than Limit octets. Zero means no limit.
	Writer io.Writer
	Limit  int64
	// DryRun does all the work and throws the archive away. Path may then be "".
	DryRun bool
}

// Produce is the one way in which fix and pack let out an archive. It has write fill a scratch
// file, checks what can be read back from that, and shows the result to approve. The archive
// reaches the output only if neither gives an error.
func (o Output) Produce(
	ctx context.Context, check conformance.Options,
	write func(draft.File) (size int64, err error), approve func(*conformance.Examination) error,
) error {
	file, err := o.create()
	if err != nil {
		return err
	}
	defer file.Discard()
	size, err := write(file)
	if err != nil {
		return err
	}
	check.OmitForecast = true
	written, err := conformance.Examine(ctx, file, size, check)
	if err != nil {
		return err
	}
	if written.Archive == nil {
		return fmt.Errorf("cannot read back what was written for %s: %s", check.Name, written.Report.Archives[0].Error)
	}
	if err := cmp.Or(approve(written), ctx.Err()); err != nil {
		return err
	}
	return file.Commit()
}

// scratch holds an archive while it is written and checked.
type scratch interface {
	draft.File
	io.ReaderAt
	// Commit passes the archive on to the output. Discard does nothing after it.
	Commit() error
	Discard()
}

func (o Output) create() (scratch, error) {
	switch {
	case o.Writer != nil && o.DryRun:
		return &memoryFile{limit: o.Limit, dst: io.Discard}, nil
	case o.Writer != nil:
		return &memoryFile{limit: o.Limit, dst: o.Writer}, nil
	case !o.DryRun:
		return staged.Create(o.Path, o.Replace)
	}
	if file, err := staged.CreateAny(os.DevNull); err == nil {
		return rehearsal{file}, nil
	}
	return &memoryFile{dst: io.Discard}, nil // there is no folder for temporary files
}

// rehearsal is a temporary file that goes nowhere.
type rehearsal struct{ *staged.File }

func (rehearsal) Commit() error { return nil }

// checkApart refuses an output that is the input, or one of its segments.
func (o Output) checkApart(d Delivery, segments int) error {
	if o.Writer != nil || !d.isPath() {
		return nil
	}
	existing, _ := os.Stat(o.Path)
	if existing == nil {
		return nil
	}
	inputs := []string{d.Name}
	if segments > 1 {
		inputs = append(inputs, conformance.Target{Path: d.Name}.Segments()...)
	}
	for _, path := range inputs {
		if info, err := os.Stat(path); err == nil && os.SameFile(existing, info) {
			return fmt.Errorf("the output %s is the input, which is never changed: choose another name", o.Path)
		}
	}
	return nil
}
