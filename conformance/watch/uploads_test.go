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
	check(upload.Close())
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
		check(upload.Close())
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
		s.blind = true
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
	s.inbox, s.blind = newFolderIn(otherFileSystem(t)), true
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
	defer must(w.open(s.inbox, s.output)).Close() //nolint:errcheck // it is only a lock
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
