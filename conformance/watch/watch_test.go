package watch

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/reports"
)

func TestSorting(t *testing.T) {
	s := newSite(t)
	long := strings.Repeat("n", 251) + ".zip"
	for _, name := range []string{"good.zip", "acme/app.JAR", long, "x.zip.part", ".x.zip", ".hidden/x.zip", "notes.txt"} {
		s.deliver(name, archive("a"))
	}
	s.deliver("folders.zip", archive("d/", "d/a"))
	s.deliver("junk.zip", []byte("junk"))
	check(s.once(Options{Fix: true}, nil))

	s.want("", ".hidden/x.zip .x.zip notes.txt x.zip.part")
	s.want(acceptedFolder, "acme/app.JAR folders.zip good.zip "+long[8:])
	s.want(rejectedFolder, "junk.zip")
	s.want(originalsFolder, "folders.zip")
	s.want(workFolder, "lock")
	s.checkAccepted()
	if got := s.sorted(reportsFolder); len(got) != 5*2+2 || !bytes.Contains(got["folders.zip.fix.txt"], []byte("d/: dropped")) {
		t.Errorf("there are %d reports, and the changes are %q", len(got), got["folders.zip.fix.txt"])
	}
	if len(s.events) != 6 {
		t.Errorf("the log is %v", s.events)
	}
}

func TestJournalKeepsNamesThatAreNotUTF8(t *testing.T) {
	written := &job{folder: t.TempDir()}
	written.send(inputCopy, acceptedFolder, "caf\xe9.zip")
	check(written.draftJournal())
	read := &job{folder: written.folder}
	if check(read.readJournal(draftName)); read.Moves[0] != written.Moves[0] {
		t.Errorf("%q was read as %q", written.Moves[0].To, read.Moves[0].To)
	}
}

func TestMendedArchiveMustPassFailOn(t *testing.T) {
	s := newSite(t)
	s.deliver("x.zip", archive("d/", "a", "A"))
	o := Options{Fix: true}
	o.Validation.FailOn = reports.Warning
	check(s.once(o, nil))
	s.want(acceptedFolder, "")
	s.want(rejectedFolder, "x.zip")
}

func TestNameThatComesAgain(t *testing.T) {
	s := newSite(t)
	for i, octets := range [][]byte{archive("a"), []byte("junk"), archive("b"), archive("c"), archive("c")} {
		s.deliver("x.zip", octets)
		check(s.once(Options{}, nil))
		if i == 0 { // playout takes it away, and its report still holds the name
			check(os.Remove(filepath.Join(s.output, acceptedFolder, "x.zip")))
		}
	}
	s.want(acceptedFolder, "x-3.zip x-4.zip x-5.zip")
	s.want(rejectedFolder, "x-2.zip")
	s.checkAccepted()
}

func TestSegments(t *testing.T) {
	s := newSite(t)
	first, last := split()
	s.deliver("x.zip", last)
	s.deliver("y.z01", first)
	check(s.once(Options{}, nil))
	s.want("", "x.zip y.z01")
	if len(s.events) != 2 || s.events[0].Outcome != Waiting || s.events[1].Outcome != Waiting {
		t.Errorf("the log is %v", s.events)
	}

	s.deliver("x.z01", first)
	s.deliver("y.zip", archive("whole")) // so y.z01 is none of its own
	check(s.once(Options{}, nil))
	s.want(acceptedFolder, "x.z01 x.zip y.zip")

	s.deliver("x.zip", last)
	s.deliver("x.z01", first)
	s.deliver("z.zip", last)
	s.deliver("slow.z01", first)
	s.deliver("slow.zip.part", nil)
	check(s.once(Options{SegmentWait: 1}, nil))
	s.want(acceptedFolder, "x-2.z01 x-2.zip x.z01 x.zip y.zip")
	s.want(rejectedFolder, "y.z01 z.zip")
	s.want("", "slow.z01 slow.zip.part")
}

// atEachStep has meddle called at the first checkpoint, then in a new site at
// the second, and so on until the run has no more.
func atEachStep(t *testing.T, o Options, setUp func(*site), meddle func(*site), verify func(*site)) {
	t.Parallel() // most of the time goes in waiting for the disk
	t.Helper()
	for step, reached := 1, true; reached && !t.Failed(); step++ {
		s, count := newSite(t), 0
		setUp(s)
		func() {
			defer func() {
				if r := recover(); r != nil && r != crash {
					panic(r)
				}
			}()
			check(s.once(o, func() {
				if count++; count == step {
					meddle(s)
				}
			}))
		}()
		if reached = count >= step; reached {
			verify(s)
		} else if step < 10 {
			t.Errorf("there are only %d steps", count)
		}
		if t.Failed() {
			t.Log("that was at step", step)
		}
	}
}

