//go:build linux

package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/reports"
)

// ledgerRows read the ledgers of a watch folder.
func (b *bench) ledgerRows() []row {
	onePath, year := filepath.Join(b.workloads, "one-path.ndjson"), filepath.Join(b.workloads, "year.ndjson")
	return []row{{
		name: "baseline-one-path", ours: []string{"report", "--baseline", onePath, onePath},
		rejected: true, skipOlder: true, milliseconds: 2000, mebibytes: 256,
	}, {
		name:     "trends",
		ours:     []string{"report", "--group-by", "folder", year, "--report", filepath.Join(b.scratch, "trends.html")},
		rejected: true, once: true, mebibytes: 96,
	}}
}

func (m *maker) writeLedgers() {
	m.writeLedger("one-path.ndjson", 10_000, func(int) string { return "acme/app.zip" })
	m.writeLedger("year.ndjson", 100_000, func(n int) string { return fmt.Sprintf("supplier%02d/app%d.zip", n%20, n) })
}

// writeLedger writes a delivery for every five minutes. One in seven has a folder entry, and is rejected.
func (m *maker) writeLedger(name string, deliveries int, deliveredAs func(n int) string) {
	var ledger bytes.Buffer
	lines := reports.NewWriter(&ledger, reports.NDJSON, reports.Style{Brief: true})
	start := time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)
	for n := range deliveries {
		files, outcome := []file{{"version.txt", fmt.Append(nil, n)}}, reports.OutcomeAccepted
		if n%7 == 0 {
			files, outcome = append(files, file{name: "img/"}), reports.OutcomeRejected
		}
		octets, path := m.build(codec.Store, files), deliveredAs(n)
		report, err := conformance.Validate(
			context.Background(), bytes.NewReader(octets), int64(len(octets)), conformance.Options{Name: path})
		if err != nil {
			m.err = err
			return
		}
		checked := &report.Archives[0]
		checked.Delivery = &reports.Delivery{
			Time: start.Add(time.Duration(n) * 5 * time.Minute).Format(time.RFC3339),
			Name: path, Outcome: outcome, Path: path, SHA256: checked.SHA256, Changes: []reports.Change{},
		}
		m.err = cmp.Or(m.err, lines.Add(report))
	}
	m.err = cmp.Or(m.err, lines.Close())
	m.save(name, ledger.Bytes())
}
