package watch

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

func TestLedgerDescribesTheArchiveAsItArrived(t *testing.T) {
	s, octets := newSite(t), archive("d/", "d/a")
	s.deliver("acme/x.zip", octets)
	check(s.once(Options{Fix: true, Now: func() time.Time { return time.Unix(1e9, 0) }}, nil))
	a := s.ledgerArchives()[0]
	if !a.Brief || a.Accepted || a.Path != "acme/x.zip" || a.Size != int64(len(octets)) ||
		a.Findings[0].Rule != "pathname-folder" || a.Findings[0].Action != reports.ActionMend {
		t.Errorf("the archive is %+v", a)
	}
	if d := a.Delivery; d.Time != "2001-09-09T01:46:40Z" || d.Outcome != reports.OutcomeMended ||
		d.SHA256 != must(hashFile(t.Context(), filepath.Join(s.output, d.Path))) || d.Changes[0].Pathname != "d/" {
		t.Errorf("the delivery is %+v", d)
	}
}

// Each way to rotate the ledger is tried at each step, both while the process runs and while it is dead.
func TestRotationAtEachStep(t *testing.T) {
	var elsewhere []byte
	rotations := map[string]func(ledger string){
		"rename": func(ledger string) { check(os.Rename(ledger, ledger+".1")) },
		"copy and empty": func(ledger string) {
			check(os.WriteFile(ledger+".1", must(os.ReadFile(ledger)), 0o666))
			check(os.Truncate(ledger, 0))
		},
	}
	for name, rotate := range rotations {
		for _, dies := range []bool{false, true} {
			t.Run(fmt.Sprint(name, dies), func(t *testing.T) {
				atEachStep(t, Options{}, deliverAfterAnother, func(s *site) {
					if rotate(filepath.Join(s.output, ledgerName)); dies {
						panic(crash)
					}
				}, func(s *site) {
					check(s.once(Options{}, nil))
					s.wantLedger("accepted x.zip accepted/x.zip", "rejected old.zip rejected/old.zip")
				})
			})
		}
	}
	t.Run("read and delete", func(t *testing.T) {
		if bootID() == "" {
			t.Skip("this system does not tell whether it has been restarted")
		}
		atEachStep(t, Options{}, deliverAfterAnother, func(s *site) {
			elsewhere = must(os.ReadFile(filepath.Join(s.output, ledgerName)))
			check(os.Remove(filepath.Join(s.output, ledgerName)))
			panic(crash)
		}, func(s *site) {
			check(s.once(Options{}, nil))
			check(os.WriteFile(filepath.Join(s.output, ledgerName+".1"), elsewhere, 0o666))
			s.wantLedger("accepted x.zip accepted/x.zip", "rejected old.zip rejected/old.zip")
		})
	})
}

func deliverAfterAnother(s *site) {
	s.deliver("old.zip", []byte("junk"))
	check(s.once(Options{}, nil))
	s.deliver("x.zip", archive("a"))
}

func TestTornLineIsWrittenAgain(t *testing.T) {
	for _, lost := range []int64{1, 200} {
		s := newSite(t)
		deliverAfterAnother(s)
		ledger := filepath.Join(s.output, ledgerName)
		func() {
			defer func() { _ = recover() }()
			_ = s.once(Options{}, func() {
				if strings.Contains(string(must(os.ReadFile(ledger))), "x.zip") {
					panic(crash)
				}
			})
		}()
		// The kill came within the write, so the job has no note that it was done.
		job := filepath.Dir(must(filepath.Glob(filepath.Join(s.output, workFolder, "*", writtenMark)))[0])
		check(os.Rename(filepath.Join(job, writtenMark), filepath.Join(job, triedMark)))
		check(os.Truncate(ledger, must(os.Stat(ledger)).Size()-lost))
		check(os.WriteFile(filepath.Join(s.output, "deliveries.html"), []byte("<p>no line end"), 0o666))
		check(os.Rename(ledger, ledger+".1"))
		check(s.once(Options{}, nil))
		s.wantLedger("accepted x.zip accepted/x.zip", "rejected old.zip rejected/old.zip")
		if page := tree(s.output)["deliveries.html"]; string(page) != "<p>no line end" {
			t.Errorf("a file beside the ledger was cut to %q", page)
		}
	}
}

// The real logrotate, with no option for hard links, is run at each step.
func TestLogrotateAtEachStep(t *testing.T) {
	reporttest.Tool(t, "logrotate")
	atEachStep(t, Options{}, deliverAfterAnother, func(s *site) {
		ledger, config := filepath.Join(s.output, ledgerName), filepath.Join(t.TempDir(), "config")
		check(os.WriteFile(config, fmt.Appendf(nil, "%q {\nrotate 9\n}\n", ledger), 0o600))
		said, err := exec.CommandContext(t.Context(), "logrotate", "--force", "--state", config+".state", config).CombinedOutput()
		if err != nil || !must(exists(ledger+".1")) {
			t.Errorf("the ledger was not rotated: %v: %s", err, said)
		}
	}, func(s *site) {
		s.wantLedger("accepted x.zip accepted/x.zip", "rejected old.zip rejected/old.zip")
	})
}
