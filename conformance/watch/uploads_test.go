package watch

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// startUpload returns an open file in the inbox that holds the octets so far.
func (s *site) startUpload(name string, octets []byte) *os.File {
	upload := must(os.Create(filepath.Join(s.inbox, name)))
	s.Cleanup(func() { _ = upload.Close() })
	must(upload.Write(octets))
	return upload
}

func skipUnlessWritersShow(t *testing.T) {
	if s := newSite(t); writersOf(s.startUpload("probe", nil).Name()) != someWriter {
		t.Skip("this system does not tell who writes a file")
	}
}

func TestOpenFileIsLeftAloneThoughSoundForTheMoment(t *testing.T) {
	skipUnlessWritersShow(t)
	s, whole := newSite(t), archive("a", "b")
	upload := s.startUpload("x.zip", archive("a"))
	check(s.once(Options{}, nil))
	s.want("", "x.zip")

	must(upload.WriteAt(whole, 0))
	withoutForks(func() { check(upload.Close()) })
	check(s.once(Options{}, nil))
	if !bytes.Equal(s.sorted(acceptedFolder)["x.zip"], whole) {
		t.Errorf("the whole upload is not accepted: %v", s.events)
	}
	s.wantLedger("accepted x.zip accepted/x.zip")
}

func TestWriterThatComesAtEachStep(t *testing.T) {
	skipUnlessWritersShow(t)
	var upload *os.File
	whole := archive("a", "b")
	atEachStep(t, Options{}, func(s *site) { s.deliver("x.zip", archive("a")) }, func(s *site) {
		upload, _ = os.OpenFile(filepath.Join(s.inbox, "x.zip"), os.O_WRONLY, 0) // nil once it has been taken
	}, func(s *site) {
		if upload == nil {
			return
		}
		must(upload.WriteAt(whole, 0))
		withoutForks(func() { check(upload.Close()) })
		check(s.once(Options{}, nil))
		if s.checkAccepted(); s.copies(whole) != 1 {
			t.Errorf("there are %d copies of the whole upload", s.copies(whole))
		}
	})
}

func TestInputIsMovedWhereAWriterCannotBeRuledOut(t *testing.T) {
	whole := archive("a", "b")
	for folder, soFar := range map[string][]byte{
		rejectedFolder: make([]byte, len(whole)), originalsFolder: archive("a"),
	} {
		s := newSite(t)
		s.askWriters = blind
		upload := s.startUpload("x.zip", soFar)
		check(s.once(Options{}, nil))
		must(upload.WriteAt(whole, 0))
		s.want("", "")
		s.checkAccepted()
		if !bytes.Equal(s.sorted(folder)["x.zip"], whole) {
			t.Errorf("the whole upload is not in %s", folder)
		}
	}
}

func TestInputIsKeptOnItsOwnFileSystem(t *testing.T) {
	s, whole := newSite(t), archive("a", "b")
	s.inbox, s.askWriters = newFolderIn(otherFileSystem(t)), blind
	upload := s.startUpload("x.zip", whole[:40])
	s.deliver("y.zip", archive("y"))
	check(s.once(Options{}, nil))
	must(upload.WriteAt(whole, 0))
	check(s.once(Options{}, nil))
	if s.copies(whole) != 1 || s.copies(archive("y")) != 2 {
		t.Fatalf("the inputs are not kept: %v", s.events)
	}

	for _, folder := range must(filepath.Glob(filepath.Join(s.inbox, keptFolder, "*"))) {
		check(os.Chtimes(folder, time.Time{}, time.Now().Add(-keptFor)))
	}
	check(s.once(Options{}, nil))
	last := s.events[len(s.events)-1]
	if s.copies(whole) != 1 || s.copies(archive("y")) != 1 || !strings.Contains(last.Detail, "written to after") {
		t.Errorf("only the input that changed is to stay, and be logged: %v", s.events)
	}
}

func TestWriteThatKeepsSizeAndTimeIsSeen(t *testing.T) {
	s, whole, still := newSite(t), archive("a"), time.Unix(315619200, 0)
	w := &watcher{Options: Options{Settle: time.Hour}, checkpoint: func() {}}
	defer must(w.open(s.inbox, s.output)).release()
	path := filepath.Join(s.inbox, "x.zip")
	write := func(octets []byte) int64 {
		s.deliver("x.zip", octets)
		check(os.Chtimes(path, still, still))
		return changeTime(must(os.Stat(path)))
	}
	first := write(make([]byte, len(whole)))
	if first == 0 {
		t.Skip("this system has no change time")
	}
	w.round(t.Context())
	w.inbox.files["x.zip"].changed = time.Now().Add(-time.Hour)
	for write(append(whole[:40:40], make([]byte, len(whole)-40)...)) == first {
		time.Sleep(time.Millisecond) // the file system's clock is coarse
	}
	w.round(t.Context())
	s.want("", "x.zip")
}

