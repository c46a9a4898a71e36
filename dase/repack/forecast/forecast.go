// Package forecast tells whether fix would mend an archive, without writing one.
// Reports use it, so that they promise only what fix then does.
package forecast

import (
	"context"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/internal/remedy"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/rules"
)

// Options are those that fix would be given.
type Options struct {
	// Profile may be nil.
	Profile  *rules.Profile
	Password string
	// Today decides which waivers have expired.
	Today time.Time
}

// Succeeds reports whether fix would write an archive for one whose entries
// decoded to results. Under a profile, that archive has no error or warning but
// those that are waived. The only errors are those of reading and of ctx.
func Succeeds(ctx context.Context, a *dase.Archive, results []content.Result, o Options) (bool, error) {
	plan := remedy.Plan(a, results, remedy.Request{Profile: o.Profile, Brief: true})
	if len(plan.Refusals) > 0 || o.Profile == nil {
		return len(plan.Refusals) == 0, nil
	}
	// A profile's rules may test anything, so they are put to the planned archive.
	file, err := sketch(ctx, plan, &remedy.Source{Archive: a, Results: results, Password: o.Password})
	if err != nil || file.size > mend.MaxSize {
		return false, err
	}
	planned, err := dase.Parse(ctx, file, file.size, dase.Options{})
	if err != nil || len(planned.Entries) != len(plan.Items) {
		return false, err
	}
	expected := make([]content.Result, len(plan.Items))
	for i, e := range planned.Entries {
		old := &results[plan.Items[i].Source.Index]
		expected[i] = content.Result{
			Status: content.Verified, CRC32: old.CRC32, Size: old.Size, Sums: old.Sums,
			Reading: content.Reading{Data: e.Data, Method: codec.Method(e.Header.Method), Flags: e.Header.Flags},
		}
	}
	policy := rules.Options{Profile: o.Profile, Today: o.Today, MaxFailures: 1}
	outcomes, err := rules.Evaluate(ctx, planned, expected, policy)
	if err != nil {
		return false, err
	}
	return isClean(outcomes, o.Profile), nil
}

// isClean reports whether an archive is conformant, and accepted with no warning.
func isClean(e *rules.Evaluation, profile *rules.Profile) bool {
	for _, o := range e.Standard {
		breached := o.Failed > 0 && o.Rule.Severity == rules.Error // no waiver makes it conformant
		raised := profile.Severity(o.Rule) == rules.Error && o.Rule.Severity != rules.Error
		if breached || objects(&o, profile) || raised && o.Incomplete {
			return false
		}
	}
	for _, o := range e.Profile {
		if objects(&o, profile) || o.Incomplete {
			return false
		}
	}
	return true
}

func objects(o *rules.Outcome, profile *rules.Profile) bool {
	severity := profile.Severity(o.Rule)
	return o.Err != nil || o.Failed > o.Waived && (severity == rules.Error || severity == rules.Warning)
}

// sketch lays out the planned archive, with zeros for its data.
func sketch(ctx context.Context, plan *mend.Plan, source *remedy.Source) (*hollowFile, error) {
	file := new(hollowFile)
	for _, item := range plan.Items {
		h, d := &item.Header, &item.Listing
		if item.Recompress {
			var length counter
			if err := source.WriteData(ctx, &length, item); err != nil {
				return nil, err
			}
			if length > mend.MaxSize {
				return &hollowFile{size: int64(length)}, nil
			}
			d.SizeCompressed = uint32(length)
		}
		hasTrailer := h.Flags&dase.FlagTrailer != 0
		if !hasTrailer {
			h.SizeCompressed = d.SizeCompressed
		}
		d.HeaderOffset = uint32(file.size)
		file.put(h)
		file.size += int64(d.SizeCompressed)
		if hasTrailer {
			file.put(new(dase.NewEntryTrailer(d.Properties)))
		}
	}
	start := file.size
	for _, item := range plan.Directory {
		file.put(&item.Listing)
	}
	if plan.Signature != nil {
		file.put(plan.Signature)
	}
	directory := dase.Span{Offset: start, Length: file.size - start}
	file.put(new(dase.NewDirectoryTrailer(uint16(len(plan.Directory)), directory, plan.Comment)))
	return file, nil
}

type counter int64

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}
