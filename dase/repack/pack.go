package repack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/draft"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/internal/writer"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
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
	// StripFolder takes off a top folder that all the files share.
	StripFolder bool
	// Profile, if set, has its remedies applied, and must accept the archive with no warning.
	Profile *rules.Profile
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
	if err := cmp.Or(o.check(), o.keepToAllowedMethods()); err != nil {
		return nil, err
	}
	list, err := readHeaderList(o.HeadersFile)
	if err != nil {
		return nil, err
	}
	g := &gatherer{ctx: ctx, excluder: edit.NewExcluder(o.Exclude), remedies: o.remedies()}
	g.output, _ = os.Stat(output) // nil if there is none
	g.headersFile, _ = os.Stat(o.HeadersFile)
	if err := g.gather(folder); err != nil {
		return nil, err
	}
	if o.StripFolder || o.remedies().StripFolder {
		list.folder = g.stripFolder()
	}
	headerNotes, err := addHeaders(g.files, list, &o)
	if err != nil {
		return nil, err
	}
	notes := slices.Concat(g.notes, g.excluder.Notices(), headerNotes)
	warnings, err := strayWarnings(ctx, g.files, o.Profile)
	if err != nil {
		return nil, err
	}
	report, err := writeAndProve(ctx, output, g.files, &o)
	if refused, ok := errors.AsType[*RefusalError](err); ok {
		refused.Notices = abridge(notes) // a pattern that missed may be the very cause
	}
	if err != nil {
		return nil, err
	}
	return &Result{Notes: abridge(notes), Warnings: warnings, Report: report}, nil
}

// writeAndProve gives the archive its name only if what can be read back is conformant and accepted.
func writeAndProve(ctx context.Context, output string, files []file, o *PackOptions) (*reports.Report, error) {
	write := func(file draft.File) (int64, error) {
		w := writer.New(ctx, file)
		err := packAll(ctx, w, files, o)
		if errors.Is(err, writer.ErrTooLarge) {
			err = refusal("", err.Error())
		}
		return w.Size(), err
	}
	var report *reports.Report
	approve := func(written *conformance.Examination) error {
		if blockers := written.Blockers(); len(blockers) > 0 {
			return refusalOfFolder(blockers)
		}
		report = written.Report
		return nil
	}
	check := conformance.Options{
		Name: output, Profile: o.Profile, FailOn: preflight.DefaultFailOn(o.Profile), MaxDecoded: -1,
	}
	err := preflight.Output{Path: output, Replace: o.Force}.Produce(ctx, check, write, approve)
	return report, err
}

// abridge keeps the first few notes that say one thing of different files, and counts the rest.
func abridge(notes []mend.Note) (kept []mend.Note) {
	const named = 10
	total, seen := map[string]int{}, map[string]int{}
	for _, note := range notes {
		total[note.Text]++
	}
	for _, note := range notes {
		switch seen[note.Text]++; {
		case seen[note.Text] <= named || total[note.Text] == named+1:
			kept = append(kept, note)
		case seen[note.Text] == named+1:
			text := fmt.Sprintf("and each of %d more: %s", total[note.Text]-named, note.Text)
			kept = append(kept, mend.Note{Text: text})
		}
	}
	return kept
}
