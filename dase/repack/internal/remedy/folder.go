package remedy

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

func (r Request) stripsFolder() bool {
	return r.StripFolder || r.Profile != nil && r.Profile.Remedies.StripFolder
}

// Folder returns the top folder that the plan takes off, with its slash, or "".
func (p Plan) Folder() string { return p.editor.folder }

// SharedFolder returns the top folder, with its slash, that the plan leaves all its files under, or "".
func (p Plan) SharedFolder(a *dase.Archive) string {
	var pathnames []string
	for _, item := range p.Items {
		pathnames = append(pathnames, item.Header.Pathname)
	}
	for i, fate := range p.Fates(a) {
		if fate == Unplanned {
			pathnames = append(pathnames, strings.TrimPrefix(mend.MendedPathname(a.Entries[i]), p.Folder()))
		}
	}
	return TopFolder(pathnames)
}

// TopFolder returns the folder, with its slash, that all the files lie under at the top, or "".
func TopFolder(pathnames []string) (shared string) {
	for _, name := range pathnames {
		folder := name[:strings.IndexByte(name, '/')+1]
		if folder == "" || shared != "" && folder != shared {
			return ""
		}
		shared = folder
	}
	// These lead out of the archive. They are faults to report, and no folders of its own.
	if shared == "../" || strings.HasSuffix(shared, ":/") {
		return ""
	}
	return shared
}

// folderNotices are for a user who asked for a folder to be taken off, and may expect more.
func (p Plan) folderNotices(a *dase.Archive) []mend.Note {
	if p.Folder() == "" {
		return []mend.Note{{Text: "the files do not share a top folder, so none is taken off"}}
	}
	if next := p.SharedFolder(a); next != "" {
		text := fmt.Sprintf("one folder is taken off, and every file still lies under %q", dase.Readable(next))
		return []mend.Note{{Text: text}}
	}
	return nil
}

func (e *editor) stripFolder(item *mend.Item) []mend.Note {
	old := item.Header.Pathname
	name := strings.TrimPrefix(old, e.folder)
	if name == old {
		return nil
	}
	h, d := &item.Header, &item.Listing
	h.Extension, d.Extension = respell(h.Extensions(), old, name), respell(d.Extensions(), old, name)
	h.ExtensionLength, d.ExtensionLength = uint16(len(h.Extension)), uint16(len(d.Extension))
	h.Pathname, h.PathnameLength = name, uint16(len(name))
	d.Pathname, d.PathnameLength = name, uint16(len(name))
	text := fmt.Sprintf("took the top folder %q off the pathname", dase.Readable(e.folder))
	return []mend.Note{{Text: text, Effect: mend.Renamed, Entry: item.Source, Name: name}}
}

// respell takes the folder off the readable name in Info-ZIP's Unicode path extension too.
// That holds a version, the CRC of the pathname that it spells, and the spelling.
func respell(field dase.ExtensionField, old, name string) string {
	const unicodePath, version = 0x7075, 1
	lead := func(pathname string) string {
		return string(binary.LittleEndian.AppendUint32([]byte{version}, crc32.ChecksumIEEE([]byte(pathname))))
	}
	var rewritten []byte
	for x := range field.All() {
		if spelling, current := strings.CutPrefix(x.Data, lead(old)); x.Identifier == unicodePath && current {
			x = dase.NewExtension(unicodePath, lead(name)+spelling[strings.IndexAny(spelling, `/\`)+1:])
		}
		rewritten = dase.Append(rewritten, &x)
	}
	return string(rewritten)
}
