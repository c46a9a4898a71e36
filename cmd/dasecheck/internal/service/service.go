// Package service is the HTTP service behind dasecheck serve. It keeps nothing from one
// request to the next but its metrics.
package service

import (
	"io"
	"log/slog"
	"net/http"
	"time"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/rules"
)

// Config is what the operator decides.
type Config struct {
	// Profiles are offered beside those that ship. The page starts on the first.
	Profiles []*rules.Profile
	// Limits holds MaxDecoded, MaxEntries and MaxFindings for every archive.
	Limits conformance.Options
	// MaxInput is the most octets in the body of a request. A negative value means no limit.
	MaxInput int64
	// Workers is how many requests are worked on at once, and Queue how many more are taken.
	Workers, Queue int
	// Timeout is how long a client may stall.
	Timeout time.Duration
	// Grace is how long the requests in hand have to finish once the service is told to stop.
	Grace time.Duration
	// Token, if set, is the bearer token that clients must send.
	Token string
	// Hosts are the names by which a proxy offers the service. Pages from them are trusted, and
	// a service on loopback answers to them.
	Hosts []string
	Log   *slog.Logger
	// WriteRules writes the JSON of /v1/rules. The profile may be nil.
	WriteRules func(io.Writer, *rules.Profile) error
}

// Service answers the requests of one listener.
type Service struct {
	config      Config
	profiles    []*rules.Profile
	queue       *queue
	connections *connections
	metrics     *metrics
	routes      map[string]route
	page        page.Page
	// reportPolicy is the Content-Security-Policy of an HTML report.
	reportPolicy string
	openAPI      []byte
	origins      http.CrossOriginProtection
	onLoopback   bool
}

// route is what one path answers to. If its handler returns an error, it has sent nothing.
type route struct {
	method string
	// open says that no token is needed.
	open   bool
	handle func(*exchange) error
}

// New prepares a service.
func New(config Config) (*Service, error) {
	s := &Service{config: config, queue: newQueue(config.Workers, config.Queue)}
	s.connections = &connections{
		limit:  config.Workers + config.Queue + spareConnections,
		linger: lingering{time: config.Timeout, octets: max(config.MaxInput, leastLingerOctets)},
		open:   map[*connection]bool{},
	}
	s.metrics = newMetrics(s.queue, s.connections)
	s.connections.dropped = s.metrics.countDropped
	s.routes = map[string]route{
		"/":             {http.MethodGet, true, s.showPage},
		"/healthz":      {http.MethodGet, true, showHealth},
		"/openapi.json": {http.MethodGet, true, s.showOpenAPI},
		"/metrics":      {http.MethodGet, false, s.metrics.show},
		"/v1/rules":     {http.MethodGet, false, s.showRules},
		"/v1/validate":  {http.MethodPost, false, s.validate},
		"/v1/fix":       {http.MethodPost, false, s.fix},
	}
	var err error
	if s.profiles, err = page.Offered(config.Profiles); err != nil {
		return nil, err
	}
	s.metrics.startRules(s.profiles)
	settings := page.Settings{Own: config.Profiles, MaxInput: config.MaxInput, NeedsToken: config.Token != ""}
	if s.page, err = page.Served(settings); err != nil {
		return nil, err
	}
	if s.reportPolicy, err = page.ReportPolicy(); err != nil {
		return nil, err
	}
	s.openAPI, err = describeAPI(s.profileNames())
	return s, err
}

// answer takes one request through the guards to its route, and records how it went.
func (s *Service) answer(w http.ResponseWriter, r *http.Request) {
	start := time.Now()
	x := newExchange(w, r, s.config.Timeout)
	path := r.URL.Path
	to, known := s.routes[path]
	if !known {
		path = "other" // a client's own paths would swell the metrics, and might hold secrets
	}
	err := s.guard(x, to)
	if err == nil {
		err = to.handle(x)
	}
	if err != nil {
		x.fail(err)
	}
	x.finish()
	elapsed := time.Since(start)
	s.metrics.countRequest(path, x.status, elapsed)

	level := slog.LevelInfo
	if x.status == http.StatusInternalServerError {
		level = slog.LevelError
	} else if x.status == http.StatusOK && (path == "/healthz" || path == "/metrics") {
		level = slog.LevelDebug // these are polled
	}
	s.config.Log.LogAttrs(r.Context(), level, "request", append([]slog.Attr{
		slog.String("method", forLog(r.Method)), slog.String("route", path), slog.Int("status", x.status),
		slog.Duration("took", elapsed.Round(time.Microsecond)), slog.String("client", r.RemoteAddr),
	}, x.notes...)...)
}
