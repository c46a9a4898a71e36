package main

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/dasecheck/dasecheck/conformance/watch"
)

func TestWatchStopsThoughItsLogIsBlocked(t *testing.T) {
	t.Parallel()
	inbox := t.TempDir()
	if err := os.WriteFile(filepath.Join(inbox, "notes.txt"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	blocked := func(watch.Event) {
		stop()
		<-t.Context().Done()
	}
	if err := runUntilStopped(ctx, inbox, t.TempDir(), watch.Options{Log: blocked}); err != nil {
		t.Error(err)
	}
}