const crash = "crash"

func TestCrashAtEachStep(t *testing.T) {
	first, last := split()
	inputs := map[string][]byte{"m.zip": archive("d/", "d/a"), "s.z01": first, "s.zip": last}
	run := func(t *testing.T, prepare func(*site)) {
		atEachStep(t, Options{Fix: true}, func(s *site) {
			prepare(s)
			for name, octets := range inputs {
				s.deliver(name, octets)
			}
		}, func(*site) { panic(crash) }, func(s *site) {
			for name, octets := range inputs {
				if s.copies(octets) == 0 {
					t.Errorf("%s is lost", name)
				}
			}
			s.checkAccepted()
			check(s.once(Options{Fix: true}, nil))
			s.want("", "")
			s.want(acceptedFolder, "m.zip s.z01 s.zip")
			s.want(originalsFolder, "m.zip")
			s.want(reportsFolder, "m.zip.fix.txt m.zip.html m.zip.json s.zip.html s.zip.json")
			s.want(workFolder, "lock")
			s.wantLedger("accepted s.zip accepted/s.zip", "mended m.zip accepted/m.zip")
		})
	}
	t.Run("one file system", func(t *testing.T) { run(t, func(*site) {}) })
	t.Run("inbox and accepted on another", func(t *testing.T) {
		other := otherFileSystem(t)
		run(t, func(s *site) {
			s.inbox = newFolderIn(other)
			check(os.Symlink(newFolderIn(other), filepath.Join(s.output, acceptedFolder)))
		})
	})
}

// The second upload has the size and time of the first, so only its octets tell it apart.
func TestUploadOverAnArchiveAtEachStep(t *testing.T) {
	old, fresh, when := archive("a"), archive("b"), time.Unix(1e9, 0)
	upload := func(s *site, octets []byte) {
		s.deliver("x.zip", octets)
		check(os.Chtimes(filepath.Join(s.inbox, "x.zip"), when, when))
	}
	atEachStep(t, Options{Fix: true}, func(s *site) { upload(s, old) }, func(s *site) { upload(s, fresh) }, func(s *site) {
		check(s.once(Options{}, nil)) // a single run may leave a file that it has seen change
		s.want("", "")
		s.checkAccepted()
		if s.copies(fresh) != 1 {
			t.Errorf("there are %d copies of the second upload", s.copies(fresh))
		}
	})
}

func TestNameTakenAtEachStep(t *testing.T) {
	theirs := []byte("put here by someone else")
	atEachStep(t, Options{Fix: true}, func(s *site) { s.deliver("x.zip", archive("a")) }, func(s *site) {
		path := filepath.Join(s.output, acceptedFolder, "x.zip")
		if !must(exists(path)) {
			check(os.WriteFile(path, theirs, 0o666))
			t.Cleanup(func() {
				if !bytes.Equal(must(os.ReadFile(path)), theirs) {
					t.Error("a file was replaced")
				}
			})
		}
	}, func(s *site) {
		if s.want("", ""); s.copies(archive("a")) != 1 {
			t.Errorf("the archive is not there just once: %v", s.events)
		}
		if lines, made := s.ledger(), s.sorted(reportsFolder); len(lines) != 1 || len(made) != 2 {
			t.Errorf("the ledger has %q, and there are %d reports", lines, len(made))
		}
	})
}

func TestBlockedArchiveHoldsUpNoOther(t *testing.T) {
	s := newSite(t)
	obstacle := filepath.Join(s.output, acceptedFolder, "acme")
	check(makeFolder(filepath.Dir(obstacle)))
	if err := os.Symlink("unmounted/share", obstacle); err != nil {
		t.Skip(err)
	}
	s.deliver("acme/x.zip", archive("a"))
	s.deliver("y.zip", archive("b"))
	if err := s.once(Options{}, nil); err == nil || !strings.Contains(fmt.Sprint(s.events), "failed acme/x.zip") {
		t.Errorf("the error is %v, and the log is %v", err, s.events)
	}
	if _, stays := tree(s.inbox)["acme/x.zip"]; !stays || s.copies(archive("b")) != 1 {
		t.Errorf("only the blocked archive is to stay: %v", s.events)
	}

	check(os.Remove(obstacle))
	check(s.once(Options{}, nil))
	s.want("", "")
	s.want(acceptedFolder, "acme/x.zip y.zip")
}

