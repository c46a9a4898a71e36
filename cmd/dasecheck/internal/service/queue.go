package service

import (
	"context"
	"runtime"
)

// queue bounds the work in progress. A request holds a place from before its body is read
// until its reply is sent, which bounds the disk that is used. It holds a worker only while
// it computes, so a slow client delays nobody else.
type queue struct {
	places, workers chan struct{}
}

func newQueue(workers, waiting int) *queue {
	return &queue{places: make(chan struct{}, workers+waiting), workers: make(chan struct{}, workers)}
}

// enter takes a place if one is free. The caller gives it back with leave.
func (q *queue) enter() bool {
	select {
	case q.places <- struct{}{}:
		return true
	default:
		return false
	}
}

func (q *queue) leave() { <-q.places }

func (q *queue) admitted() int { return len(q.places) }
func (q *queue) working() int  { return len(q.workers) }

// run waits for a worker, and calls work with its share of the processors.
func (q *queue) run(ctx context.Context, work func(jobs int) error) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case q.workers <- struct{}{}:
	}
	defer func() { <-q.workers }()
	return work(max(1, runtime.GOMAXPROCS(0)/q.working()))
}
