package inside

import (
	"io"

	"github.com/dasecheck/dasecheck/rules/internal/framing"
	"github.com/dasecheck/dasecheck/rules/internal/markup"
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
		// RFC 8259 knows only UTF-8, but XMLHttpRequest honours a charset.
		return func(r io.Reader) framing.Result { return framing.CheckJSON(markup.InUTF8(r, f.Type.Charset)) }
	}
	return nil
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
