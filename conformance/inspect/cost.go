package inspect

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/reports"
)

// CostOptions adjust [View.WriteCost].
type CostOptions struct {
	// Bitrate is in bits a second. Without it, no time is given.
	Bitrate int64
	// Start is the pathname of the first page. Without it, no links are followed.
	Start string
	// Password is the one that the archive was examined with.
	Password string
	// JSON chooses one JSON object with every file, in place of text with the first few.
	JSON bool
}

// cost is what an archive takes to send, and which files take it.
type cost struct {
	head
	Bitrate int64    `json:"bitrate,omitempty"`
	Seconds *float64 `json:"seconds,omitempty"`
	// Partial says that a segment or the directory trailer is missing, so the whole may be larger.
	Partial bool   `json:"partial"`
	Start   string `json:"start,omitempty"`
	// LinksUnread says why some files are neither reached nor known not to be.
	LinksUnread string `json:"linksUnread,omitempty"`
	// Unverified counts the files that were compared with no other, since their content is not known.
	Unverified int `json:"unverified"`
	// Files has the largest first.
	Files []fileCost `json:"files"`
}

type fileCost struct {
	Pathname    string `json:"pathname"`
	PathnameHex string `json:"pathnameHex,omitempty"`
	// Octets counts the entry's header, data and trailer, and its directory entry.
	Octets int64 `json:"octets"`
	// Reached is nil without a start page, and where it cannot be told.
	Reached *bool `json:"reached,omitempty"`
	// SameAs is the first file in the archive that has this content, if that is another.
	SameAs *string `json:"sameAs,omitempty"`
	empty  bool
}

// WriteCost writes what the whole archive takes to send, its largest files, those with the same
// content, and those that no link reaches.
func (v *View) WriteCost(ctx context.Context, dst io.Writer, o CostOptions) error {
	c, err := v.cost(ctx, o)
	if err != nil {
		return err
	}
	if o.JSON {
		return writeJSONLine(dst, c)
	}
	out := bufio.NewWriter(dst)
	v.writeHeading(out)
	c.writeText(out)
	return out.Flush()
}

func (v *View) cost(ctx context.Context, o CostOptions) (c *cost, err error) {
	report := &v.x.Report.Archives[0]
	if len(report.Entries) != len(v.x.Results) {
		return nil, errors.New("the archive was examined with OmitEntries, so its files are not known")
	}
	c = &cost{
		head: v.head(), Bitrate: o.Bitrate, Start: o.Start,
		Unverified: report.Counts.Entries - report.Counts.Verified,
		Files:      make([]fileCost, len(report.Entries)),
	}
	isMissing := func(s reports.Segment) bool { return s.Missing }
	c.Partial = v.x.Archive.Trailer == nil || slices.ContainsFunc(report.Segments, isMissing)
	if o.Bitrate > 0 {
		c.Seconds = new(c.secondsFor(c.Size))
	}
	for i, e := range report.Entries {
		c.Files[i] = fileCost{
			Pathname: e.Pathname, PathnameHex: e.PathnameHex,
			Octets: e.Length + e.DirectoryLength, empty: e.SizeUncompressed == 0,
		}
	}
	if err := v.markCopies(ctx, c.Files, o.Password); err != nil {
		return nil, err
	}
	if o.Start != "" {
		if c.LinksUnread, err = v.markReached(ctx, c.Files, o); err != nil {
			return nil, err
		}
	}
	isFolder := func(f fileCost) bool { return f.empty && strings.HasSuffix(f.Pathname, "/") }
	c.Files = slices.DeleteFunc(c.Files, isFolder)
	slices.SortStableFunc(c.Files, func(x, y fileCost) int { return cmp.Compare(y.Octets, x.Octets) })
	return c, nil
}

func (c *cost) secondsFor(octets int64) float64 { return float64(octets) * 8 / float64(c.Bitrate) }

// markCopies sets SameAs. Different files can share a size and a CRC, so those that do are
// decoded once more, and compared by SHA-256. Empty files are not called copies of each other.
func (v *View) markCopies(ctx context.Context, files []fileCost, password string) error {
	type likeness struct {
		size int64
		crc  uint32
	}
	alike := map[likeness]int{}
	for _, r := range v.x.Results {
		if r.Status == content.Verified && r.Size > 0 {
			alike[likeness{r.Size, r.CRC32}]++
		}
	}
	firstWith := map[[sha256.Size]byte]int{}
	for i := range files {
		r := &v.x.Results[i]
		if r.Status != content.Verified || alike[likeness{r.Size, r.CRC32}] < 2 {
			continue
		}
		hash := sha256.New()
		if err := content.Extract(ctx, hash, v.x.Archive, v.x.Archive.Entries[i], r, password); err != nil {
			return err
		}
		sum := [sha256.Size]byte(hash.Sum(nil))
		if first, seen := firstWith[sum]; seen {
			files[i].SameAs = new(files[first].Pathname)
		} else {
			firstWith[sum] = i
		}
	}
	return nil
}
