package inside

import (
	"io"
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/framing"
	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// framingCheck returns how to find out whether a file is whole, or nil if that is not needed or
// not known. Content with a signature is checked as what it is, whatever it is given as.
func (fs *Files) framingCheck(f *File) func(io.Reader) framing.Result {
	isJSON := f.Type.IsJSON() && f.Type.Encoding == ""
	switch {
	case fs.Needs&NeedFraming == 0:
	case framing.Knows(f.Kind):
		return func(r io.Reader) framing.Result { return framing.Check(f.Kind, r, fs.rows) }
	case f.Kind == media.Empty && (isJSON || f.Type.IsPlayable()):
		return func(io.Reader) framing.Result { return framing.Result{Fault: &framing.Fault{Reason: "it is empty"}} }
	case f.Kind == media.Text && isJSON:
		return jsonCheck(strings.ToLower(f.Type.Charset))
	}
	return nil
}

// jsonCheck honours a charset, as XMLHttpRequest does, although RFC 8259 knows only UTF-8.
// It returns nil for one in which the octets of ASCII can be parts of other characters.
func jsonCheck(charset string) func(io.Reader) framing.Result {
	hasPrefix := func(prefix string) bool { return strings.HasPrefix(charset, prefix) }
	switch {
	case hasPrefix("utf-16"), hasPrefix("utf-32"), hasPrefix("iso-2022"), hasPrefix("shift"), hasPrefix("big5"),
		hasPrefix("gb"), charset == "sjis", charset == "windows-31j", charset == "euc-kr":
		return nil
	case charset == "", hasPrefix("utf"):
		return framing.CheckJSON
	}
	return func(r io.Reader) framing.Result { return framing.CheckJSON(asciiReader{r}) }
}

// asciiReader puts a question mark for each octet that is not ASCII.
type asciiReader struct{ io.Reader }

func (r asciiReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	for i, c := range p[:n] {
		if c >= 0x80 {
			p[i] = '?'
		}
	}
	return n, err
}

// dropFramingOverBudget leaves every PNG image unchecked once they have spent their budget,
// since which of them came in time depends on the workers.
func (fs *Files) dropFramingOverBudget() {
	limit := fs.rows.Exceeded()
	if limit == "" {
		return
	}
	for _, f := range fs.list {
		if f != nil && f.Kind == "png" {
			f.Framing = &framing.Result{Unread: limit}
		}
	}
}
