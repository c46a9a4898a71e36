package reports

import (
	"slices"
	"strings"
)

const partMissing = "Part of the archive is missing"

// causeTitle is a title, and the ids of the rules that it stands for.
type causeTitle struct{ title, rules string }

// plainCauses says in everyday words what is wrong when a rule of the standard fails.
// Rules that one mistake breaks together share a title, so that the page shows them as one
// problem. A rule that is not here goes by the message of its finding.
var plainCauses = [...]causeTitle{
	{"The file is empty", "file-empty"},
	{"The file is not a ZIP archive", "file-not-zip"},
	{"The file was altered by a program that took it for text", "file-line-ends file-recoded"},
	{"The file was altered by the program that took the upload", "file-framed"},
	{"The parts of a split archive were run together into one file", "segments-concatenated"},
	{partMissing,
		"archive-truncated file-start-lost entry-data-short directory-entry-no-header"},
	{"The file holds data that is no part of the archive",
		"leading-octets trailing-octets entry-gap entry-data-gap entry-trailer-gap " +
			"directory-gap signature-gap directory-trailer-gap"},
	{"The archive starts with the mark of a split archive", "spanning-marker"},
	{"Several archives are joined in one file", "archives-joined directory-second"},
	{"The archive was written over an older one, whose end is still there", "archive-overwritten"},
	{"The file can be read as two different archives", "directory-trailer-ambiguous"},
	{"The ZIP tool added an empty, nameless file as padding", "entry-filler"},
	{"The archive holds no files", "archive-no-entries"},
	{"Files in the archive share the same data", "entry-overlap entry-listed-twice"},
	{"The archive uses ZIP64, which the standard does not allow",
		"entry-header-zip64 entry-trailer-zip64 directory-entry-zip64 directory-trailer-zip64"},
	{"Folders are stored as if they were files", "pathname-folder"},
	{"Dates or times are not valid",
		"entry-header-time entry-header-date entry-header-day directory-entry-time directory-entry-date " +
			"entry-time-exchanged"},
	{"Sizes or checksums are recorded wrongly",
		"entry-header-crc entry-header-compressed-size entry-header-uncompressed-size " +
			"entry-trailer-crc entry-trailer-compressed-size entry-trailer-uncompressed-size " +
			"directory-entry-crc directory-entry-compressed-size directory-entry-uncompressed-size " +
			"directory-entry-contradicts data-crc-algorithm store-size deflate-size data-goes-on " +
			"data-size entry-data-uncounted"},
	{"The ZIP tool wrote placeholders where sizes or positions belong",
		"entry-header-placeholder directory-entry-placeholder directory-trailer-placeholder"},
	{"Files are labelled with the wrong compression method", "method-mislabelled"},
	{"Comments end in a NUL character, which the standard does not allow",
		"directory-entry-comment-terminated directory-comment-terminated"},
	{"Some of the archive's own records are damaged",
		"entry-header-damaged entry-trailer-damaged directory-entry-damaged directory-trailer-damaged " +
			"file-layout"},
	{"The ZIP tool wrote sizes or checksums where the standard wants zeros", "entry-header-not-zero"},
	{"The record that follows a file's data is missing or malformed",
		"entry-trailer-missing entry-trailer-flag entry-trailer-unmarked entry-trailer-marker " +
			"entry-trailer-doubled"},
	{"The archive's own records are malformed",
		"entry-header-marker entry-header-lengths directory-entry-marker directory-entry-lengths " +
			"signature-marker signature-length directory-trailer-marker directory-comment-length"},
	{"The archive's table of contents does not match what it holds",
		"entry-unlisted directory-entry-offset directory-entry-segment directory-entry-pathname " +
			"directory-entry-method directory-entry-flags directory-entry-differs " +
			"directory-trailer-segment directory-start-segment directory-count directory-count-last " +
			"directory-size directory-offset"},
	{"The archive holds too many files", "directory-count-wrapped"},
	{"A record is cut in two between the parts of a split archive",
		"entry-header-split directory-entry-split directory-trailer-split"},
	{"File names are not valid",
		"pathname-empty pathname-absolute pathname-empty-segment pathname-control"},
	{"File names may lead to the wrong place on a receiver",
		"pathname-backslash pathname-drive pathname-dot-segment"},
	{"File names clash with each other",
		"pathname-duplicate pathname-case-clash pathname-folder-clash"},
	{"File names have characters beyond ASCII", "pathname-not-ascii"},
	{"File names are marked as UTF-8, a mark that the standard does not have", "flags-utf8"},
	{"The archive holds links in place of files", "symbolic-link"},
	{"Files are locked with a password", "entry-encrypted directory-encrypted"},
	{"Files are marked as locked, although they are not", "entry-not-encrypted"},
	{"Files are marked as folders", "attributes-not-file"},
	{"Files have one name on a desktop, and another on a receiver", "extension-unicode-path"},
	{"Files are compressed by a method that receivers need not read",
		"method-not-supported method-other"},
	{"The content of some files is damaged, or does not match its record",
		"data-crc deflate-data method-data shrink-data shrink-code-width shrink-code-unassigned " +
			"reduce-data implode-data"},
	{"The ZIP tool did not start or end its compressed data properly",
		"deflate-empty deflate-final-block deflate-wrapper deflate-spare-octets data-spare-octets"},
	{"The compressed data takes a form that some receivers may refuse",
		"deflate-incomplete-code deflate-distance-codes deflate-length-258 implode-incomplete-tree " +
			"reduce-follower-index reduce-follower-lone"},
	{"The ZIP tool used flags or extras that the standard reserves",
		"flags-reserved flags-reserved-directory attributes-reserved extension-reserved"},
	{"Extra information about files is malformed",
		"extension-padding extension-overrun extension-os2 extension-ntfs extension-vms " +
			"extension-vms-crc extension-vms-repeated extension-unix extension-patch " +
			"extension-fwkcs extension-fwkcs-md5"},
	{"MIME headers, such as Content-Type, are malformed",
		"mime-identifier mime-too-short mime-marker mime-marker-byte-order mime-length " +
			"mime-name-empty mime-value-empty mime-terminated mime-name-utf8 mime-value-utf8 " +
			"mime-name-token mime-value-control"},
	{"MIME headers, such as Content-Type, are repeated or disagree", "mime-duplicate mime-conflict"},
}

