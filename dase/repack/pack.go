package repack

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
)

// PackOptions adjust [Pack].
type PackOptions struct {
	// Method is used for every entry. If it is nil, an entry is deflated, or
	// stored where that is no larger.
	Method *codec.Method
	// ImplodeFlags select the mode of [codec.Implode].
	ImplodeFlags uint16
	// Smallest spends many times as long on making deflate data a few percent smaller.
	Smallest bool
	// HeadersFile is the path of a file of MIME headers by pathname, as extract writes it.
	HeadersFile string
	// Headers are MIME headers. Of two with one name, the later one holds,
	// and either holds over one in HeadersFile.
	Headers []Header
	// ContentType sets Content-Type from each file's ending, unless it is given otherwise.
	ContentType bool
	// Exclude has patterns, for [rules.Match], of files and folders to leave out.
	Exclude []string
	// Modified, if set, is the time of every entry. Otherwise each has its file's, in UTC.
	Modified time.Time
	// Force lets the output replace a file.
	Force bool
	// Jobs is how many cores compress at once. The default is all of them.
	// The output does not depend on it.
	Jobs int
}

func (o *PackOptions) check() error {
	if !o.method().Standard() {
		return fmt.Errorf("method %d is not one of the standard's", o.method())
	}
	if o.Smallest && o.method() != codec.Deflate {
		return errors.New("the smallest archive is made with deflate, and no other method can be chosen")
	}
	return edit.Check(editHeaders(o.Headers), o.Exclude)
}

// method is the one that each file is tried with first.
func (o *PackOptions) method() codec.Method {
	if o.Method == nil {
		return codec.Deflate
	}
	return *o.Method
}

// workers never passes the number of cores, since more would only take memory.
func (o *PackOptions) workers() int {
	if o.Jobs <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(o.Jobs, runtime.GOMAXPROCS(0))
}

// Pack writes the files under folder as an archive at output, in sorted order.
// If the format cannot hold them, the error is a [*RefusalError].
func Pack(ctx context.Context, output, folder string, o PackOptions) (*Result, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	list, err := readHeaderList(o.HeadersFile)
	if err != nil {
		return nil, err
	}
	excluder := edit.NewExcluder(o.Exclude)
	g := &gatherer{ctx: ctx, excludes: excluder.Excludes}
	g.output, _ = os.Stat(output) // nil if there is none
	g.headersFile, _ = os.Stat(o.HeadersFile)
	if err := g.gather(folder); err != nil {
		return nil, err
	}
	headerNotes, err := addHeaders(g.files, list, edit.NewLabeller(editHeaders(o.Headers), o.ContentType))
	if err != nil {
		return nil, err
	}
	report, err := produce(ctx, output, o.Force, func(w *archiveWriter) error { return packAll(w, g.files, &o) })
	if err != nil {
		return nil, err
	}
	return &Result{
		Notes:  slices.Concat(g.notes, excluder.Notices(), headerNotes, strayWarnings(g.files)),
		Report: report,
	}, nil
}
