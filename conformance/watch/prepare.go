package watch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// The names of archives within a job's folder.
const (
	inputCopy  = "input.zip"
	mendedCopy = "mended.zip"
)

// preparation makes a job out of a delivery. Nothing outside the job's folder changes.
type preparation struct {
	*watcher
	job      *job
	delivery *delivery
	name     string // that the archive will have in the output
}

// prepare copies a delivery, judges the copy, and commits to what becomes of it.
// The copy is what gets published, so an upload that goes on cannot alter it.
func (w *watcher) prepare(ctx context.Context, d *delivery) (*job, error) {
	if d.orphan && !w.givesUp(d) {
		return nil, &waitError{"it is a segment, and the .zip file that ends its archive has not come"}
	}
	if d.uploading && d.stamp.Size == 0 {
		return nil, &waitError{"it is empty, and an upload of that name is in progress"}
	}
	name, err := w.freeName(d)
	if err != nil {
		return nil, err
	}
	j, err := w.newJob(d.name)
	if err != nil {
		return nil, err
	}
	p := preparation{watcher: w, job: j, delivery: d, name: name}
	if err = p.judge(ctx); err == nil {
		err = w.commit(j)
	}
	if err != nil {
		_ = j.remove() // if that fails too, the next start clears it up
		return nil, err
	}
	return j, nil
}

func (w *watcher) givesUp(d *delivery) bool {
	return w.SegmentWait > 0 && !d.uploading && time.Since(d.lastChange()) >= w.SegmentWait
}

func (p *preparation) judge(ctx context.Context) error {
	report, segments, err := p.examineInput(ctx)
	if err != nil {
		return err
	}
	a := &report.Archives[0]
	if !a.Accepted {
		if err := p.checkArrived(a); err != nil {
			return err
		}
	}
	if p.Fix && (!a.Accepted || a.Counts.Warnings > 0) {
		mended, err := p.mend(ctx, a)
		if err != nil {
			return err
		}
		if mended != nil {
			p.job.Event.Original = p.sendInput(originalsFolder, segments)
			if err := p.addReports(mended); err != nil {
				return err
			}
			p.job.Event.Path = p.job.send(mendedCopy, acceptedFolder, p.name)
			return nil
		}
	}
	if err := p.addReports(report); err != nil {
		return err
	}
	if a.Accepted {
		p.job.Event.Path = p.sendInput(acceptedFolder, segments)
	} else {
		p.job.Event.Path = p.sendInput(rejectedFolder, segments)
	}
	return nil
}

// examineInput copies and validates the delivery. It returns the numbers of the
// segments that belong to the archive. Others of the same stem stay in the inbox.
func (p *preparation) examineInput(ctx context.Context) (*reports.Report, []int, error) {
	last, err := p.copyIn(ctx, p.delivery.file, inputCopy)
	if err != nil {
		return nil, nil, err
	}
	copied := map[int]input{}
	for _, s := range p.delivery.earlierSegments() {
		if _, twice := copied[s.number]; twice {
			continue
		}
		copied[s.number], err = p.copyIn(ctx, s.file, conformance.SegmentPath(inputCopy, s.number))
		if err != nil {
			return nil, nil, err
		}
	}
	report, err := p.validate(ctx, inputCopy, p.Validation)
	if err != nil {
		return nil, nil, err
	}
	p.job.Inputs = []input{last}
	var numbers []int
	for number := range len(report.Archives[0].Segments) - 1 {
		if s, present := copied[number]; present {
			p.job.Inputs, numbers = append(p.job.Inputs, s), append(numbers, number)
		}
	}
	return report, numbers, nil
}

func (p *preparation) copyIn(ctx context.Context, f *file, copyName string) (input, error) {
	in := input{Path: exactPath(p.inbox.path(f.name)), Stamp: f.stamp}
	src, err := openUnchanged(in.path(), in.Stamp)
	if err != nil {
		return in, err
	}
	defer src.Close() //nolint:errcheck // it is only read
	if in.SHA256, err = copyFile(ctx, p.job.path(copyName), src); err != nil {
		return in, err
	}
	p.checkpoint()
	return in, in.checkUnchanged()
}

// validate checks an archive in the job's folder, under the name that it will have.
func (p *preparation) validate(ctx context.Context, copyName string, o conformance.Options) (*reports.Report, error) {
	var opened []*os.File
	defer func() {
		for _, f := range opened {
			_ = f.Close() // it was only read
		}
	}()
	open := func(name string) (io.ReaderAt, int64, error) {
		f, err := os.Open(p.job.path(name))
		if err != nil {
			return nil, 0, err
		}
		opened = append(opened, f)
		size, err := f.Seek(0, io.SeekEnd)
		return f, size, err
	}
	r, size, err := open(copyName)
	if err != nil {
		return nil, err
	}
	o.Name, o.OmitSHA256 = filepath.ToSlash(p.name), false
	o.OpenSegment = func(number int) (io.ReaderAt, int64, error) {
		return open(conformance.SegmentPath(copyName, number))
	}
	report, err := conformance.Validate(ctx, r, size, o)
	if err == nil && report.Archives[0].Verdict == reports.Unreadable {
		// That is a fault of our disk, and no reason to reject the archive.
		return nil, errors.New("cannot read back the copy in the output folder")
	}
	return report, err
}

