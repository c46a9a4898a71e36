package extract

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

// headStart writes files while their entries are first decoded, on every core, which
// spares decoding them twice. It takes only what needs no decision: a sound entry with
// a plain name of its own, in a strict archive, going to an empty folder.
//
// It reports no trouble. Whatever it does not write is left to the extractor, which
// meets the same trouble and names it.
type headStart struct {
	path    string
	options *Options

	// takes and written are by entry. They are nil if there is no head start.
	takes, written []bool
	top            *os.File
	// gaveUp says that the file system has no files without a name, or is full.
	gaveUp atomic.Bool

	mutex sync.Mutex
	idle  []*earlyFile
}

// begin is for [conformance.Options.Observe].
func (h *headStart) begin(a *dase.Archive) func(*dase.Entry) content.Observer {
	if !hasNamelessFiles || !a.Strict || len(a.Entries) == 0 || !h.openEmptyFolder() {
		return nil
	}
	h.takes, h.written = plainEntries(a, h.options.HeadersFile), make([]bool, len(a.Entries))
	return h.observe
}

func (h *headStart) openEmptyFolder() bool {
	if os.MkdirAll(h.path, 0o777) != nil { //nolint:gosec // the umask narrows it
		return false
	}
	if h.options.HeadersFile != "" {
		// If the headers file cannot be written, no file is to be.
		trial, err := staged.Create(h.options.HeadersFile, false)
		if err != nil {
			return false
		}
		trial.Discard()
	}
	var err error
	if h.top, err = os.Open(h.path); err != nil {
		return false
	}
	names, _ := h.top.Readdirnames(1) // an empty folder gives io.EOF
	return len(names) == 0
}

// end releases what the workers held.
func (h *headStart) end() {
	for _, f := range h.idle {
		f.cursor.close()
	}
	if h.top != nil {
		_ = h.top.Close() // it was only read
	}
}

func (h *headStart) wrote(e *dase.Entry) bool { return h.written != nil && h.written[e.Index] }

// plainEntries tells which entries a receiver delivers as a file under their very
// pathname, where no other entry or the headers file could want the same place.
func plainEntries(a *dase.Archive, headersFile string) []bool {
	const file, folder, wantedTwice = 1, 2, 4
	places := make(map[string]uint8, len(a.Entries))
	headersName := dase.Fold(filepath.Base(headersFile))
	for _, e := range a.Entries {
		name, _ := fileName(pathnameOf(e)) // an entry with no usable name wants no place
		key := dase.Fold(name)
		switch {
		case namesFolder(pathnameOf(e)):
			places[key] |= folder
		case places[key]&file != 0 || key[strings.LastIndexByte(key, '/')+1:] == headersName:
			places[key] |= file | wantedTwice
		default:
			places[key] |= file
		}
		for above, _ := split(key); above != "" && places[above]&folder == 0; above, _ = split(above) {
			places[above] |= folder
		}
	}
	plain := make([]bool, len(a.Entries))
	for i, e := range a.Entries {
		key := dase.Fold(e.Header.Pathname)
		plain[i] = isPlain(e) && places[key] == file
		for above, _ := split(key); plain[i] && above != ""; above, _ = split(above) {
			plain[i] = places[above] == folder
		}
	}
	return plain
}

func isPlain(e *dase.Entry) bool {
	pathname := e.Header.Pathname
	name, err := fileName(pathname)
	// A file system may take two spellings outside ASCII for one name.
	isASCII := !strings.ContainsFunc(pathname, func(r rune) bool { return r > '~' })
	hasOneMethod := e.Listing.Method == e.Header.Method
	return err == nil && name == pathname && isASCII && hasOneMethod && codec.Method(e.Header.Method).Standard()
}

func (h *headStart) observe(e *dase.Entry) content.Observer {
	if !h.takes[e.Index] || h.written[e.Index] || h.gaveUp.Load() {
		return nil
	}
	file, err := createNameless(h.top)
	if err != nil {
		h.gaveUp.Store(true)
		return nil
	}
	f := h.take()
	f.entry, f.file, f.failed = e, file, false
	return f
}

// take gives a worker an idle earlyFile, which is likely to be in the right subfolder.
func (h *headStart) take() *earlyFile {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if last := len(h.idle) - 1; last >= 0 {
		f := h.idle[last]
		h.idle = h.idle[:last]
		return f
	}
	return &earlyFile{headStart: h}
}

// earlyFile is a file that has no name until its content is verified, so that even a
// process that is killed leaves no part of it.
type earlyFile struct {
	*headStart
	cursor folderCursor
	entry  *dase.Entry
	file   namelessFile
	failed bool
}

// Write hides its errors, since they would end the examination.
func (f *earlyFile) Write(p []byte) (int, error) {
	f.failed = f.failed || f.file.write(p) != nil
	return len(p), nil
}

func (f *earlyFile) End(verified bool) {
	subfolder, base := split(f.entry.Header.Pathname)
	named := verified && !f.failed && f.cursor.enter(f.top, subfolder) == nil &&
		f.file.name(&f.cursor, base, modified(f.entry)) == nil
	// Some file systems report a failed write only now.
	if err := f.file.close(); err != nil && named {
		f.cursor.remove(base)
	} else if named {
		f.written[f.entry.Index] = true
	}

	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.idle = append(f.idle, f)
}
