//go:build linux

package main

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net/mail"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/page"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// station is a folder that stands for the root of a machine with the Debian package installed.
type station struct {
	*testing.T
	root string
}

// stationStandIns are for the commands that would change this machine. The service is started
// as its unit says, but does not wait for files to settle.
const stationStandIns = `set -e
useradd() { :; }
chown() { :; }
logrotate() { command logrotate --state logrotate.state "$@"; }
journalctl() { cat journal; }
systemctl() {
	unit=/lib/systemd/system/$3.service
	. "$(sed -n 's/^EnvironmentFile=-//p' $unit)"
	eval "exec $(sed -n 's/^ExecStart=//p' $unit) --settle 50ms" >journal 2>&1 &
	trap "kill $!; wait" EXIT
}
sleep() {
	for try in $(seq 600); do
		[ ! -e /var/mail/1 ] || return 0
		command sleep 0.1
	done
}
`

const sendmailStandIn = `#!/bin/sh
cat >/var/mail/.new && mv /var/mail/.new /var/mail/$(ls /var/mail | wc -l)
`

func newStation(t *testing.T) station {
	t.Helper()
	reporttest.Tool(t, "jq")
	s := station{t, t.TempDir()}
	var pkg struct {
		Contents []struct {
			Src, Dst string
			FileInfo struct{ Mode os.FileMode } `yaml:"file_info"`
		}
	}
	s.check(yaml.Unmarshal(s.read("packaging/nfpm.yaml"), &pkg))
	for _, f := range pkg.Contents {
		if name, ours := strings.CutPrefix(f.Src, "cmd/dasecheck/"); ours {
			s.install(f.Dst, []byte(s.moved(string(s.read(name)))), f.FileInfo.Mode)
		}
	}
	s.install("/usr/bin/sendmail", []byte(s.moved(sendmailStandIn)), 0o755)
	for _, folder := range []string{"/var/mail", "/etc/default", "/etc/cron.weekly", "/root"} {
		s.check(os.MkdirAll(s.root+folder, 0o755))
	}
	return s
}

func (s station) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s station) read(path string) []byte {
	s.Helper()
	octets, err := os.ReadFile(path)
	s.check(err)
	return octets
}

// moved puts the station's root before the system's paths in a text.
func (s station) moved(text string) string {
	paths := regexp.MustCompile(`/(etc|srv|var/mail|lib/systemd|usr/bin|usr/share)\b`)
	return paths.ReplaceAllString(text, s.root+"$0")
}

func (s station) install(path string, octets []byte, mode os.FileMode) {
	s.Helper()
	// A child that another test forks would hold the file open for writing, and it could not be run.
	syscall.ForkLock.Lock()
	defer syscall.ForkLock.Unlock()
	s.check(os.MkdirAll(filepath.Dir(s.root+path), 0o755))
	s.check(os.WriteFile(s.root+path, octets, mode))
}

func (s station) run(script string, input []byte) string {
	s.Helper()
	cmd := exec.CommandContext(s.Context(), "sh", "-c", s.moved(script))
	cmd.Dir, cmd.Stdin = s.root+"/root", bytes.NewReader(input)
	cmd.Env = append(os.Environ(), "PATH="+s.root+"/usr/bin:"+os.Getenv("PATH"))
	out, err := cmd.CombinedOutput()
	if err != nil {
		s.Fatalf("%v: %s", err, out)
	}
	return string(out)
}

// mail returns the message of that number: its header, its text and its attachment.
func (s station) mail(number int) (header mail.Header, text string, report []byte) {
	s.Helper()
	message, err := mail.ReadMessage(bytes.NewReader(s.read(fmt.Sprint(s.root, "/var/mail/", number))))
	s.check(err)
	for parts := multipart.NewReader(message.Body, "part"); ; {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // an EOF that is wrapped means that the message is cut short
			return message.Header, text, report
		}
		s.check(err)
		octets, err := io.ReadAll(part)
		s.check(err)
		if part.FileName() == "" {
			text += string(octets)
		} else {
			report, err = base64.StdEncoding.AppendDecode(report, octets)
			s.check(err)
		}
	}
}