// checkArrived returns a [*waitError] if an archive may fail only for not being all there.
func (p *preparation) checkArrived(a *reports.Archive) error {
	for number, s := range a.Segments {
		if s.Missing && !p.givesUp(p.delivery) {
			name := conformance.SegmentPath(filepath.Base(p.delivery.name), number)
			return &waitError{fmt.Sprintf("its segment %s has not come", name)}
		}
	}
	for _, in := range p.job.Inputs {
		if openForWriting(in.path()) {
			return &waitError{"a program still has it open for writing"}
		}
	}
	return nil
}

// mend returns the report on the mended archive, or nil if the input is to be
// sorted as it is. Either way, it leaves word of what fix had to say.
func (p *preparation) mend(ctx context.Context, original *reports.Archive) (*reports.Report, error) {
	o := p.Validation
	result, err := repack.Fix(ctx, p.job.path(mendedCopy), p.job.path(inputCopy), repack.FixOptions{
		Password: o.Password, MaxDecoded: o.MaxDecoded, MaxEntries: o.MaxEntries,
		Profile: o.Profile, Unlisted: p.Unlisted,
	})
	if refusal, refused := errors.AsType[*repack.RefusalError](err); refused {
		return nil, p.addFixNotes("It was not mended:", refusal.Reasons, nil)
	}
	if err != nil || len(result.Notes) == 0 {
		return nil, err
	}
	o.Labels = reports.Labels{}
	maps.Copy(o.Labels, p.Validation.Labels)
	o.Labels["original"] = dase.Readable(filepath.ToSlash(filepath.Join(originalsFolder, p.name)))
	o.Labels["originalSHA256"] = original.SHA256
	// Fix has validated it, but knows nothing of FailOn.
	report, err := p.validate(ctx, mendedCopy, o)
	if err != nil {
		return nil, err
	}
	if a := &report.Archives[0]; !a.Accepted {
		reason := mend.Note{Text: "the mended archive would not be accepted either: " + objection(a)}
		return nil, p.addFixNotes("It was not mended:", []mend.Note{reason}, nil)
	}
	if len(result.Notices) > 0 {
		notes := filepath.Join(reportsFolder, p.name+fixEnding)
		p.job.Event.Detail = "there are notices in " + filepath.ToSlash(notes)
	}
	return report, p.addFixNotes("Changes:", result.Notes, result.Notices)
}

func (p *preparation) addFixNotes(heading string, notes, notices []mend.Note) error {
	var text bytes.Buffer
	fmt.Fprintln(&text, heading)
	for _, n := range notes {
		fmt.Fprintln(&text, "  "+reports.Inert(n.String()))
	}
	for _, n := range notices {
		fmt.Fprintln(&text, "notice: "+reports.Inert(n.String()))
	}
	return p.addToReports(fixEnding, func(w io.Writer) error {
		_, err := text.WriteTo(w)
		return err
	})
}

// addReports writes the reports on the archive that is to be sorted, and words its event.
func (p *preparation) addReports(report *reports.Report) error {
	a, event := &report.Archives[0], &p.job.Event
	if a.Profile != nil {
		a.Profile.File = strings.ToValidUTF8(p.ProfileFile, "\ufffd")
	}
	event.Outcome, event.SHA256 = Accepted, a.SHA256
	if !a.Accepted {
		event.Outcome, event.Detail = Rejected, objection(a)
	} else if a.Counts.Warnings > 0 {
		event.Detail = strings.TrimPrefix(event.Detail+"; the report has warnings", "; ")
	}
	as := func(format reports.Format) func(io.Writer) error {
		return func(w io.Writer) error { return reports.Write(w, format, report) }
	}
	if err := p.addToReports(jsonEnding, as(reports.JSON)); err != nil {
		return err
	}
	return p.addToReports(htmlEnding, as(reports.HTML))
}

// objection names what keeps an archive from being accepted.
func objection(a *reports.Archive) string {
	reasons := append([]string(nil), a.RejectedBy...)
	for _, u := range a.Unchecked {
		reasons = append(reasons, "not checked: "+u.Reason)
	}
	return strings.Join(reasons, ", ")
}

func (p *preparation) addToReports(ending string, fill func(io.Writer) error) error {
	p.job.send("report"+ending, reportsFolder, p.name+ending)
	return writeFile(p.job.path("report"+ending), fill)
}

// sendInput sends the last segment last, since it is the one that readers look for.
func (p *preparation) sendInput(folder string, segments []int) (to string) {
	for _, n := range segments {
		p.job.send(conformance.SegmentPath(inputCopy, n), folder, conformance.SegmentPath(p.name, n))
	}
	return p.job.send(inputCopy, folder, p.name)
}
