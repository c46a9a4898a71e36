//go:build linux

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"
)

// A slow row has fewer rounds than were asked for, so that the whole takes a few minutes.
const (
	enoughRounds = 3
	timePerRow   = 10 * time.Second
)

// series holds the runs of one command.
type series struct {
	milliseconds []float64
	mebibytes    float64 // the highest peak
}

// measured has the rounds of one row. In each, the commands ran one after the other,
// so that a passing load on the machine weighs on all alike.
type measured struct {
	ours, peer, older series
	peerCommand       []string
}

// measure leaves the output of the last round in the scratch folder.
func (b *bench) measure(r *row) (m measured, err error) {
	if m.peerCommand, err = b.fastest(r); err != nil {
		return m, err
	}
	start, rounds := time.Now(), b.mostRounds
	if r.quick {
		rounds *= 20
	}
	for round := 1; round <= rounds; round++ {
		if err := b.round(r, &m); err != nil {
			return m, err
		}
		spent := time.Since(start)
		if r.once || spent > 5*timePerRow || spent > timePerRow && round >= enoughRounds {
			break
		}
	}
	return m, nil
}

func (b *bench) round(r *row, m *measured) error {
	peer := func() error { return m.peer.run(m.peerCommand, r, false) }
	build := func(s *series, dasecheck string) error {
		if !r.peerFirst { // no command is to find an output there already
			if err := b.clearScratch(); err != nil {
				return err
			}
		}
		return s.run(append([]string{dasecheck}, r.ours...), r, r.rejected)
	}
	if r.peerFirst {
		if err := errors.Join(b.clearScratch(), peer()); err != nil {
			return err
		}
	}
	if b.older != "" && !r.skipOlder {
		if err := build(&m.older, b.older); err != nil {
			return err
		}
	}
	if err := build(&m.ours, b.dasecheck); err != nil || r.peerFirst || m.peerCommand == nil {
		return err
	}
	return peer()
}

func (b *bench) clearScratch() error {
	return errors.Join(os.RemoveAll(b.scratch), os.Mkdir(b.scratch, 0o750))
}

// fastest passes over a peer that cannot read the workload.
func (b *bench) fastest(r *row) (best []string, err error) {
	if len(r.peers) < 2 {
		return slices.Concat(r.peers...), nil
	}
	var least float64
	for _, command := range r.peers {
		var s series
		var failure error
		start, runs := time.Now(), min(enoughRounds, b.mostRounds)
		for n := 0; failure == nil && n < runs && time.Since(start) < time.Second; n++ {
			failure = s.run(command, r, false)
		}
		if errors.Is(failure, exec.ErrNotFound) {
			return nil, failure
		}
		if failure == nil && (best == nil || slices.Min(s.milliseconds) < least) {
			best, least = command, slices.Min(s.milliseconds)
		}
	}
	if best == nil {
		return nil, errors.New("no peer can read it")
	}
	return best, nil
}

// run adds a run of the command, and discards its output. A command that does not end as
// expected has not done the work, so its time is worth nothing.
func (s *series) run(command []string, r *row, rejected bool) error {
	if r.output != "" {
		defer os.RemoveAll(r.output) //nolint:errcheck // the next run fails if it is still there
	}
	var complaints bytes.Buffer
	cmd := exec.Command(command[0], command[1:]...) //nolint:gosec // the commands are those of the rows
	cmd.Dir, cmd.Stderr = r.folder, &complaints
	start := time.Now()
	err := cmd.Run()
	took := time.Since(start)
	if cmd.ProcessState == nil {
		return fmt.Errorf("%w (Debian packages: zip, unzip, 7zip, libarchive-tools, libxml2-utils, pngcheck)", err)
	}
	code := cmd.ProcessState.ExitCode()
	if rejected && code != 1 && code != 3 || !rejected && code != 0 {
		return fmt.Errorf("%s ended with %s\n%.500s", command[0], cmd.ProcessState, &complaints)
	}
	s.milliseconds = append(s.milliseconds, took.Seconds()*1000)
	s.mebibytes = max(s.mebibytes, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024)
	return nil
}

// over returns the median ratio of the times in one round.
func (s *series) over(other series) float64 {
	ratios := make([]float64, len(s.milliseconds))
	for i, ms := range s.milliseconds {
		ratios[i] = ms / other.milliseconds[i]
	}
	return median(ratios)
}

func median(values []float64) float64 {
	sorted, n := slices.Sorted(slices.Values(values)), len(values)
	return (sorted[(n-1)/2] + sorted[n/2]) / 2
}
