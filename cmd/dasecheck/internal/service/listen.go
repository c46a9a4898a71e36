package service

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"
)

// Serve answers requests until ctx ends, and then finishes those in hand.
func (s *Service) Serve(ctx context.Context, listener net.Listener) error {
	log := s.config.Log
	address, _ := listener.Addr().(*net.TCPAddr)
	s.onLoopback = address != nil && address.IP.IsLoopback()
	if !s.onLoopback && s.config.Token == "" {
		log.Warn("listening beyond loopback with no token: anyone who can reach this address can use " +
			"the service; set DASECHECK_TOKEN to require one")
	}
	s.connections.Listener = listener
	server := s.newServer()
	server.RegisterOnShutdown(s.connections.closeWaiting)
	log.Info("listening", "url", "http://"+listener.Addr().String()+"/")
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.connections) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	log.Info("stopping", "requests", s.queue.admitted())
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), s.config.Grace)
	defer cancel()
	if err := server.Shutdown(grace); err != nil {
		s.connections.closeAll()
		return errors.Join(fmt.Errorf("requests were cut off after %s (--grace)", s.config.Grace), server.Close())
	}
	s.connections.finishDraining(grace)
	log.Info("stopped")
	return nil
}

// connectionKey finds a request's connection in its context.
type connectionKey struct{}

func (s *Service) newServer() *http.Server {
	return &http.Server{
		Handler:           http.HandlerFunc(s.answer),
		ReadHeaderTimeout: min(s.config.Timeout, 10*time.Second),
		// An upload puts this deadline off for as long as it keeps moving.
		ReadTimeout: s.config.Timeout,
		// This outlasts the minute for which load balancers commonly reuse a connection.
		IdleTimeout:    75 * time.Second,
		MaxHeaderBytes: maxHead,
		ErrorLog:       slog.NewLogLogger(s.config.Log.Handler(), slog.LevelError),
		// net/http's own answer to "OPTIONS *" would bypass the handler, which tracks connections.
		DisableGeneralOptionsHandler: true,
		ConnContext: func(ctx context.Context, c net.Conn) context.Context {
			return context.WithValue(ctx, connectionKey{}, c)
		},
		ConnState: func(c net.Conn, state http.ConnState) {
			if state == http.StateIdle {
				c.(*connection).enter(resting)
			}
		},
	}
}
