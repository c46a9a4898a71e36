package inside

import (
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
)

func TestNoLinksAreLookedForPastTheLimit(t *testing.T) {
	t.Parallel()
	const links = 100_000
	fs, page := New(new(dase.Archive), Options{Needs: NeedLinks}), strings.Repeat("<a href=b>", links)
	fs.links.Store(MaxLinks - links)
	for i, wantRead := range []bool{true, true, false} { // the first reaches the limit, and the second passes it
		f, content := &File{format: markup.Format{Syntax: markup.HTML}}, strings.NewReader(page)
		fs.readMarkup(f, content)
		if isRead := content.Len() == 0; isRead != wantRead {
			t.Errorf("of page %d, %d octets are left", i, content.Len())
		}
		if fs.countLinks(new(dase.Entry), f); (fs.linkLimit() == "") != (i == 0) || (f.Links.Count > 0) != (i == 0) {
			t.Errorf("page %d keeps %d links, and the limit is %q", i, f.Links.Count, fs.linkLimit())
		}
	}
}
