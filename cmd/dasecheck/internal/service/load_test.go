package service

import (
	"bytes"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os"
	"runtime"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/testvectors"
)

var rounds = flag.Int("rounds", 1, "how many thousand requests TestLoad sends")

// sample is an archive, and the hash of the report that validate gives for its file.
type sample struct {
	name    string
	content []byte
	report  [sha256.Size]byte
}

func samples(t *testing.T) (list []sample) {
	t.Chdir(t.TempDir())
	var vectors []testvectors.Vector
	for i, v := range must(testvectors.Core()) {
		if i%6 == 0 {
			vectors = append(vectors, v)
		}
	}
	must(0, testvectors.WriteSuite(t.Context(), "suite", vectors, false))
	for _, target := range conformance.Find("suite") {
		r := must(conformance.ValidateFile(t.Context(), target.Path, conformance.Options{}))
		if a := r.Archives[0]; len(a.Segments) > 0 || a.Size > 1<<20 {
			continue
		}
		var text bytes.Buffer
		must(0, reports.Write(&text, reports.NDJSON, r))
		list = append(list, sample{target.Path, must(os.ReadFile(target.Path)), sha256.Sum256(text.Bytes())})
	}
	if len(list) < 40 {
		t.Fatalf("there are only %d samples", len(list))
	}
	return list
}

// TestLoad sends rounds of 1,000 requests, 32 at a time. With -rounds 10 it also shows that
// the service holds no more after the last round than after the first.
func TestLoad(t *testing.T) {
	list := samples(t)
	s := start(t, func(c *Config) { c.Log = slog.New(slog.NewTextHandler(io.Discard, nil)) })
	var first uint64
	for round := range *rounds {
		clients, ctx := errgroup.WithContext(t.Context())
		clients.SetLimit(32)
		for i := range 1000 {
			clients.Go(func() error { return s.compare(ctx, list[i%len(list)]) })
		}
		if err := clients.Wait(); err != nil {
			t.Fatal(err)
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.GC() // the first leaves what is in pools
		runtime.ReadMemStats(&memory)
		t.Logf("after %d requests: %d KiB live, %d KiB taken from the system", (round+1)*1000, memory.HeapAlloc>>10, memory.Sys>>10)
		if round == 0 {
			first = memory.HeapAlloc
		} else if memory.HeapAlloc > first+1<<20 {
			t.Errorf("the live heap has grown from %d to %d octets", first, memory.HeapAlloc)
		}
	}
}

func (s *running) compare(ctx context.Context, archive sample) error {
	url := "http://" + s.address + "/v1/validate?format=ndjson&name=" + archive.name
	response, err := s.client.Do(must(http.NewRequestWithContext(ctx, http.MethodPost, url, bytes.NewReader(archive.content))))
	if err != nil {
		return err
	}
	defer response.Body.Close() //nolint:errcheck // it is only read
	report, err := io.ReadAll(response.Body)
	if err == nil && sha256.Sum256(report) != archive.report {
		err = fmt.Errorf("%s gave %s and another report: %.500s", archive.name, response.Status, report)
	}
	return err
}
