package watch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
)

// The names of files within a job's folder. Each report has its ending after reportCopy.
const (
	inputCopy  = "input.zip"
	mendedCopy = "mended.zip"
	reportCopy = "report"
)

// preparation makes a job out of a delivery. Nothing outside the job's folder changes.
type preparation struct {
	*watcher
	job      *job
	delivery *delivery
	// segments are the numbers of those that belong to the archive. Others of the same stem stay in
	// the inbox. The job's inputs are the delivery's own file and then these.
	segments []int
	name     string // that the archive will have in the output
}

// prepare copies a delivery, judges the copy, and commits to what becomes of it.
// The copy is what gets published, so an upload that goes on cannot alter it.
func (w *watcher) prepare(ctx context.Context, d *delivery) (*job, error) {
	j, err := w.newJob(d.name)
	if err != nil {
		return nil, err
	}
	p := preparation{watcher: w, job: j, delivery: d}
	outcome, err := p.judge(ctx)
	if err == nil {
		err = p.arrange(ctx, outcome)
	}
	if err == nil {
		err = w.commit(j)
	}
	if err != nil {
		_ = j.remove() // if that fails too, the next start clears it up
		return nil, err
	}
	return j, nil
}

func (w *watcher) jobOptions() preflight.Options {
	o := preflight.Options{Validation: w.Validation}
	o.Validation.OmitSHA256 = false
	o.Validation.OmitEntries = (o.Validation.OmitEntries || w.Brief) && !w.KeepNames // they are compared
	if w.Fix {
		o.Mend, o.Edits, o.Unlisted = preflight.IfNeeded, w.Edits, w.Unlisted
	}
	return o
}

// judge copies the delivery and has the copy checked and mended, under the name that it came by.
func (p *preparation) judge(ctx context.Context) (*preflight.Outcome, error) {
	copies, inputs := []namedCopy{}, map[string]input{}
	for i, f := range p.delivery.files() {
		c := namedCopy{name: filepath.ToSlash(f.name), path: p.job.path(copyName(i))}
		in, err := p.copyIn(ctx, f, c.path)
		if err != nil {
			return nil, err
		}
		copies, inputs[c.name] = append(copies, c), in
	}
	o := p.jobOptions()
	o.Output.Path = p.job.path(mendedCopy)
	outcome, group, err := runOnCopies(ctx, copies, o)
	if err != nil {
		return nil, err
	}

	a := &outcome.Before.Archives[0]
	for number, s := range a.Segments {
		if s.Missing && !p.givesUp(p.delivery) {
			name := conformance.SegmentPath(filepath.Base(p.delivery.name), number)
			return nil, &waitError{fmt.Sprintf("its segment %s has not come", name)}
		}
	}
	p.job.Inputs = []input{inputs[group.Archive]}
	used, _ := group.Split(a)
	for _, s := range used {
		p.job.Inputs, p.segments = append(p.job.Inputs, inputs[s.Name]), append(p.segments, s.Number)
	}
	if looksCutShort(a) {
		if why := p.signOfStall(p.delivery); why != "" {
			return nil, &waitError{why}
		}
		for i := range p.job.Inputs {
			p.job.Inputs[i].CutShort = true
		}
	}
	return outcome, nil
}

// copyName is for the file of this index among [delivery.files].
func copyName(index int) string {
	if index == 0 {
		return inputCopy
	}
	return fmt.Sprint("segment-", index)
}

func (p *preparation) copyIn(ctx context.Context, f *file, to string) (input, error) {
	in := input{Path: exactPath(p.inbox.path(f.name)), Stamp: f.stamp, copy: filepath.Base(to)}
	src, err := openUnchanged(in.path(), in.Stamp)
	if err != nil {
		return in, err
	}
	defer src.Close() //nolint:errcheck // it is only read
	if in.SHA256, err = copyFile(ctx, to, src); err != nil {
		return in, err
	}
	p.checkpoint()
	return in, in.checkUnchanged()
}

// namedCopy is a file of ours, and the name of the file in the inbox that it stands for.
type namedCopy struct{ name, path string }

// runOnCopies does the job for one archive, which comes first among the copies.
func runOnCopies(ctx context.Context, copies []namedCopy, o preflight.Options) (
	*preflight.Outcome, conformance.FileGroup, error,
) {
	var files []preflight.File
	for _, c := range copies {
		f, info, err := openRegular(c.path)
		if err != nil {
			return nil, conformance.FileGroup{}, err
		}
		defer f.Close() //nolint:errcheck // it is only read
		files = append(files, preflight.File{Name: c.name, Content: io.NewSectionReader(f, 0, info.Size())})
	}
	deliveries, err := preflight.FromFiles(files)
	if err != nil {
		return nil, conformance.FileGroup{}, err
	}
	outcome, err := preflight.Run(ctx, deliveries[0], o)
	if err == nil && outcome.Before.Archives[0].Verdict == reports.Unreadable {
		// That is a fault of our disk, and no reason to reject the archive.
		err = errors.New("cannot read back the copy in the output folder")
	}
	return outcome, deliveries[0].Group(), err
}

// arrange writes all that is to be published, and lists where each file goes.
func (p *preparation) arrange(ctx context.Context, outcome *preflight.Outcome) (err error) {
	final, event := &outcome.Final().Archives[0], &p.job.Event
	if err := p.chooseName(final.Accepted); err != nil {
		return err
	}
	folder := acceptedFolder
	if event.Outcome = Accepted; !final.Accepted {
		folder, event.Outcome = rejectedFolder, Rejected
	}
	event.Path, event.SHA256 = filepath.Join(folder, p.name), final.SHA256
	if outcome.After != nil {
		event.Original = filepath.Join(originalsFolder, p.name)
	}
	replaces, changes := p.KeepNames && final.Accepted, ""
	if replaces {
		if changes, err = p.compareWithLast(ctx, outcome.Final()); err != nil {
			return err
		}
	}
	event.Detail = p.detail(outcome, changes)

	if err := p.writeLine(ctx, p.job, outcome); err != nil {
		return err
	}
	if err := p.addReports(ctx, outcome); err != nil {
		return err
	}
	if outcome.After == nil {
		p.sendInput(folder)
	} else {
		p.sendInput(originalsFolder)
		p.job.send(mendedCopy, folder, p.name)
	}
	for _, d := range p.job.Displaced {
		if d.Stays {
			p.job.Moves[len(p.job.Moves)-1].Replaces = d.To
		}
	}
	if replaces {
		return p.remember(ctx, outcome.Final())
	}
	return nil
}

func (p *preparation) chooseName(accepted bool) (err error) {
	if p.KeepNames && accepted {
		p.name, err = p.claimName(p.job, p.delivery.name, p.segments)
	}
	if p.name == "" && err == nil {
		p.name, err = p.freeName(sorted, p.delivery.name, p.segments)
	}
	return err
}

// sendInput sends the last segment last, since it is the one that readers look for.
func (p *preparation) sendInput(folder string) {
	keepIn := folder
	if folder == acceptedFolder {
		keepIn = originalsFolder // nothing that may yet be written to goes to playout
	}
	send := func(in *input, name string) {
		p.job.send(in.copy, folder, name)
		in.Keep = exactPath(filepath.Join(keepIn, name))
	}
	for i, number := range p.segments {
		send(&p.job.Inputs[1+i], conformance.SegmentPath(p.name, number))
	}
	send(&p.job.Inputs[0], p.name)
}
