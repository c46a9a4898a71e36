package service

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// guard refuses a request that may not go on to its route, which is zero for an unknown path.
func (s *Service) guard(x *exchange, to route) error {
	r := x.request
	allowed := []string{to.method}
	if to.method == http.MethodGet {
		allowed = append(allowed, http.MethodHead)
	}
	switch {
	case s.onLoopback && !s.knowsHost(r.Host):
		return refuse(http.StatusForbidden,
			"the Host header does not name this machine; to serve another name, start the service with --allow-host")
	case s.fromOtherSite(r):
		return refuse(http.StatusForbidden, "the request comes from a page of another site; "+
			"if that is a proxy for this service, give its name with --allow-host")
	case to.handle == nil:
		return refuse(http.StatusNotFound, "there is no such route; /openapi.json lists them")
	case !slices.Contains(allowed, r.Method):
		x.Header().Set("Allow", strings.Join(allowed, ", "))
		return refuse(http.StatusMethodNotAllowed, "this route takes %s", to.method)
	case !to.open && !s.hasToken(r):
		x.Header().Set("WWW-Authenticate", `Bearer realm="dasecheck"`)
		return refuse(http.StatusUnauthorized, "the access token is missing or wrong")
	}
	return nil
}

// knowsHost keeps out a site that has pointed its own name at the loopback address. A
// browser would take the service for part of that site, and let its pages use it.
func (s *Service) knowsHost(header string) bool {
	if header == "" {
		return true // a browser always sends one; a load balancer's health check may not
	}
	name := hostname(header)
	if address, err := netip.ParseAddr(name); err == nil && address.IsLoopback() {
		return true
	}
	return name == "localhost" || s.allowsHost(name)
}

// fromOtherSite reports whether a browser sent the request for another site's page. Over plain
// HTTP a browser gives only the page's origin, which a proxy's Host header need not match.
func (s *Service) fromOtherSite(r *http.Request) bool {
	if s.origins.Check(r) == nil {
		return false
	}
	origin, err := url.Parse(r.Header.Get("Origin"))
	return err != nil || origin.Host == "" || !s.allowsHost(hostname(origin.Host))
}

func (s *Service) allowsHost(name string) bool {
	return slices.ContainsFunc(s.config.Hosts, func(host string) bool { return hostname(host) == name })
}

// hostname returns a host without its port, in the one form in which names are compared.
func hostname(host string) string {
	return strings.TrimSuffix(strings.ToLower((&url.URL{Host: host}).Hostname()), ".")
}

func (s *Service) hasToken(r *http.Request) bool {
	if s.config.Token == "" {
		return true
	}
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	// Comparing hashes takes the same time whatever the length of the token.
	got, want := sha256.Sum256([]byte(strings.TrimSpace(token))), sha256.Sum256([]byte(s.config.Token))
	return strings.EqualFold(scheme, "Bearer") && subtle.ConstantTimeCompare(got[:], want[:]) == 1
}
