package facts

import (
	"unicode/utf8"

	"golang.org/x/text/cases"

	"github.com/dasecheck/dasecheck/dase"
)

// EntryCount returns the number of entries that rules are applied to.
func (v *Survey) EntryCount() int { return len(v.entries) }

// RecordCount returns the number of entries and directory entries together.
func (v *Survey) RecordCount() int { return len(v.entries) + len(v.archive.Directory) }

// ExtensionOctets returns the length of all the extension fields together.
func (v *Survey) ExtensionOctets() (total int64) {
	for _, e := range v.entries {
		total += int64(len(e.Header.Extension))
	}
	for _, d := range v.archive.Directory {
		total += int64(len(d.Extension))
	}
	return total
}

// Prepare works out the costly facts about all entries, ahead of the rules that wait for them.
func (v *Survey) Prepare() { v.clashes() }

// MayBeUnseen reports whether the archive may have more of a subject than was found.
func (v *Survey) MayBeUnseen(id SubjectID) bool {
	if v.damaged && id != OnArchive {
		return true // a damaged structure is not visited, nor compared with its counterpart
	}
	switch id {
	case OnArchive:
		return false
	case OnEntry, OnEntryHeader, OnEntryData, OnEntryTrailer:
		return !v.allEntries
	case OnLink:
		return v.links.gaps().exist
	case OnDirectoryTrailer:
		return v.archive.Trailer == nil
	default:
		return !v.allListings
	}
}

// VisitArchive calls visit for each subject of which an archive has only one.
func (s *Scope) VisitArchive(visit func(SubjectID)) {
	visit(OnArchive)
	if s.archive.Signature != nil {
		visit(OnSignature)
	}
	if t := s.archive.Trailer; t != nil && !t.Damaged {
		visit(OnDirectoryTrailer)
	}
}

// VisitRecord puts each structure of a record in scope, and calls visit for it.
// The entries are numbered first, and the directory entries after them.
func (s *Scope) VisitRecord(i int, visit func(SubjectID)) {
	if i < len(s.entries) {
		s.visitEntry(s.entries[i], visit)
	} else {
		s.visitListing(s.archive.Directory[i-len(s.entries)], visit)
	}
}

func (s *Scope) visitEntry(e *dase.Entry, visit func(SubjectID)) {
	s.entry, s.data, s.listing = e, &s.results[e.Index], e.Listing
	visit(OnEntry)
	if !e.Header.Damaged {
		visit(OnEntryHeader)
	}
	visit(OnEntryData)
	if s.files != nil {
		s.visitLinks(visit)
	}
	if e.Trailer != nil && !e.Trailer.Damaged {
		visit(OnEntryTrailer)
	}
	s.visitExtensions(e.Header.Extensions(), false, visit)
}

func (s *Scope) visitListing(d *dase.DirectoryEntry, visit func(SubjectID)) {
	if d.Damaged {
		return
	}
	s.entry, s.data, s.listing = d.Entry, nil, d
	if d.Entry != nil {
		s.data = &s.results[d.Entry.Index]
	}
	visit(OnDirectoryEntry)
	s.visitExtensions(d.Extensions(), true, visit)
}

func (s *Scope) visitExtensions(f dase.ExtensionField, inDirectory bool, visit func(SubjectID)) {
	if f.Octets == "" {
		return
	}
	s.extensions, s.inDirectory = f, inDirectory
	s.siblings.listed, s.overrun = false, -1
	s.resolvesZip64 = (inDirectory && s.listing.Zip64()) || (!inDirectory && s.entry.Header.Zip64())
	visit(OnExtensionField)
	for s.extension = range f.All() {
		if s.Cancelled() {
			return
		}
		visit(OnExtension)
		var isMIME bool
		if s.mime, isMIME = s.extension.MIME(); isMIME {
			visit(OnMIME)
		}
	}
}

// Pathname returns that of the entry or directory entry in scope, or nil for a
// subject that is no part of one.
func (s *Scope) Pathname(id SubjectID) *string {
	switch {
	case id == OnArchive || id == OnSignature || id == OnDirectoryTrailer:
		return nil
	case s.entry != nil && (s.listing == nil || s.listing == s.entry.Listing):
		return &s.entry.Header.Pathname
	}
	return &s.listing.Pathname
}

// EntryIndex returns the index of the entry that the subject belongs to, or -1.
func (s *Scope) EntryIndex(id SubjectID) int {
	if s.Pathname(id) == nil || s.entry == nil {
		return -1
	}
	return s.entry.Index
}

// Within tells the subject apart from the others of its kind in the same entry.
func (s *Scope) Within(id SubjectID) string {
	switch id {
	case OnExtensionField:
		return s.fieldName()
	case OnExtension:
		return s.fieldName() + " " + asBits(int(s.extension.Identifier))
	case OnMIME:
		return s.Within(OnExtension) + " " + fingerprintName(s.mime.Name)
	case OnLink:
		return s.link.Target
	default:
		return ""
	}
}

// fingerprintName folds a MIME name as fingerprints always have: by full case
// folding, which for a few letters is not what [dase.Fold] gives.
func fingerprintName(name string) string {
	if utf8.ValidString(name) {
		return cases.Fold().String(name)
	}
	return dase.Fold(name)
}