// The page's sh blocks are run as one script. Its text blocks must be in the output, where "..." stands for anything.
func TestStationPageWorksFromTopToBottom(t *testing.T) {
	t.Parallel()
	reporttest.Tool(t, "logrotate")
	s := newStation(t)
	s.install("/usr/bin/dasecheck", s.read(reporttest.Tool(t, "dasecheck")), 0o755)
	// The tests of the page package have the real validator, in a browser.
	offline, err := page.Offline(conformance.Version(), []byte("program"), []byte("support"))
	s.check(err)
	s.install("/usr/share/dasecheck/dasecheck.html", offline.HTML, 0o644)

	script, shown := stationStandIns, ""
	blocks := regexp.MustCompile("(?ms)^```(sh|text)\n(.*?)^```$")
	for _, block := range blocks.FindAllStringSubmatch(string(s.read("../../docs/station.md")), -1) {
		if block[1] == "sh" {
			script += block[2]
		} else {
			shown += block[2]
		}
	}
	output := s.run(script, nil)
	for line := range strings.Lines(shown) {
		pattern := regexp.MustCompile(` ?(\\\.){3} ?`).ReplaceAllString(regexp.QuoteMeta(strings.TrimSpace(line)), ".*")
		if !regexp.MustCompile(pattern).MatchString(output) {
			t.Errorf("the output lacks %q:\n%s", line, output)
		}
	}

	sorted := s.root + "/srv/dasecheck/sorted/"
	for number, want := range []struct{ supplier, to, subject string }{
		{"acme", "delivery@acme.example, ingest@station.example", "acme/app.zip: mended"},
		{"zeta", "apps@zeta.example, ingest@station.example", "zeta/app.zip: rejected"},
	} {
		header, _, report := s.mail(number)
		if header.Get("To") != want.to || header.Get("Subject") != want.subject ||
			!bytes.Equal(report, s.read(sorted+"reports/"+want.supplier+"/app.zip.html")) {
			t.Errorf("mail %d has the wrong report or header: %v", number, header)
		}
	}
	for path, waived := range map[string]bool{
		sorted + "reports/acme/app.zip.html": true, sorted + "reports/acme/app.zip.json": true,
		sorted + "reports/zeta/app.zip.html": false, sorted + "reports/zeta/app.zip.json": false,
	} {
		if text := string(s.read(path)); strings.Contains(text, "Their carousel") != waived || strings.Contains(text, "acme") != waived {
			t.Errorf("whether %s has Acme's waiver is not %t", path, waived)
		}
	}
	for _, path := range []string{sorted + "deliveries.ndjson.1", s.root + "/srv/dasecheck/trends.html", s.root + "/root/zeta.html"} {
		if !bytes.Contains(s.read(path), []byte("zeta")) {
			t.Errorf("%s does not name zeta", path)
		}
	}
}

func TestMailKeepsADeliverysNamesAsText(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.install("/etc/dasecheck/addresses", []byte("# who is told\r\nacme  one@acme.example\r\n\nacme two  two@acme.example\n"), 0o644)
	deliver := func(name string) {
		line, err := json.Marshal(struct {
			Archives []reports.Archive `json:"archives"`
		}{[]reports.Archive{{
			Delivery: &reports.Delivery{Name: name, Outcome: reports.OutcomeRejected},
			Blockers: []reports.Blocker{{Pathname: "a\n--part--\n.\n", Text: "it is damaged"}},
		}}})
		s.check(err)
		s.run("DASECHECK_REPORT=cleared-away.html /usr/share/dasecheck/mail-report", line)
	}
	deliver("acme.zip") // nobody is to be told of this
	deliver("acme/$(exit 1)\nBcc: other@zeta.example\né.zip")
	deliver("acme two/app.zip")

	header, text, _ := s.mail(0)
	if header.Get("To") != "one@acme.example" || header.Get("Bcc") != "" ||
		header.Get("Subject") != "acme/$(exit 1)?Bcc: other@zeta.example??.zip: rejected" || !strings.Contains(text, "it is damaged") {
		t.Errorf("the header is %q, and the text %q", header, text)
	}
	if header, _, _ := s.mail(1); header.Get("To") != "two@acme.example" {
		t.Errorf("the header is %q", header)
	}
}

func TestMailCountsWhatAReplacementChanged(t *testing.T) {
	t.Parallel()
	s := newStation(t)
	s.install("/etc/dasecheck/addresses", []byte("* ingest@station.example"), 0o644)
	s.run("DASECHECK_REPORT=cleared-away.html /usr/share/dasecheck/mail-report", []byte(`{"archives": [{
		"delivery": {"name": "app.zip", "outcome": "accepted"},
		"baseline": {"unlistedFiles": {"added": 0, "removed": 2999, "changed": 0},
			"files": [{"pathname": "a.css", "change": "removed"}, {"pathname": "index.html", "change": "changed"}]}}]}`))
	header, text, _ := s.mail(0)
	if header.Get("Subject") != "app.zip: accepted, as a replacement" ||
		!strings.Contains(text, "1 changed, 3000 removed\n  index.html: changed\n  a.css: removed") {
		t.Errorf("the header is %q, and the text %q", header, text)
	}
}
