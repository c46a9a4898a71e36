// Package service is the HTTP service behind dasecheck serve. It keeps nothing from one
// request to the next but its metrics.
package service

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"slices"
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
	// Hosts are further names by which a service on loopback may be reached.
	Hosts []string
	Log   *slog.Logger
	// WriteRules writes the JSON of /v1/rules. The profile may be nil.
	WriteRules func(io.Writer, *rules.Profile) error
}

// Service answers the requests of one listener.
type Service struct {
	config   Config
	profiles []*rules.Profile
	queue    *queue
	metrics  *metrics
	routes   map[string]route
	page     page.Page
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
	s.metrics = newMetrics(s.queue)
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
	if s.profiles, err = withShipped(config.Profiles); err != nil {
		return nil, err
	}
	settings := page.Settings{Profiles: s.profiles, MaxInput: config.MaxInput, NeedsToken: config.Token != ""}
	if len(config.Profiles) > 0 {
		settings.Chosen = config.Profiles[0].Name
	}
	if s.page, err = page.Served(settings); err != nil {
		return nil, err
	}
	if s.reportPolicy, err = page.ReportPolicy(); err != nil {
		return nil, err
	}
	s.openAPI, err = describeAPI(s.profileNames())
	return s, err
}

// withShipped adds the shipped profiles. A request chooses by name alone, so two different
// profiles cannot share one.
func withShipped(given []*rules.Profile) ([]*rules.Profile, error) {
	shipped, err := page.ShippedProfiles()
	if err != nil {
		return nil, err
	}
	var all []*rules.Profile
	for _, p := range slices.Concat(given, shipped) {
		i := slices.IndexFunc(all, func(other *rules.Profile) bool { return other.Name == p.Name })
		if i < 0 {
			all = append(all, p)
		} else if all[i].SHA256 != p.SHA256 {
			return nil, fmt.Errorf("two different profiles are named %q, counting those that ship: "+
				"change the name in your file", p.Name)
		}
	}
	return all, nil
}

// Serve answers requests until ctx ends, and then finishes those in hand.
func (s *Service) Serve(ctx context.Context, listener net.Listener) error {
	log := s.config.Log
	address, _ := listener.Addr().(*net.TCPAddr)
	s.onLoopback = address != nil && address.IP.IsLoopback()
	if !s.onLoopback && s.config.Token == "" {
		log.Warn("listening beyond loopback with no token: anyone who can reach this address can use " +
			"the service; set DASECHECK_TOKEN to require one")
	}
	server := &http.Server{
		Handler:           http.HandlerFunc(s.answer),
		ReadHeaderTimeout: min(s.config.Timeout, 10*time.Second),
		// An upload puts this deadline off for as long as it keeps moving.
		ReadTimeout: s.config.Timeout,
		// This outlasts the minute for which load balancers commonly reuse a connection.
		IdleTimeout:    75 * time.Second,
		MaxHeaderBytes: 64 << 10,
		ErrorLog:       slog.NewLogLogger(log.Handler(), slog.LevelError),
	}
	log.Info("listening", "url", "http://"+listener.Addr().String()+"/")
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	log.Info("stopping", "requests", s.queue.admitted())
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), s.config.Grace)
	defer cancel()
	if err := server.Shutdown(grace); err != nil {
		return errors.Join(fmt.Errorf("requests were cut off after %s (--grace)", s.config.Grace), server.Close())
	}
	log.Info("stopped")
	return nil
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
