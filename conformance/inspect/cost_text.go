package inspect

import (
	"bufio"
	"cmp"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/reports"
)

const (
	// shownInList is how many lines a list has before the rest are counted.
	shownInList = 8
	barWidth    = 20
)

// portion is one line of a list: a file, or all those with one ending.
type portion struct {
	label  string
	octets int64
}

func (c *cost) writeText(out *bufio.Writer) {
	fmt.Fprintf(out, "%s in all", filesWords(len(c.Files)))
	if c.Seconds == nil {
		fmt.Fprint(out, ". --bitrate gives the time that the archive takes to send.\n")
	} else {
		fmt.Fprintf(out, ". At %s, the archive takes %s to send once, before the carousel's own overhead.\n",
			scaled(c.Bitrate, "bit/s"), secondsWords(*c.Seconds))
	}
	if c.Partial {
		fmt.Fprint(out, "This is not a whole ZIP archive, and the figures are for what is here. validate says what is wrong.\n")
	}
	if len(c.Files) == 0 {
		return
	}
	fmt.Fprint(out, "\nLargest files, as packed and with their headers\n")
	c.writeList(out, c.filesWhere(func(*fileCost) bool { return true }))
	if endings := c.byEnding(); len(endings) > 1 && len(endings) < len(c.Files) {
		fmt.Fprint(out, "\nBy ending\n")
		c.writeList(out, endings)
	}
	c.writeCopies(out)
	c.writeUnreached(out)
}

func (c *cost) writeCopies(out *bufio.Writer) {
	var copies []portion
	for _, f := range c.Files {
		if f.SameAs != nil {
			copies = append(copies, portion{shorten(f.Pathname) + " = " + shorten(*f.SameAs), f.Octets})
		}
	}
	c.writeSection(out, "Same content as an earlier file", copies)
	if c.Unverified > 0 {
		fmt.Fprintf(out, "  %s could not be verified, and so not compared.\n", filesWords(c.Unverified))
	}
}

func (c *cost) writeUnreached(out *bufio.Writer) {
	if c.Start == "" {
		fmt.Fprint(out, "\n--start PATHNAME lists the files that no link reaches from that page.\n")
		return
	}
	files := c.filesWhere(func(f *fileCost) bool { return f.Reached == nil || !*f.Reached })
	if c.LinksUnread == "" {
		c.writeSection(out, "No link reaches these from "+shorten(c.Start), files)
	} else {
		c.writeSection(out, "Not known to be reached from "+shorten(c.Start), files)
		fmt.Fprintf(out, "  Not all links could be read: %s.\n", reports.Inert(c.LinksUnread))
	}
	if len(files) > 0 && len(files) == len(c.Files)-1 {
		fmt.Fprint(out, "  The start page leads to no file at all. Links are read only in HTML, XHTML, SVG and CSS.\n")
	}
	if len(files) > 0 {
		fmt.Fprint(out, "  A script may still load them: scripts are not read. Check before you remove one.\n")
	}
}

func (c *cost) filesWhere(holds func(*fileCost) bool) (list []portion) {
	for i := range c.Files {
		if f := &c.Files[i]; holds(f) {
			list = append(list, portion{shorten(f.Pathname), f.Octets})
		}
	}
	return list
}

// byEnding shows a kind of file, such as source maps, that is costly only when added up.
func (c *cost) byEnding() (list []portion) {
	type sum struct {
		files  int
		octets int64
	}
	sums := map[string]sum{}
	for _, f := range c.Files {
		ending := cmp.Or(strings.ToLower(path.Ext(f.Pathname)), "no ending")
		sums[ending] = sum{sums[ending].files + 1, sums[ending].octets + f.Octets}
	}
	for _, ending := range slices.Sorted(maps.Keys(sums)) {
		list = append(list, portion{shorten(ending) + ", " + filesWords(sums[ending].files), sums[ending].octets})
	}
	slices.SortStableFunc(list, func(x, y portion) int { return cmp.Compare(y.octets, x.octets) })
	return list
}

// writeSection writes a list of files under a heading that has their total.
func (c *cost) writeSection(out *bufio.Writer, heading string, files []portion) {
	if len(files) == 0 {
		fmt.Fprintf(out, "\n%s: none\n", heading)
		return
	}
	octets := total(files)
	fmt.Fprintf(out, "\n%s: %s, %s, %s", heading, filesWords(len(files)), scaled(octets, "B"), c.share(octets))
	if c.Bitrate > 0 {
		fmt.Fprintf(out, ", %s", secondsWords(c.secondsFor(octets)))
	}
	fmt.Fprintln(out)
	c.writeList(out, files)
}

// writeList takes the largest first, and draws the others' bars in proportion to it.
func (c *cost) writeList(out *bufio.Writer, list []portion) {
	line := func(octets int64, bar, label string) {
		fmt.Fprintf(out, "  %8s  %4s  %-*s  %s\n", scaled(octets, "B"), c.share(octets), barWidth, bar, label)
	}
	shown := min(len(list), shownInList)
	for _, p := range list[:shown] {
		length := math.Round(barWidth * float64(p.octets) / float64(max(list[0].octets, 1)))
		line(p.octets, strings.Repeat("█", max(int(length), 1)), p.label)
	}
	if rest := list[shown:]; len(rest) > 0 {
		line(total(rest), "", fmt.Sprintf("and %d more", len(rest)))
	}
}

func total(list []portion) (octets int64) {
	for _, p := range list {
		octets += p.octets
	}
	return octets
}

// share is of the whole archive. Entries that overlap could add up to more than that.
func (c *cost) share(octets int64) string {
	percent := 100 * float64(min(octets, c.Size)) / float64(max(c.Size, 1))
	switch {
	case percent < 0.5:
		return "<1%"
	case percent >= 99.5 && octets < c.Size:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", math.Round(percent))
}

// scaled gives three digits and a decimal prefix, as bitrates are quoted: 1.25 MB, 256 kbit/s.
func scaled(n int64, unit string) string {
	value, prefixes := float64(n), []string{"", "k", "M", "G", "T", "P", "E"}
	for value >= 999.5 {
		value, prefixes = value/1000, prefixes[1:]
	}
	return fmt.Sprintf("%.3g %s%s", value, prefixes[0], unit)
}

func secondsWords(seconds float64) string {
	switch {
	case seconds < 0.01:
		return "under 0.01 s"
	case seconds < 1:
		return fmt.Sprintf("%.2f s", seconds)
	case seconds < 120:
		return fmt.Sprintf("%.1f s", seconds)
	}
	return fmt.Sprintf("%.0f s (%.1f minutes)", seconds, seconds/60)
}

func filesWords(n int) string {
	if n == 1 {
		return "1 file"
	}
	return fmt.Sprintf("%d files", n)
}
