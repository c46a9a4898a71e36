package watch

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
)

// leaveOldJob makes a job as the release without a ledger left it, with that many of its moves done.
// If mended is nil, the input is accepted as it is.
func (s *site) leaveOldJob(name string, input, mended []byte, done int) {
	s.deliver(name, input)
	path := filepath.Join(must(realPath(s.inbox)), name)
	type file struct {
		from, folder, ending string
		octets               []byte
	}
	files, final, original := []file{}, input, ""
	last := file{"input.zip", "accepted", "", input}
	if mended != nil {
		files, final, original = []file{{"input.zip", "originals", "", input}}, mended, "originals/"+name
		last = file{"mended.zip", "accepted", "", mended}
	}
	var report bytes.Buffer
	check(reports.Write(&report, reports.JSON,
		must(conformance.Validate(s.Context(), bytes.NewReader(final), int64(len(final)), conformance.Options{Name: name}))))
	files = append(files, file{"report.json", "reports", ".json", report.Bytes()}, last)

	folder := filepath.Join(s.output, workFolder, "OLDJOBAAAAAA")
	twiceQuoted := func(path string) string { return strconv.Quote(strconv.Quote(path)) }
	var moves []string
	for i, f := range files {
		to, at := filepath.Join(f.folder, name+f.ending), filepath.Join(folder, f.from)
		moves = append(moves, fmt.Sprintf(`{"From":%q,"To":%s}`, f.from, twiceQuoted(to)))
		if i < done {
			at = filepath.Join(s.output, to)
		}
		check(makeFolder(filepath.Dir(at)))
		check(os.WriteFile(at, f.octets, 0o666))
	}
	check(makeFolder(folder))
	check(os.WriteFile(filepath.Join(folder, "journal"), fmt.Appendf(nil,
		`{"Moves":[%s],"Inputs":[{"Path":%s,"Stamp":{"Size":%d,"Modified":%d},"SHA256":"%x"}],`+
			`"Event":{"outcome":"accepted","name":%q,"path":%q,"sha256":"%x","original":%q,"detail":""}}`,
		strings.Join(moves, ","), twiceQuoted(path), len(input), must(os.Stat(path)).ModTime().UnixNano(),
		sha256.Sum256(input), name, "accepted/"+name, sha256.Sum256(final), original), 0o666))
}

func TestJobOfAnEarlierReleaseIsFinished(t *testing.T) {
	for done := range 4 {
		for outcome, mended := range map[string][]byte{"accepted": nil, "mended": archive("d/a")} {
			s, input := newSite(t), archive("d/", "d/a")
			if mended == nil {
				input = archive("a")
			}
			s.leaveOldJob("x.zip", input, mended, done)
			check(s.once(Options{Fix: true}, nil))
			s.want("", "")
			s.want(acceptedFolder, "x.zip")
			s.want(workFolder, "lock")
			s.checkAccepted()
			s.wantLedger(outcome + " x.zip accepted/x.zip")
			if a := s.ledgerArchives()[0]; s.copies(input) != 1 || a.SHA256 != fmt.Sprintf("%x", sha256.Sum256(input)) {
				t.Errorf("%s, after %d moves: there are %d copies, and the line is on %s", outcome, done, s.copies(input), a.SHA256)
			}
		}
	}
}

func TestJobThatAnEarlierReleaseCouldNeverFinish(t *testing.T) {
	s := newSite(t)
	s.deliver("a.zip", archive("a"))
	check(s.once(Options{}, nil))
	s.leaveOldJob("a.zip/b.zip", archive("b"), nil, 1)
	check(s.once(Options{}, nil))
	s.want("", "")
	s.want(acceptedFolder, "a-2.zip/b.zip a.zip")
	s.want(reportsFolder, "a-2.zip/b.zip.html a-2.zip/b.zip.json a.zip.html a.zip.json")
	s.wantLedger("accepted a.zip accepted/a.zip", "accepted a.zip/b.zip accepted/a-2.zip/b.zip")
}

// The first release with a ledger kept a hard link to it, and only its size in the mark.
func TestJobThatPinnedTheLedgerIsFinished(t *testing.T) {
	t.Parallel()
	for _, written := range []bool{false, true} {
		s := newSite(t)
		s.leaveOldJob("x.zip", archive("a"), nil, 2)
		j, ledger := &job{folder: filepath.Join(s.output, workFolder, "OLDJOBAAAAAA")}, filepath.Join(s.output, ledgerName)
		journal := bytes.Replace(must(os.ReadFile(j.path(journalName))), []byte("{"), []byte(`{"Version":1,`), 1)
		line, inLedger, want := "the line\n", "", "the line\n"
		if written {
			inLedger, want = line, ""
		}
		for path, text := range map[string]string{
			j.path(journalName): string(journal), j.path(lineCopy): line, j.path(triedMark): "0", ledger: inLedger,
		} {
			check(os.WriteFile(path, []byte(text), 0o666))
		}
		check(os.Link(ledger, j.path(ledgerPin)))
		check(os.Remove(ledger)) // as rotation may

		check(s.once(Options{}, nil))
		s.want("", "")
		s.want(workFolder, "lock")
		if got := string(tree(s.output)[ledgerName]); got != want {
			t.Errorf("written is %t, and the new ledger has %q", written, got)
		}
	}
}
