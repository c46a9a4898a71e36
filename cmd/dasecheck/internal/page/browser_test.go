package page_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// patience bounds every wait. No test is meant to come near it.
const patience = 90 * time.Second

// driver is what the tests need of every browser.
type driver interface {
	navigate(url string) error
	reload() error
	// evaluate gives the value of an expression, which is a promise of a string.
	evaluate(expression string) (string, error)
	click(selector string) error
	write(selector, text string) error
	setFiles(selector string, paths []string) error
}

// browser is a headless browser with one tab.
type browser struct {
	driver driver
	t      *testing.T
	// uploads and downloads are folders that last as long as the browser.
	uploads, downloads string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (b *browser) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// watchPolicy records what the page tries against its Content-Security-Policy, and its errors.
const watchPolicy = `(window.faults = [],
	addEventListener("securitypolicyviolation", e => faults.push(e.violatedDirective)),
	addEventListener("error", e => faults.push(e.message)),
	addEventListener("unhandledrejection", e => faults.push(String(e.reason))),
	window.$ = selector => document.querySelector(selector), true)`

func (b *browser) open(url string) {
	b.t.Helper()
	b.check(b.driver.navigate(url))
	b.expect(watchPolicy, "true")
}

func (b *browser) reload() {
	b.t.Helper()
	b.check(b.driver.reload())
	b.expect(watchPolicy, "true")
}

// step runs a subtest in the open page. It must leave a page that has no fault, has nothing
// that is meant for a terminal, and fits a phone.
func (b *browser) step(name string, test func(*browser)) {
	b.t.Run(name, func(t *testing.T) {
		b := &browser{b.driver, t, b.uploads, b.downloads}
		test(b)
		b.expect(`faults.splice(0)`, "")
		b.wantNoTerminalTalk("the page", b.evaluate(`$("main").textContent`))
		if c, ok := b.driver.(chromium); ok {
			c.checkWidths(b)
		}
	})
}

// wantNoTerminalTalk looks for a flag, a command, a variable, or the path of the tests' profile.
func (b *browser) wantNoTerminalTalk(what, text string) {
	b.t.Helper()
	talk := regexp.MustCompile(`.{0,80}([ (]--[a-z]+|dasecheck (fix|pack|extract|inspect|validate) |DASECHECK_|zip -[a-zA-Z]|\.yaml).{0,80}`)
	if found := talk.FindString(text); found != "" {
		b.t.Errorf("%s has %q", what, found)
	}
}

func (b *browser) evaluate(expression string) string {
	b.t.Helper()
	value, err := b.driver.evaluate("Promise.resolve(" + expression + ").then(String)")
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

func quoted(text string) string { return string(must(json.Marshal(text))) }

func (b *browser) expect(script, want string) {
	b.t.Helper()
	if got := b.evaluate(script); got != want {
		b.t.Errorf("%s\ngave %.2000q, want %q", script, got, want)
	}
}

// shows fails the test unless the visible text of an element has each of the pieces.
func (b *browser) shows(selector string, pieces ...string) {
	b.t.Helper()
	text := b.evaluate("$(" + quoted(selector) + ")?.innerText")
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			b.t.Errorf("%s does not show %q, but:\n%s", selector, piece, text)
		}
	}
}

func (b *browser) await(what string, holds func() bool) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("gave up waiting for %s; the page shows:\n%s", what, b.evaluate("document.body.innerText"))
		}
	}
}

// settle waits until the page has no work in hand.
func (b *browser) settle() {
	b.t.Helper()
	b.await("the work to end", func() bool { return b.evaluate(`$("#progress").hidden`) == "true" })
}

func (b *browser) click(selector string) {
	b.t.Helper()
	if b.evaluate("$("+quoted(selector)+")?.checkVisibility()") != "true" {
		b.t.Fatalf("%s is not in view; the page shows:\n%s", selector, b.evaluate("document.body.innerText"))
	}
	b.check(b.driver.click(selector))
	b.settle()
}

// write types into a field.
func (b *browser) write(selector, text string) {
	b.t.Helper()
	b.check(b.driver.write(selector, text))
}

// offer chooses files as the file dialogue would, and does not wait for the result.
func (b *browser) offer(paths ...string) {
	b.t.Helper()
	b.evaluate(`void (window.changed = new Promise(done => $("#files").addEventListener("change", done, {once: true})))`)
	b.check(b.driver.setFiles("#files", paths))
	b.evaluate("window.changed")
}

func (b *browser) choose(paths ...string) {
	b.t.Helper()
	b.offer(paths...)
	b.settle()
}

// file writes a file to choose.
func (b *browser) file(name string, content []byte) string {
	path := filepath.Join(b.uploads, name)
	must(0, os.WriteFile(path, content, 0o600))
	return path
}

// download waits for the browser to save a file, and takes it from the folder.
func (b *browser) download(name string) []byte {
	b.t.Helper()
	path := filepath.Join(b.downloads, name)
	b.await(name, func() bool {
		info, err := os.Stat(path)
		unfinished, _ := filepath.Glob(filepath.Join(b.downloads, "*.part")) // Firefox's
		return err == nil && info.Size() > 0 && len(unfinished) == 0
	})
	content := must(os.ReadFile(path))
	must(0, os.Remove(path))
	return content
}
