package service

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// nginxFrame holds the manual's configuration, and keeps every file of nginx in one folder.
const nginxFrame = `daemon off; master_process off; pid nginx.pid; error_log error.log warn;
events {}
http {
access_log off; client_body_temp_path body; proxy_temp_path proxy;
fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
%s
}`

// behindNginx starts nginx as the manual sets it up, before two copies of the service. It returns
// a client of the proxy, and the path of the proxy's log.
func behindNginx(t *testing.T, first, second *running) (proxy *running, log string) {
	_, rest, _ := strings.Cut(string(must(os.ReadFile("../../../../docs/service.md"))), "```nginx")
	configuration, _, _ := strings.Cut(rest, "```")
	free := must(net.Listen("tcp", "127.0.0.1:0"))
	proxy = &running{Service: first.Service, t: t, address: free.Addr().String(), client: first.client}
	must(0, free.Close())
	for usual, ours := range map[string]string{
		"server 127.0.0.1:8080": "server " + first.address, "server 127.0.0.1:8081": "server " + second.address,
		"listen 80": "listen " + proxy.address,
	} {
		if !strings.Contains(configuration, usual+";") {
			t.Fatalf("the manual's configuration has no %q", usual)
		}
		configuration = strings.Replace(configuration, usual+";", ours+";", 1)
	}

	folder := t.TempDir()
	must(0, os.WriteFile(filepath.Join(folder, "nginx.conf"), fmt.Appendf(nil, nginxFrame, configuration), 0o600))
	nginx := exec.CommandContext(t.Context(), reporttest.Tool(t, "nginx"), "-p", folder, "-c", "nginx.conf", "-e", "stderr")
	nginx.Stderr = &proxy.log
	must(0, nginx.Start())
	t.Cleanup(func() { _ = nginx.Wait() }) // the end of the test kills it
	proxy.await("nginx listens", func() bool {
		_, err := os.Stat(filepath.Join(folder, "nginx.pid"))
		return err == nil
	})
	return proxy, filepath.Join(folder, "error.log")
}

func TestBehindNginx(t *testing.T) {
	t.Parallel()
	asInTheManual := func(c *Config) { c.Token, c.Hosts, c.MaxInput = "made-up", []string{"check.example"}, 12<<20 }
	first, second := start(t, asInTheManual), start(t, asInTheManual)
	proxy, log := behindNginx(t, first, second)
	const host, token = "Host: check.example:8000", "Authorization: Bearer made-up"

	large := zipOf(make([]byte, 10<<20), "img/", "a")
	for range 2 {
		proxy.do(401, "POST /v1/validate", large, host, "Authorization: Bearer wrong")
		proxy.do(400, "POST /v1/validate?profile=brodcast", large, host, token)
		proxy.do(413, "POST /v1/validate", make([]byte, 13<<20), host, token)
	}
	if text := must(os.ReadFile(log)); bytes.Contains(text, []byte("upstream")) {
		t.Errorf("nginx blames the service:\n%s", text)
	}

	// Over plain HTTP, this is all that a browser says of the page that sends an upload.
	proxy.do(200, "GET /", nil, host)
	proxy.do(200, "POST /v1/fix", large, host, token, "Origin: http://check.example:8000")
	proxy.do(403, "POST /v1/fix", large, host, token, "Origin: http://other.example:8000")
	proxy.do(403, "GET /", nil, "Host: other.example")
	for _, s := range []*running{first, second} {
		s.await("both copies have served", func() bool { return strings.Contains(s.log.String(), "status=200") })
	}
}
