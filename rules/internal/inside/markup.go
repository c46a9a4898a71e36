package inside

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// The limits on the links of all files together, which are held until the rules have run.
const (
	MaxLinks    = 2_000_000
	MaxLinkText = 64 << 20
)

// formatOf returns how to read the markup of a file of the type, if that is needed.
func (fs *Files) formatOf(t media.Type) markup.Format {
	if fs.Needs&(NeedLinks|NeedMarkup) == 0 {
		return markup.Format{}
	}
	if f := t.Format(); fs.Needs&NeedLinks != 0 || f.Syntax != markup.CSS {
		return f
	}
	return markup.Format{}
}

// readMarkup reads a file in the format that [Files.formatOf] chose for it.
func (fs *Files) readMarkup(f *File, whole io.Reader) {
	// Once the archive has too many links, no file keeps any, so they are not looked for.
	wantLinks := fs.Needs&NeedLinks != 0 && fs.linkLimit() == ""
	if f.format.Syntax == markup.HTML && fs.Needs&NeedMarkup != 0 {
		const prolog = 2048 // the octets in which a page can say that it is XML
		page := bufio.NewReaderSize(whole, prolog)
		start, _ := page.Peek(prolog) // a shorter page is given whole
		if whole = page; markup.ClaimsXML(start, f.format) {
			f.Document = readBothWays(page, f.format, wantLinks)
			return
		}
	}
	f.Document = markup.Read(whole, f.format, wantLinks)
}

// readBothWays reads a page of HTML that says that it is XML. A browser goes by its type, and
// a television may go by what it says. To the first, <script/> hides the rest of the page, so if
// the page is well-formed, it has the links of the reading that finds more.
func readBothWays(page io.Reader, f markup.Format, wantLinks bool) markup.Document {
	var asXML markup.Document
	second := newStream(func(r io.Reader) {
		asXML = markup.Read(r, markup.Format{Syntax: markup.XHTML, Charset: f.Charset}, wantLinks)
	})
	d := markup.Read(io.TeeReader(page, second), f, wantLinks)
	_, _ = io.Copy(second, page) // what the first reading has left; a failure counts as the end
	second.close()
	if asXML.Fault == nil && asXML.LinksUnseen == "" && d.LinksUnseen == "" && asXML.Links.Count > d.Links.Count {
		d = asXML
	}
	d.ClaimsXML, d.Fault, d.Unread = true, asXML.Fault, asXML.Unread
	return d
}

// salvage finds the links of a page that is not well-formed, so that one report can name both faults.
func (fs *Files) salvage(ctx context.Context, e *dase.Entry, f *File) error {
	if fs.linkLimit() != "" {
		return nil
	}
	var found File
	s := newStream(func(r io.Reader) { found.Document = markup.Salvage(r, f.format) })
	err := fs.extract(ctx, s, e)
	s.close()
	fs.countLinks(e, &found)
	found.Fault = f.Fault
	f.Document = found.Document
	return err
}

// countLinks lets go of a file's links once there are too many. Which files lose theirs first
// depends on the workers, but whether a limit is passed does not, and in the end all files do.
func (fs *Files) countLinks(e *dase.Entry, f *File) {
	// Each link is followed from its file's pathname, so a very long one counts as well.
	const usualPathname = 255
	text := int64(f.Links.Octets) + int64(f.Links.Count)*int64(max(len(e.Header.Pathname)-usualPathname, 0))
	fs.links.Add(int64(f.Links.Count))
	if fs.linkText.Add(text); fs.linkLimit() != "" {
		f.Links, f.Variables = markup.Links{}, nil
	}
}

// linkLimit names both limits, since which is passed first may depend on the workers.
func (fs *Files) linkLimit() string {
	if fs.links.Load() <= MaxLinks && fs.linkText.Load() <= MaxLinkText {
		return ""
	}
	return fmt.Sprintf("the archive has more than the limit of %d links, or of %d octets in them", MaxLinks, MaxLinkText)
}

// dropLinksOverLimit leaves no file its links if the archive has too many.
func (fs *Files) dropLinksOverLimit() {
	limit := fs.linkLimit()
	if limit == "" {
		return
	}
	for _, f := range fs.list {
		if f != nil && f.format.Syntax != markup.None {
			f.Links, f.Variables, f.LinksUnseen, f.LinksHidden = markup.Links{}, nil, limit, false
		}
	}
}
