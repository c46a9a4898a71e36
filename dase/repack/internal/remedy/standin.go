package remedy

import (
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack/internal/edit"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// A blocked plan lacks the entries that it could not plan. A report still has to say which of
// their findings mending would remove once the blocker is dealt with. So each gets a stand-in:
// the item that a sound entry of that name and those headers would give. The rules are put to
// a stand-in, but it is never written.

// Fate is what a plan does with an entry.
type Fate uint8

// The fates. Only a blocked plan has entries that are Unplanned.
const (
	Dropped Fate = iota
	Kept
	Unplanned
)

// Fates returns the fate of each entry of a.
func (p Plan) Fates(a *dase.Archive) []Fate {
	fates := make([]Fate, len(a.Entries))
	for _, item := range p.Items {
		fates[item.Source.Index] = Kept
	}
	if len(p.Refusals) == 0 {
		return fates
	}
	for i, e := range a.Entries {
		if fates[i] == Kept {
			continue
		}
		if name := mend.MendedPathname(e); !isEmptyFolder(e, name) && p.editor.exclude(name) == "" {
			fates[i] = Unplanned
		}
	}
	return fates
}

func isEmptyFolder(e *dase.Entry, name string) bool {
	return (name == "" || strings.HasSuffix(name, "/")) && e.Header.SizeUncompressed == 0
}

// WithStandIns returns the items, and after them a stand-in for each entry that is [Unplanned].
func (p Plan) WithStandIns(a *dase.Archive) []*mend.Item {
	items := slices.Clip(p.Items)
	for i, fate := range p.Fates(a) {
		if fate == Unplanned {
			items = append(items, p.editor.standIn(a.Entries[i]))
		}
	}
	return items
}

func (e *editor) standIn(source *dase.Entry) *mend.Item {
	properties := dase.Properties{
		VersionDecoder: 20, Method: source.Header.Method, Flags: source.Header.Flags & dase.FlagUTF8,
		LastModTime: source.Header.LastModTime, LastModDate: source.Header.LastModDate,
		SizeCompressed: uint32(source.Data.Length),
	}
	if declared := source.Declarations(nil); len(declared) > 0 {
		properties.CRC32, properties.SizeUncompressed = declared[0].CRC32, uint32(declared[0].SizeUncompressed)
	}
	if !codec.Method(properties.Method).Standard() {
		properties.Method = uint16(codec.Deflate)
	}
	var headers []edit.MIME
	for _, m := range source.MIMEHeaders() {
		headers = append(headers, edit.MIME{Name: m.Name, Value: m.Value})
	}
	name, extension := mend.MendedPathname(source), edit.Field(headers)
	item := &mend.Item{
		Source:  source,
		Header:  dase.NewEntryHeader(properties, name, extension),
		Listing: dase.NewDirectoryEntry(properties, 0, name, extension, ""),
	}
	e.edit(item)
	return item
}
