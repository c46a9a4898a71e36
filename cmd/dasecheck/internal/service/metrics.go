package service

import (
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/exposition"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// metrics takes no label from a client, so the number of series is bounded.
type metrics struct {
	requests, archives, failedRules, fixes, droppedConnections *exposition.Counter

	durations   *exposition.Histogram
	queue       *queue
	connections *connections
	started     time.Time
}

func newMetrics(q *queue, open *connections) *metrics {
	counter := exposition.NewCounter
	m := &metrics{
		requests:           counter("dasecheck_http_requests_total", "Requests, by route and status.", "code", "route"),
		archives:           counter("dasecheck_archives_total", "Archives validated.", "accepted", "verdict"),
		failedRules:        counter("dasecheck_failed_rules_total", "Archives in which a rule failed.", "rule"),
		fixes:              counter("dasecheck_fixes_total", "Archives mended, unchanged or refused.", "result"),
		droppedConnections: counter("dasecheck_connections_dropped_total", "Connections dropped to stay within a bound."),
		durations: exposition.NewHistogram("dasecheck_http_request_duration_seconds",
			"Time to answer, with upload and wait.", "route",
			0.004, 0.016, 0.064, 0.256, 1.024, 4.096, 16.384, 65.536, 262.144),
		queue: q, connections: open, started: time.Now(),
	}

	// A series that starts at zero lets a dashboard see its first increase.
	m.droppedConnections.Start()
	for _, v := range []reports.Verdict{reports.Conformant, reports.Nonconformant, reports.Inconclusive} {
		m.archives.Start("true", string(v))
		m.archives.Start("false", string(v))
	}
	for _, status := range []preflight.Status{preflight.Mended, preflight.Unchanged, preflight.Refused} {
		m.fixes.Start(string(status))
	}
	return m
}

// startRules starts the series of every rule at zero.
func (m *metrics) startRules(profiles []*rules.Profile) {
	all := slices.Clone(rules.Builtin().Rules)
	for _, p := range profiles {
		all = append(all, p.Rules...)
	}
	for _, r := range all {
		m.failedRules.Start(r.ID)
	}
}

func (m *metrics) show(x *exchange) error {
	var t exposition.Text
	for _, c := range []*exposition.Counter{m.archives, m.failedRules, m.fixes, m.requests, m.droppedConnections} {
		c.AddTo(&t)
	}
	m.durations.AddTo(&t)
	t.Gauge("dasecheck_connections", "Connections that are open.", float64(m.connections.count()))
	t.Gauge("dasecheck_requests_admitted", "Requests that are uploading, waiting or in work.",
		float64(m.queue.admitted()))
	t.Gauge("dasecheck_workers_busy", "Requests that are in work.", float64(m.queue.working()))
	t.Runtime()
	t.Process(m.started)
	x.send(http.StatusOK, exposition.ContentType, octets(t.Bytes()))
	return nil
}

func (m *metrics) countRequest(route string, status int, took time.Duration) {
	m.requests.Count(strconv.Itoa(status), route)
	m.durations.Observe(route, took.Seconds())
}

func (m *metrics) countArchive(a *reports.Archive) {
	m.archives.Count(strconv.FormatBool(a.Accepted), string(a.Verdict))
	for _, r := range a.Rules {
		if r.Status == reports.Failed {
			m.failedRules.Count(r.ID)
		}
	}
}

func (m *metrics) countFix(status preflight.Status) { m.fixes.Count(string(status)) }

func (m *metrics) countDropped() { m.droppedConnections.Count() }
