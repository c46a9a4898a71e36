package watch

import (
	"archive/zip"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/dasecheck/dasecheck/reports"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// archive returns an archive of empty entries. One named as a folder makes it nonconformant.
func archive(names ...string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range names {
		must(w.CreateRaw(&zip.FileHeader{Name: name, ModifiedDate: 0x21})) //nolint:staticcheck // Modified adds an extension
	}
	check(w.Close())
	return b.Bytes()
}

// split returns a sound archive in two segments, the second of which is the directory.
func split() (first, last []byte) {
	whole := archive("a")
	at := bytes.Index(whole, []byte("PK\x01\x02"))
	trailer := whole[len(whole)-22:]
	trailer[4], trailer[6] = 1, 1 // the segments of the trailer and the directory
	clear(trailer[16:20])         // dtOffset
	return whole[:at], whole[at:]
}

// site is an inbox and an output folder.
type site struct {
	testing.TB
	ctx           context.Context
	inbox, output string
	events        []Event
	askWriters    func(string) writers
	noInboxLock   bool
}

func newSite(t testing.TB) *site {
	s := &site{TB: t, ctx: t.Context(), inbox: filepath.Join(t.TempDir(), "in"), output: t.TempDir()}
	check(os.Mkdir(s.inbox, 0o777))
	return s
}

func (s *site) deliver(name string, octets []byte) {
	path := filepath.Join(s.inbox, name)
	check(os.MkdirAll(filepath.Dir(path), 0o777))
	withoutForks(func() { check(os.WriteFile(path, octets, 0o666)) })
}

// withoutForks keeps other tests from starting a child meanwhile. For a moment the child would share
// a file that is open for writing, which then looks like an upload, and cannot be run.
func withoutForks(write func()) {
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	write()
}

// once empties the inbox, and calls checkpoint between the steps.
func (s *site) once(o Options, checkpoint func()) error {
	o.Once, o.Poll, o.Log = true, 1, func(e Event) { s.events = append(s.events, e) }
	if checkpoint == nil {
		checkpoint = func() {}
	}
	w := &watcher{Options: o, checkpoint: checkpoint, askWriters: s.askWriters, noInboxLock: s.noInboxLock}
	return w.run(s.ctx, s.inbox, s.output)
}

// blind answers as a share does, where the system does not tell who is writing a file.
func blind(string) writers { return writersUnknown }

// tree returns the files below a folder, by their paths within it.
func tree(folder string) map[string][]byte {
	files := map[string][]byte{}
	check(filepath.WalkDir(folder+string(filepath.Separator), func(path string, item fs.DirEntry, err error) error {
		if err == nil && item.Type().IsRegular() {
			files[filepath.ToSlash(must(filepath.Rel(folder, path)))] = must(os.ReadFile(path))
		}
		return err
	}))
	return files
}

func (s *site) sorted(folder string) map[string][]byte { return tree(filepath.Join(s.output, folder)) }

// want checks the names of the files in a folder of the output, or with "" in the inbox.
func (s *site) want(folder, names string) {
	s.Helper()
	files := tree(s.inbox)
	if folder != "" {
		files = s.sorted(folder)
	}
	if got := strings.Join(slices.Sorted(maps.Keys(files)), " "); got != names {
		s.Errorf("%q holds %q, not %q; the log is %v", folder, got, names, s.events)
	}
}

// copies counts the files in the inbox and the sorted folders that have the octets.
func (s *site) copies(octets []byte) (n int) {
	for _, files := range []map[string][]byte{
		tree(s.inbox), s.sorted(acceptedFolder), s.sorted(rejectedFolder), s.sorted(originalsFolder), s.sorted(supersededFolder),
	} {
		for _, got := range files {
			if bytes.Equal(got, octets) {
				n++
			}
		}
	}
	return n
}

// checkAccepted checks that each accepted archive has a report that accepts those very octets.
func (s *site) checkAccepted() {
	s.Helper()
	for name, octets := range s.sorted(acceptedFolder) {
		if !strings.HasSuffix(name, ".zip") {
			continue
		}
		stored := must(os.ReadFile(filepath.Join(s.output, reportsFolder, name+jsonEnding)))
		a, sum := must(reports.Read(bytes.NewReader(stored))).Archives[0], sha256.Sum256(octets)
		if !a.Accepted || a.SHA256 != hex.EncodeToString(sum[:]) || a.Path != name {
			s.Errorf("the report on %s is of %s, with the hash %s; accepted is %t", name, a.Path, a.SHA256, a.Accepted)
		}
	}
}

// ledger returns the deliveries in the ledger and its rotated files, as "outcome name path".
func (s *site) ledger() (lines []string) {
	for _, a := range s.ledgerArchives() {
		lines = append(lines, fmt.Sprint(a.Delivery.Outcome, " ", a.Delivery.Name, " ", a.Delivery.Path))
	}
	slices.Sort(lines)
	return lines
}

func (s *site) ledgerArchives() (archives []reports.Archive) {
	for _, path := range must(filepath.Glob(filepath.Join(s.output, ledgerName+"*"))) {
		for line := range bytes.Lines(must(os.ReadFile(path))) {
			if !bytes.HasSuffix(line, []byte("\n")) {
				s.Errorf("%s ends in the torn line %q", path, line)
			}
			archives = append(archives, must(reports.Read(bytes.NewReader(line))).Archives...)
		}
	}
	return archives
}

func (s *site) wantLedger(lines ...string) {
	s.Helper()
	if got := s.ledger(); !slices.Equal(got, lines) {
		s.Errorf("the ledger has %q, not %q", got, lines)
	}
}

func newFolderIn(parent string) string { return must(os.MkdirTemp(parent, "")) }

// otherFileSystem returns a folder that a rename cannot reach from the test's own.
func otherFileSystem(t *testing.T) string {
	t.Helper()
	folder, err := os.MkdirTemp("/dev/shm", "watch") //nolint:usetesting // t.TempDir is on the first file system
	if err != nil {
		t.Skip("there is no second file system to use:", err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	if os.Rename(t.TempDir(), filepath.Join(folder, "probe")) == nil {
		t.Skip("/dev/shm is on the same file system as the test's folders")
	}
	return folder
}
