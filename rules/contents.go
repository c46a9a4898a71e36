package rules

import (
	"context"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// MediaTypeByEnding returns the media type for the ending of a pathname, in any letter case, or "".
func MediaTypeByEnding(pathname string) string { return media.ByEnding(pathname) }

// MediaTypeOf is [MediaTypeByEnding], but where an ending has two meanings, such as ".ts", the content
// decides. Only then is copyContent called. It is to write the content, and its writer
// fails once it has enough.
func MediaTypeOf(pathname string, copyContent func(io.Writer) error) string {
	if !media.HasTwoMeanings(pathname) {
		return media.ByEnding(pathname)
	}
	head := make(headWriter, 0, media.HeadLength)
	if err := copyContent(&head); err != nil && len(head) < cap(head) {
		return media.ByEnding(pathname) // whoever goes on to use the file meets the same failure
	}
	return media.Guess(pathname, head)
}

// headWriter takes what it has room for.
type headWriter []byte

func (w *headWriter) Write(p []byte) (int, error) {
	n := min(len(p), cap(*w)-len(*w))
	if *w = append(*w, p[:n]...); n < len(p) {
		return n, io.ErrShortWrite
	}
	return n, nil
}

// Delivery is what rules and waivers can know of an archive besides its octets.
type Delivery struct {
	Path   string
	Labels map[string]string
}

// facts takes a nil delivery for one of which nothing is known.
func (d *Delivery) facts() (known facts.Delivery) {
	if d == nil {
		return known
	}
	known.Path = filepath.ToSlash(d.Path)
	for _, key := range slices.Sorted(maps.Keys(d.Labels)) {
		known.Labels = append(known.Labels, key+"="+d.Labels[key])
	}
	return known
}

// ContentOptions adjust [NewContents]. A limit that is not positive is none.
type ContentOptions struct {
	Password string
	// MaxDecoded and MaxEntries are for the archive and those nested in it together.
	MaxDecoded int64
	MaxEntries int
	// Jobs is the most workers to use.
	Jobs int
	// Verdict judges a nested archive by the standard. Without it, nestedVerdict is unknown.
	Verdict func(context.Context, *dase.Archive, []content.Result) (string, error)
}

// Contents gathers what a profile's rules ask about the files in one archive. Give its
// Observe to [content.Decode], and then the Contents to [Evaluate], which decodes again
// whatever was not observed. Its methods can be called on nil.
type Contents struct{ files *inside.Files }

// NewContents returns nil if the profile is nil, or has no rule that looks inside a file.
func NewContents(a *dase.Archive, p *Profile, o ContentOptions) *Contents {
	needs := p.needs()
	if needs == 0 {
		return nil
	}
	return &Contents{inside.New(a, inside.Options{
		Needs: needs, Password: o.Password, MaxDecoded: o.MaxDecoded, MaxEntries: o.MaxEntries,
		Jobs: o.Jobs, Verdict: o.Verdict,
	})}
}

// Observe is for [content.Options].
func (c *Contents) Observe(e *dase.Entry) content.Observer {
	if c == nil {
		return nil
	}
	return c.files.Observe(e)
}

// Planned returns the Contents of an archive that is planned but has no data. Each of its
// entries is to have the content of the same one in sources, which are entries of c's archive.
// c must have been evaluated.
func (c *Contents) Planned(planned *dase.Archive, sources []*dase.Entry) *Contents {
	if c == nil {
		return nil
	}
	return &Contents{c.files.Planned(planned, sources)}
}

// Sketched is the name that [Contents.Planned] had.
//
// Deprecated: Use [Contents.Planned].
func (c *Contents) Sketched(planned *dase.Archive, sources []*dase.Entry) *Contents {
	return c.Planned(planned, sources)
}

// completed returns nil if c is nil.
func (c *Contents) completed(ctx context.Context, results []content.Result) (*inside.Files, error) {
	if c == nil {
		return nil, nil
	}
	return c.files, c.files.Complete(ctx, results)
}

// needs returns the facts about content that the profile's rules name. p may be nil.
func (p *Profile) needs() (needs inside.Needs) {
	if p == nil {
		return 0
	}
	for _, r := range p.Rules {
		needs |= r.needs
	}
	return needs
}

// LinkCount says how many links an archive has, and how many of them have a scheme or a host.
type LinkCount struct{ Found, NotFollowed int }
