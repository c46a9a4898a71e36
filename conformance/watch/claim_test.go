package watch

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// rival returns a site with the same inbox and another output, and has neither lock the inbox.
func (s *site) rival() *site {
	s.noInboxLock = true
	return &site{TB: s.TB, ctx: s.ctx, inbox: s.inbox, output: s.TempDir(), noInboxLock: true}
}

func TestSecondWatcherOnAnInboxIsRefused(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("a folder cannot be locked")
	}
	s := newSite(t)
	first := must(new(watcher).open(s.inbox, t.TempDir()))
	if err := s.once(Options{}, nil); err == nil || !strings.Contains(err.Error(), "another watch is using the inbox") {
		t.Errorf("the second watcher gave %v", err)
	}
	first.release()
	check(s.once(Options{}, nil))
}

// The rival does a whole run at each step of the first watcher, which goes on, or dies and is restarted.
func TestRivalWithoutALockAtEachStep(t *testing.T) {
	t.Parallel()
	first, last := split()
	for _, dies := range []bool{false, true} {
		t.Run(fmt.Sprint("dies=", dies), func(t *testing.T) {
			var rival *site
			atEachStep(t, Options{}, func(s *site) {
				rival = s.rival()
				s.deliver("x.z01", first)
				s.deliver("x.zip", last)
			}, func(*site) {
				if check(rival.once(Options{}, nil)); dies {
					panic(crash)
				}
			}, func(s *site) {
				check(s.once(Options{}, nil))
				s.want("", "")
				files := len(s.sorted(acceptedFolder)) + len(rival.sorted(acceptedFolder))
				if lines := len(s.ledger()) + len(rival.ledger()); lines != 1 || files != 2 {
					t.Errorf("there are %d lines and %d files: %v and %v", lines, files, s.events, rival.events)
				}
			})
		})
	}
}

func TestRivalsWithoutALockShareTheWork(t *testing.T) {
	t.Parallel()
	const archives = 20
	s := newSite(t)
	rival := s.rival()
	for i := range archives {
		s.deliver(fmt.Sprint(i, ".zip"), archive(fmt.Sprint(i)))
	}
	var both sync.WaitGroup
	for _, one := range []*site{s, rival} {
		both.Go(func() { check(one.once(Options{}, nil)) })
	}
	both.Wait()
	s.want("", "")
	for i := range archives {
		if octets := archive(fmt.Sprint(i)); s.copies(octets)+rival.copies(octets) != 1 {
			t.Errorf("%d.zip was not delivered just once", i)
		}
	}
}

func TestOnlyALockStandsInForAClaimThatCannotBeMade(t *testing.T) {
	t.Parallel()
	tooLong := exactPath(filepath.Join(t.TempDir(), strings.Repeat("n", 300)))
	for _, locked := range []bool{false, true} {
		j := &job{journal: journal{Claim: tooLong}}
		if err := (&watcher{inboxLocked: locked}).claim(j); (err == nil) != locked {
			t.Errorf("locked is %t, and the error is %v", locked, err)
		}
	}
}
