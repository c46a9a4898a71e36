package main

import (
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	progressDelay    = time.Second
	progressInterval = 100 * time.Millisecond
)

// progress draws a bar on standard error, if that is a terminal and the work
// outlasts progressDelay.
type progress struct {
	done    atomic.Int64
	mutex   sync.Mutex // over the terminal and the fields below
	timer   *time.Timer
	bar     *progressbar.ProgressBar
	stopped bool
}

// startProgress takes the work to be done, in octets or in items, or 0 if that is not known.
func startProgress(total int64, inOctets bool) *progress {
	p := new(progress)
	if isTerminal(os.Stderr) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.timer = time.AfterFunc(progressDelay, func() { p.draw(total, inOctets) })
	}
	return p
}

func (p *progress) add(n int64) { p.done.Add(n) }

func (p *progress) draw(total int64, inOctets bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stopped {
		return
	}
	done, length := p.done.Load(), int64(-1)
	if total > 0 {
		done, length = min(done, total-1), total // the bar would end itself at the total
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(length, progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionSetDescription("checking"),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowCount(),
			progressbar.OptionShowBytes(inOctets), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(done) // the work goes on without a bar
	p.timer.Reset(progressInterval)
}

// aside clears the bar for as long as write takes.
func (p *progress) aside(write func() error) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.bar != nil && !p.stopped {
		_ = p.bar.Clear()
	}
	return write()
}

func (p *progress) stop() {
	_ = p.aside(func() error {
		p.stopped = true
		return nil
	})
}
