package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/service"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/rules"
)

const tokenVariable = "DASECHECK_TOKEN"

func serveCommand() *cli.Command {
	// Each request brings its own password.
	limits := slices.DeleteFunc(readingFlags(), func(f cli.Flag) bool { return f.Names()[0] == "password" })
	return &cli.Command{
		Name:  "serve",
		Usage: "check and mend archives over HTTP, and serve a page that does so",
		Description: "Open the address in a browser for the page; /openapi.json describes the API.\n" +
			"If " + tokenVariable + " is set, clients must send it as a bearer token.",
		Flags: append([]cli.Flag{
			&cli.StringFlag{
				Name: "listen", Value: "127.0.0.1:8080", Usage: "listen on `HOST:PORT`; port 0 takes a free one",
			},
			&cli.StringSliceFlag{Name: "profile", KeepSpace: true, TakesFile: true,
				Usage: "offer the profile in `FILE` beside those that ship; the page starts on the first"},
			&cli.StringSliceFlag{
				Name: "allow-host", Usage: "answer to the host `NAME` of a proxy, and trust its pages on any port",
			},
			&cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, Value: runtime.GOMAXPROCS(0),
				DefaultText: "one for each processor", Usage: "work on `N` requests at once"},
			&cli.IntFlag{
				Name: "queue", Value: 64, Usage: "let `N` more requests upload or wait, and answer 503 to the rest",
			},
			&cli.DurationFlag{Name: "timeout", Value: 30 * time.Second, Usage: "drop a client that stalls for `TIME`"},
			&cli.DurationFlag{
				Name: "grace", Value: 2 * time.Minute, Usage: "on SIGTERM, give the requests in hand `TIME` to finish",
			},
			&cli.StringFlag{
				Name: "log-format", Value: "text", Usage: "write the log to standard error in `FORMAT`: text or json",
			},
			&cli.StringFlag{
				Name: "max-input", Value: "256MiB", Usage: "take at most `SIZE` in one request; 0 for no limit",
			},
			&cli.IntFlag{Name: "max-findings", Value: conformance.DefaultMaxFindings,
				Usage: "list at most `N` findings for each rule and archive; 0 for all"},
			&cli.StringFlag{
				Name: "max-profile", Value: "1MiB", Usage: "read a profile of at most `SIZE`; 0 for no limit",
			},
		}, limits...),
		Action: serve,
	}
}

func serve(c *cli.Context) error {
	if c.Args().Present() {
		return usageError(c, errors.New("serve takes flags only"), false)
	}
	config, err := serviceConfig(c)
	if err != nil {
		return err
	}
	s, err := service.New(config)
	if err != nil {
		return err
	}
	// An empty address would mean every interface, which nobody asks for in that way.
	if _, _, err := net.SplitHostPort(c.String("listen")); err != nil {
		return fmt.Errorf("--listen: %q is not an address such as 127.0.0.1:8080", c.String("listen"))
	}
	listener, err := new(net.ListenConfig).Listen(c.Context, "tcp", c.String("listen"))
	if err != nil {
		return fmt.Errorf("%w; --listen chooses another address", err)
	}
	allowToFinish(config.Grace)
	return s.Serve(c.Context, listener)
}

func serviceConfig(c *cli.Context) (config service.Config, err error) {
	config = service.Config{
		Workers: c.Int("jobs"), Queue: c.Int("queue"), Timeout: c.Duration("timeout"), Grace: c.Duration("grace"),
		Hosts: c.StringSlice("allow-host"), WriteRules: writeRules,
	}
	if config.Workers == 0 {
		config.Workers = runtime.GOMAXPROCS(0)
	}
	token, hasToken := os.LookupEnv(tokenVariable)
	switch config.Token = strings.TrimSpace(token); {
	case hasToken && config.Token == "":
		// Most likely a secret failed to load, and the service should not start open.
		return config, errors.New(tokenVariable + " is set but empty: give it a token, or unset it")
	case config.Workers < 0 || config.Queue < 0:
		return config, errors.New("--jobs and --queue cannot be negative")
	case config.Timeout <= 0 || config.Grace <= 0:
		return config, errors.New("--timeout and --grace must be more than zero")
	}
	for _, host := range config.Hosts {
		if strings.ContainsAny(host, "/*, ") {
			complain(fmt.Sprintf("warning: --allow-host %q matches no host: give one name, such as check.example", host))
		}
	}
	switch format := c.String("log-format"); format {
	case "text":
		config.Log = slog.New(slog.NewTextHandler(os.Stderr, nil))
	case "json":
		config.Log = slog.New(slog.NewJSONHandler(os.Stderr, nil))
	default:
		return config, fmt.Errorf("--log-format: %q is not text or json", format)
	}
	if config.Limits, err = readingOptions(c); err != nil {
		return config, err
	}
	if config.Limits.MaxFindings, err = countLimit(c, "max-findings"); err != nil {
		return config, err
	}
	if config.MaxInput, err = sizeLimit(c, "max-input"); err != nil {
		return config, err
	}
	for _, name := range c.StringSlice("profile") {
		profile, err := loadNamedProfile(c, name)
		if err != nil {
			return config, err
		}
		// This copy has the profile's name in its hints, where the first has a path on the server.
		if profile, err = rules.ParseBundle(profile.Bundle()); err != nil {
			return config, err
		}
		config.Profiles = append(config.Profiles, profile)
	}
	return config, nil
}

// writeRules gives what "rules --format json" does.
func writeRules(w io.Writer, profile *rules.Profile) error {
	return json.NewEncoder(w).Encode(listRules(profile))
}