func TestFolderNamedLikeASortedFile(t *testing.T) {
	for _, keepNames := range []bool{false, true} {
		s := newSite(t)
		for _, name := range []string{"a.zip", "a.zip/b.zip", "a.zip/c.zip", "a.zip.json/d.zip", "a-2.zip"} {
			s.deliver(name, archive(name))
			check(s.once(Options{KeepNames: keepNames}, nil))
		}
		s.want("", "")
		s.want(acceptedFolder, "a-2-2.zip a-2.zip/b.zip a-2.zip/c.zip a.zip a.zip-2.json/d.zip")
		s.checkAccepted()
	}
}

func TestSettling(t *testing.T) {
	s := newSite(t)
	w := &watcher{Options: Options{Settle: time.Hour}, checkpoint: func() {}}
	defer must(w.open(s.inbox, s.output)).release()
	anHourPasses := func() {
		for _, f := range w.inbox.files {
			f.changed = f.changed.Add(-time.Hour)
		}
	}
	s.deliver("x.zip", archive("a")[:40])
	check(os.Chtimes(filepath.Join(s.inbox, "x.zip"), time.Time{}, time.Unix(1e9, 0))) // an old time proves nothing
	w.round(t.Context())
	anHourPasses()
	s.deliver("x.zip", archive("a"))
	w.round(t.Context())
	s.want("", "x.zip")
	anHourPasses()
	w.round(t.Context())
	s.want(acceptedFolder, "x.zip")

	if err := s.once(Options{}, nil); err == nil || !strings.Contains(err.Error(), "another watch") {
		t.Errorf("a second watch gave %v", err)
	}
}

func TestFoldersWithinEachOther(t *testing.T) {
	s := newSite(t)
	s.output = filepath.Join(s.inbox, "out")
	s.deliver("x.zip", archive("a"))
	check(s.once(Options{}, nil))
	check(s.once(Options{}, nil))
	s.want(acceptedFolder, "x.zip")
	for _, s.inbox = range []string{s.output, filepath.Join(s.output, acceptedFolder), filepath.Join(s.output, "absent")} {
		if err := s.once(Options{}, nil); err == nil {
			t.Errorf("%s was taken for an inbox", s.inbox)
		}
	}
}

func TestLinkIsNotFollowed(t *testing.T) {
	s := newSite(t)
	private := filepath.Join(t.TempDir(), "private.zip")
	check(os.WriteFile(private, archive("a"), 0o666))
	if err := os.Symlink(private, filepath.Join(s.inbox, "x.zip")); err != nil {
		t.Skip(err)
	}
	check(s.once(Options{}, nil))
	if s.want(acceptedFolder, ""); len(s.events) != 1 || s.events[0].Outcome != Ignored {
		t.Errorf("the log is %v", s.events)
	}
}

// BenchmarkTenThousandArchives feeds one run a hundred archives at a time. It
// reports the live heap after the first thousand and after the last, and fails if
// that grew by as much as 32 octets an archive.
func BenchmarkTenThousandArchives(b *testing.B) {
	const total, batch, warm = 10_000, 100, 1000
	kinds := [][]byte{archive("a"), archive("d/", "d/a"), []byte("junk")}
	for b.Loop() {
		s, done, heap := newSite(b), 0, map[int]int64{}
		feed := func() {
			for i := done; i < done+batch; i++ {
				s.deliver(fmt.Sprintf("%d.zip", i), kinds[i%len(kinds)])
			}
		}
		ctx, stop := context.WithCancel(b.Context())
		feed()
		check(Run(ctx, s.inbox, s.output, Options{Fix: true, Poll: time.Millisecond, Log: func(e Event) {
			if e.Path == "" {
				b.Fatal(e)
			}
			if done++; done == warm || done == total {
				heap[done] = liveHeap()
			}
			if done == total {
				stop()
			} else if done%batch == 0 {
				feed()
			}
		}}))
		stop()
		b.ReportMetric(float64(heap[warm])/1024, "KiB-after-1000")
		b.ReportMetric(float64(heap[total])/1024, "KiB-after-10000")
		if growth := heap[total] - heap[warm]; growth >= 32*(total-warm) {
			b.Errorf("the heap grew by %d octets", growth)
		}
	}
}

func liveHeap() int64 {
	runtime.GC()
	runtime.GC() // the second empties the pools
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
