package service

import (
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

// metrics takes no label from a client, so the number of series is bounded.
type metrics struct {
	requests, archives, failedRules, fixes *prometheus.CounterVec
	durations                              *prometheus.HistogramVec
	droppedConnections                     prometheus.Counter
	handler                                http.Handler
}

func newMetrics(q *queue, open *connections) *metrics {
	registry := prometheus.NewRegistry()
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		c := prometheus.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
		registry.MustRegister(c)
		return c
	}
	gauge := func(name, help string, value func() int) {
		read := func() float64 { return float64(value()) }
		registry.MustRegister(prometheus.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, read))
	}
	m := &metrics{
		requests:    counter("dasecheck_http_requests_total", "Requests, by route and status.", "route", "code"),
		archives:    counter("dasecheck_archives_total", "Archives validated.", "verdict", "accepted"),
		failedRules: counter("dasecheck_failed_rules_total", "Archives in which a rule failed.", "rule"),
		fixes:       counter("dasecheck_fixes_total", "Archives mended, unchanged or refused.", "result"),
		durations: prometheus.NewHistogramVec(prometheus.HistogramOpts{
			Name: "dasecheck_http_request_duration_seconds", Help: "Time to answer, with upload and wait.",
			Buckets: prometheus.ExponentialBuckets(0.004, 4, 9),
		}, []string{"route"}),
		droppedConnections: counter("dasecheck_connections_dropped_total",
			"Connections dropped to stay within a bound.").WithLabelValues(),
	}
	registry.MustRegister(m.durations)
	gauge("dasecheck_connections", "Connections that are open.", open.count)
	gauge("dasecheck_requests_admitted", "Requests that are uploading, waiting or in work.", q.admitted)
	gauge("dasecheck_workers_busy", "Requests that are in work.", q.working)

	// A series that starts at zero lets a dashboard see its first increase.
	for _, v := range []reports.Verdict{reports.Conformant, reports.Nonconformant, reports.Inconclusive} {
		m.archives.WithLabelValues(string(v), "true")
		m.archives.WithLabelValues(string(v), "false")
	}
	for _, status := range []preflight.Status{preflight.Mended, preflight.Unchanged, preflight.Refused} {
		m.fixes.WithLabelValues(string(status))
	}

	// The default registry has the figures of the process and of the Go runtime.
	all := prometheus.Gatherers{registry, prometheus.DefaultGatherer}
	m.handler = promhttp.HandlerFor(all, promhttp.HandlerOpts{ErrorHandling: promhttp.ContinueOnError})
	return m
}

// startRules starts the series of every rule at zero.
func (m *metrics) startRules(profiles []*rules.Profile) {
	all := slices.Clone(rules.Builtin().Rules)
	for _, p := range profiles {
		all = append(all, p.Rules...)
	}
	for _, r := range all {
		m.failedRules.WithLabelValues(r.ID)
	}
}

func (m *metrics) show(x *exchange) error {
	m.handler.ServeHTTP(x, x.request)
	return nil
}

func (m *metrics) countRequest(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
}

func (m *metrics) countArchive(a *reports.Archive) {
	m.archives.WithLabelValues(string(a.Verdict), strconv.FormatBool(a.Accepted)).Inc()
	for _, r := range a.Rules {
		if r.Status == reports.Failed {
			m.failedRules.WithLabelValues(r.ID).Inc()
		}
	}
}

func (m *metrics) countFix(status preflight.Status) { m.fixes.WithLabelValues(string(status)).Inc() }
