package page_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/dasecheck/dasecheck/reports/reporttest"
)

// firefoxSettings turn off telemetry and all background traffic. With no DNS, only the tests'
// own loopback addresses can be reached.
const firefoxSettings = `
user_pref("marionette.port", 0);
user_pref("browser.download.folderList", 2);
user_pref("browser.download.dir", %s);
user_pref("browser.download.alwaysOpenPanel", false);
user_pref("network.dns.disabled", true);
user_pref("network.trr.mode", 5);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("services.settings.server", "data:,#remote-settings-dummy/v1");
user_pref("toolkit.telemetry.enabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
user_pref("datareporting.healthreport.uploadEnabled", false);
user_pref("app.normandy.enabled", false);
user_pref("app.update.disabledForTesting", true);
user_pref("extensions.update.enabled", false);
user_pref("media.gmp-manager.updateEnabled", false);
user_pref("dom.push.connection.enabled", false);
user_pref("browser.region.network.url", "");
user_pref("browser.safebrowsing.downloads.enabled", false);
user_pref("browser.safebrowsing.malware.enabled", false);
user_pref("browser.safebrowsing.phishing.enabled", false);
`

// firefox speaks Marionette, which is built into Firefox and so needs no geckodriver. Each
// message is JSON, after its length and a colon.
type firefox struct {
	socket  net.Conn
	replies *bufio.Reader
}

func startFirefox(t *testing.T) *browser {
	t.Helper()
	b := &browser{t: t, uploads: t.TempDir(), downloads: t.TempDir()}
	home := t.TempDir()
	b.check(os.WriteFile(filepath.Join(home, "user.js"), fmt.Appendf(nil, firefoxSettings, quoted(b.downloads)), 0o600))
	// It has no context, since it must outlast that of the test in order to quit by itself.
	process := exec.Command(reporttest.Tool(t, "firefox-esr"), "--headless", "--marionette", "--no-remote", "--profile", home)
	process.Env = append(os.Environ(), "HOME="+home, "MOZ_DISABLE_NONLOCAL_CONNECTIONS=1", "MOZ_CRASHREPORTER_DISABLE=1")
	b.check(process.Start())
	f := new(firefox)
	t.Cleanup(func() {
		if f.socket == nil || f.call("Marionette:Quit", parameters{}, nil) != nil {
			_ = process.Process.Kill()
		}
		defer time.AfterFunc(patience, func() { _ = process.Process.Kill() }).Stop()
		_ = process.Wait()
	})

	var port []byte
	for deadline := time.Now().Add(patience); len(port) == 0; time.Sleep(50 * time.Millisecond) {
		if port, _ = os.ReadFile(filepath.Join(home, "MarionetteActivePort")); time.Now().After(deadline) {
			t.Fatal("Firefox did not start")
		}
	}
	f.socket = must(net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port))))
	f.replies = bufio.NewReader(f.socket)
	must(f.receive()) // its greeting
	b.check(f.call("WebDriver:NewSession", parameters{}, nil))
	b.driver = f
	return b
}

// parameters are those of all the commands that the tests use.
type parameters struct {
	URL    string `json:"url,omitempty"`
	Script string `json:"script,omitempty"`
	Using  string `json:"using,omitempty"`
	Value  string `json:"value,omitempty"`
	ID     string `json:"id,omitempty"`
	Text   string `json:"text,omitempty"`
}

func (f *firefox) receive() ([]byte, error) {
	if err := f.socket.SetDeadline(time.Now().Add(patience)); err != nil {
		return nil, err
	}
	var length int
	if _, err := fmt.Fscanf(f.replies, "%d:", &length); err != nil {
		return nil, err
	}
	message := make([]byte, length)
	_, err := io.ReadFull(f.replies, message)
	return message, err
}

// call sends [0, id, command, parameters], and gets [1, id, error, result].
func (f *firefox) call(command string, p parameters, value *json.RawMessage) error {
	request := fmt.Sprintf("[0,1,%q,%s]", command, must(json.Marshal(p)))
	if _, err := fmt.Fprintf(f.socket, "%d:%s", len(request), request); err != nil {
		return err
	}
	message, err := f.receive()
	if err != nil {
		return err
	}
	var reply [4]json.RawMessage
	if err := json.Unmarshal(message, &reply); err != nil {
		return err
	}
	if string(reply[2]) != "null" {
		return fmt.Errorf("%s: %.500s", command, reply[2])
	}
	return json.Unmarshal(reply[3], &struct{ Value *json.RawMessage }{value})
}

func (f *firefox) navigate(url string) error {
	return f.call("WebDriver:Navigate", parameters{URL: url}, nil)
}

func (f *firefox) reload() error { return f.call("WebDriver:Refresh", parameters{}, nil) }

func (f *firefox) evaluate(expression string) (text string, err error) {
	var value json.RawMessage
	if err := f.call("WebDriver:ExecuteScript", parameters{Script: "return " + expression}, &value); err != nil {
		return "", err
	}
	err = json.Unmarshal(value, &text)
	return text, err
}

// onElement sends a command about the element that a selector finds.
func (f *firefox) onElement(selector, command, text string) error {
	var value json.RawMessage
	if err := f.call("WebDriver:FindElement", parameters{Using: "css selector", Value: selector}, &value); err != nil {
		return err
	}
	var element struct {
		ID string `json:"element-6066-11e4-a52e-4f735466cecf"` // WebDriver's fixed key
	}
	if err := json.Unmarshal(value, &element); err != nil {
		return err
	}
	return f.call(command, parameters{ID: element.ID, Text: text}, nil)
}

func (f *firefox) click(selector string) error {
	return f.onElement(selector, "WebDriver:ElementClick", "")
}

func (f *firefox) write(selector, text string) error {
	return f.onElement(selector, "WebDriver:ElementSendKeys", text)
}

func (f *firefox) setFiles(selector string, paths []string) error {
	return f.write(selector, strings.Join(paths, "\n"))
}