func TestCheckpointHoldsBackItsFileUpToTheLimit(t *testing.T) {
	s := newSite(t)
	first, last := split()
	for name, octets := range map[string][]byte{
		"a.zip": archive("a"), "a.zip.aspx": nil, "b.zip": nil, "b.zip.aria2": nil,
		"c.zip": last, "c.z01": first, "c.z01.aspera-ckpt": nil, "page.aspx": nil,
		"a.mxf": nil, "a.mxf.aria2": nil, "d.zip.partial.aspx": nil,
	} {
		s.deliver(name, octets)
	}
	check(s.once(Options{SegmentWait: time.Hour}, nil))
	s.wantLedger()
	if log := fmt.Sprint(s.events); len(s.events) != 5 || !strings.Contains(log, "b.zip.aria2 beside it") {
		t.Errorf("the log is %s", log)
	}

	check(os.Remove(filepath.Join(s.inbox, "a.zip.aspx")))
	check(s.once(Options{SegmentWait: time.Hour}, nil))
	s.want(acceptedFolder, "a.zip")
	check(s.once(Options{SegmentWait: 1, All: true}, nil))
	s.want(acceptedFolder, "a.zip c.z01 c.zip")
	s.want("", "a.mxf.aria2 b.zip.aria2 c.z01.aspera-ckpt d.zip.partial.aspx")
}

func TestWithdrawnArchivesStayWithdrawn(t *testing.T) {
	s := newSite(t)
	for _, folder := range []string{"#recycle", "@Recycle", "$RECYCLE.BIN/S-1", "$Recycle.Bin", "~snapshot", "acme/@eaDir", "recycle"} {
		s.deliver(folder+"/x.zip", archive("a"))
	}
	check(s.once(Options{}, nil))
	s.want(acceptedFolder, "recycle/x.zip")
}

func TestWorkFilesAreLeftAlone(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	names := []string{
		"#chkpt_file#a.zip", "#work_file#a.zip", "#work_file#folder/b.zip", ".in.c.zip", "d.zip.download/d.zip",
		"e.zip._COPYING_", "f.zip.lftp-pget-status", "g.zip_.gstmp", "~$h.zip", "~syncthing~i.zip",
	}
	for _, name := range names {
		s.deliver(name, archive("a")[:40])
	}
	s.deliver("#news#promo.zip", archive("a"))
	check(s.once(Options{All: true, SegmentWait: time.Hour}, nil))
	s.want("", strings.Join(names, " "))
	if len(s.events) != 1 || s.events[0].Outcome != Accepted {
		t.Errorf("the log is %v", s.events)
	}

	check(s.once(Options{SegmentWait: 1}, nil))
	s.want("", strings.Join(names, " "))
	if log := fmt.Sprint(s.events); !strings.Contains(log, "ignored #work_file#a.zip") {
		t.Errorf("a work file that was left behind is not logged: %s", log)
	}
}

func TestWhatEachSideFileHoldsBack(t *testing.T) {
	t.Parallel()
	whole := archive("a", "b", "c")
	holed := bytes.Clone(whole)
	clear(holed[31:62]) // the second entry has not come
	const everything, unfinished, nothing = "cut.zip empty.zip holed.zip whole.zip", "cut.zip empty.zip holed.zip", ""
	for pattern, held := range map[string]string{
		"%s.zip.lftp-pget-status": everything, "#chkpt_file#%s.zip": everything,
		"%s.zip.st": everything, ".%s.zip.lock": everything,
		"%s.zip.state-of-a-new-tool": unfinished, "%s.zip_journal": unfinished,
		"%s.x7Qz.zip.part": unfinished, "%s.zip.x7Qz.partial": unfinished, "#work_file#%s.zip": unfinished,
		"%s.zip.sha256": nothing, "._%s.zip": nothing, "%s.mp4": nothing, "%s-2.zip.part": nothing,
	} {
		t.Run(pattern, func(t *testing.T) {
			t.Parallel()
			s := newSite(t)
			for stem, octets := range map[string][]byte{"whole": whole, "cut": whole[:40], "holed": holed, "empty": nil} {
				s.deliver(stem+".zip", octets)
				s.deliver(fmt.Sprintf(pattern, stem), nil)
			}
			check(s.once(Options{SegmentWait: time.Hour}, nil))
			var waiting []string
			for _, e := range s.events {
				if e.Outcome == Waiting {
					waiting = append(waiting, e.Name)
				}
			}
			if strings.Join(waiting, " ") != held || len(s.ledger()) != 4-len(waiting) {
				t.Errorf("%q are to wait, but the log is %v", held, s.events)
			}
		})
	}
}

// Linux's NFS server grants a lease on a file that a client is still to finish.
func TestInputThatLooksCutShortIsKeptWhateverTheLeaseSays(t *testing.T) {
	t.Parallel()
	whole := archive("a", "b", "c")
	holed := bytes.Clone(whole)
	clear(holed[31:62])
	for name, soFar := range map[string][]byte{
		"empty": nil, "cut": whole[:40], "cut in the trailer": whole[:len(whole)-2],
		"sized first": make([]byte, len(whole)), "holed": holed,
	} {
		s := newSite(t)
		s.askWriters = func(string) writers { return noWriter }
		upload := s.startUpload("x.zip", soFar)
		check(s.once(Options{Fix: true}, nil))
		if must(upload.WriteAt(whole, 0)); s.copies(whole) == 0 {
			t.Errorf("%s: the rest of the upload is lost: %v", name, s.events)
		}
	}
}