// shippedCauses is the same for the rules of the shipped profiles.
var shippedCauses = [...]causeTitle{
	{"Files have no Content-Type", "content-type-required"},
	{"A Content-Type is not valid", "content-type-valid"},
	{"File names have spaces or other characters that are not allowed", "pathname-portable"},
	{"File names are too long", "pathname-length"},
	{"The archive holds files that a desktop left behind", "desktop-litter"},
	{"The archive holds files of a version control system", "stray-version-control"},
	{"The archive seems to hold passwords or keys", "stray-secret"},
	{"The archive seems to hold backups or an editor's files", "stray-backup"},
	{"The archive holds another archive", "stray-archive"},
	{"Files are not what their type says", "content-type-mismatch"},
	{"XML files are not well-formed", "markup-malformed"},
	{"Links lead to files that are not in the archive", "link-missing"},
}

// plainCause returns the title of a finding's cause, or "" if it has none.
func plainCause(f *Finding) string {
	titles := plainCauses[:]
	if f.Source == FromProfile {
		titles = shippedCauses[:]
	}
	for _, c := range titles {
		if strings.Contains(c.rules, f.Rule) && slices.Contains(strings.Fields(c.rules), f.Rule) {
			return c.title
		}
	}
	return ""
}

// title says in a line what is wrong when a finding's rule fails.
func (f *Finding) title() string {
	if title := plainCause(f); title != "" {
		return title
	}
	return capital(abridge(strings.TrimSuffix(f.Message, "."), 300))
}

// title says in a few words what kept something from being checked. The message may be a
// long list of files or rules.
func (u *Unchecked) title() string {
	switch u.Reason {
	case "no-password":
		return "The archive needs a password"
	case "wrong-password":
		return "The password does not open the archive"
	case "missing-segment":
		return "Parts of a split archive are missing"
	case "decoded-limit", "entry-limit", "input-limit", "content-limit":
		return "The archive is too large to be checked whole"
	case "other-cipher":
		return "Files are encrypted in a way that cannot be checked"
	case "no-decoder":
		return "Files are compressed in a way that cannot be checked"
	case "cut-short", "no-crc", "overlap", "recovery-limit", "not-shown-empty", "two-readings":
		return "Damage keeps some files from being checked"
	case "rule-error", "rule-not-checked":
		return "Some rules could not be checked"
	}
	return "Part of the archive could not be checked"
}
