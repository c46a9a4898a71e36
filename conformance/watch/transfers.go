package watch

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/internal/naming"
)

// This file knows the names that transfer programs and file servers use. A program that is at work
// shows it in one of two ways. It writes a work file, and renames that at the end. Or it writes
// under the final name, and keeps a checkpoint file beside it.

// workPrefix matches a hidden name (".in." is ProFTPD's), the marks of Signiant, such as "#work_file#",
// and that of Syncthing. "~$" is the usual mark on Windows.
var workPrefix = regexp.MustCompile(`(?i)^(\.in\.|\.|#[a-z]+_file#|~syncthing~|~\$)`)

// workEndings are those that transfer programs and browsers give a file until it is whole.
var workEndings = []string{
	".part", ".partial", ".filepart", ".crdownload", ".crswap", ".opdownload", ".download",
	".tmp", ".temp", ".gstmp", ".ffs_tmp", ".aria2__temp", ".!sync", ".!qb", ".!ut",
	".uploading", ".incomplete", ".inprogress", ".writing", "._copying_",
}

// A checkpoint has the name of the file that is being written, and one of these marks.
const checkpointPrefix = "#chkpt_file#" // Signiant

var checkpointEndings = []string{
	".aspx", ".aspera-ckpt", // Aspera
	".aria2", ".lftp-pget-status", ".st", // aria2, lftp and axel
	".lock", ".lck", // scripts
}

// sharedEndings are the checkpoint endings that other files have too, such as a page of ASP.NET.
var sharedEndings = []string{".aspx", ".st", ".lock", ".lck"}

// noteEndings are those of files that describe an archive, and stay beside it for good.
var noteEndings = []string{
	".md5", ".sha1", ".sha256", ".sha512", ".sfv", ".sig", ".asc", ".txt", ".xml", ".json", ".pdf",
	".done", ".ok", ".ready", ".bak", ".old", ".aspera-meta",
}

// systemFolders are where file servers keep what was deleted, earlier versions and previews.
// An archive in one has been withdrawn. They turn up at any depth, since shares can be nested.
var systemFolders = []string{
	"#recycle", "@recycle", "$recycle.bin", "recycler", "network trash folder",
	"~snapshot", "~snapsht", "#snapshot", "@recently-snapshot",
	"@eadir", "system volume information", "lost+found",
}

func isSystemFolder(base string) bool { return slices.Contains(systemFolders, strings.ToLower(base)) }

func endsIn(endings []string, name string) bool {
	return slices.Contains(endings, strings.ToLower(filepath.Ext(name)))
}

// isWorkFile reports whether a file or folder is to get another name when it is whole.
func isWorkFile(base string) bool { return workPrefix.MatchString(base) || endsIn(workEndings, base) }

// checkpointFor returns the file whose transfer a file of this name would record.
func checkpointFor(name string) (written string, isCheckpoint bool) {
	folder, base := filepath.Split(name)
	if n := len(checkpointPrefix); len(base) > n && strings.EqualFold(base[:n], checkpointPrefix) {
		return folder + base[n:], true
	}
	if endsIn(checkpointEndings, base) {
		return folder + strings.TrimPrefix(naming.Stem(base), "."), true
	}
	return "", false
}

// finalStems returns the [stemKey] of each archive that a work file may become. Programs put
// random letters on either side of the ending, as in app.x7Qz.zip.part and app.zip.x7Qz.partial.
func finalStems(name string) (keys []string) {
	folder, base := filepath.Split(name)
	base = base[len(workPrefix.FindString(base)):]
	for base = naming.Stem(base); base != ""; base = naming.Stem(base) {
		keys = append(keys, strings.ToLower(folder+base))
		if filepath.Ext(base) == "" {
			break
		}
	}
	return keys
}

// namedAfter returns the archive or segment whose name is the start of this one, or "". A file
// such as app.zip.state may be the checkpoint of a program that the lists above lack.
func namedAfter(name string) string {
	if endsIn(noteEndings, name) || isPartOfArchive(name) {
		return ""
	}
	for end := len(name) - len(filepath.Base(name)) + 1; end < len(name); end++ {
		if strings.IndexByte(".-_~#", name[end]) >= 0 && isPartOfArchive(name[:end]) {
			return name[:end]
		}
	}
	return ""
}

// isPartOfArchive reports whether the name is that of an archive or of a segment.
func isPartOfArchive(name string) bool {
	return len(conformance.Group([]string{name}, conformance.HasArchiveEnding)) > 0
}

// stemKey is the same for all the files that may belong to one archive.
func stemKey(name string) string { return strings.ToLower(naming.Stem(name)) }
