// Package page builds the dasecheck page, in the form that the service gives and in the
// form that works offline. The two differ only in their engine: the script that gets files
// checked and mended.
package page

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"errors"
	"html/template"
	"strings"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/notices"
	"github.com/dasecheck/dasecheck/reports"
	"github.com/dasecheck/dasecheck/rules"
)

//go:embed assets
var assets embed.FS

func asset(name string) string {
	text, _ := assets.ReadFile("assets/" + name) // the names are ours, and the tests build both pages
	return string(text)
}

// Page is a document, and the Content-Security-Policy under which it works.
type Page struct {
	HTML   []byte
	Policy string
}

// Settings adjust the page that the service gives.
type Settings struct {
	Profiles []*rules.Profile
	// Chosen is the name of the profile that the page starts on, if any.
	Chosen string
	// MaxInput is the most octets in a request. It is not applied unless it is positive.
	MaxInput   int64
	NeedsToken bool
}

// view is what the template shows.
type view struct {
	Settings
	Policy             string
	ReportStyle, Style template.CSS
	Script             template.JS
	// Worker and Validator are base64, and are set only in the offline page.
	Worker, Validator template.HTML
	// Notices are those of the other software in the validator.
	Notices string
}

const (
	// nothingLoads is the part of the policy that every page has.
	nothingLoads = "default-src 'none'; base-uri 'none'; form-action 'none'"
	// noFraming works only in a header, not in the document.
	noFraming = "; frame-ancestors 'none'"
)

// Served returns the page that sends files to the service that it came from.
func Served(settings Settings) (Page, error) {
	p, err := build(view{Settings: settings}, "served.js", "; connect-src 'self'")
	p.Policy += noFraming
	return p, err
}

// Offline returns the page that holds the validator. The arguments are the program in the
// validator folder as WebAssembly, and the wasm_exec.js of the Go release that built it.
func Offline(wasm, support []byte) (Page, error) {
	profiles, err := Offered(nil)
	if err != nil {
		return Page{}, err
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	if _, err := packer.Write(wasm); err != nil {
		return Page{}, err
	}
	if err := packer.Close(); err != nil {
		return Page{}, err
	}
	v := view{
		Settings:  Settings{Profiles: profiles},
		Worker:    inBase64([]byte(string(support) + asset("worker.js"))),
		Validator: inBase64(packed.Bytes()),
		Notices:   notices.Text,
	}
	// The worker inherits this policy. With no connect-src, neither can send anything.
	return build(v, "offline.js", " 'wasm-unsafe-eval'; worker-src blob:")
}

func inBase64(content []byte) template.HTML {
	return template.HTML(base64.StdEncoding.EncodeToString(content)) //nolint:gosec // base64 has no markup
}

// build ends the policy with the sources of scripts, and then with morePolicy.
func build(v view, engine, morePolicy string) (Page, error) {
	reportStyle, reportScript, err := reportAssets()
	if err != nil {
		return Page{}, err
	}
	style, script := asset("page.css"), reportScript+asset(engine)+asset("page.js")
	v.ReportStyle, v.Style = template.CSS(reportStyle), template.CSS(style) //nolint:gosec // our own files
	v.Script = template.JS(script)                                          //nolint:gosec // our own files
	v.Policy = nothingLoads + "; img-src data:; style-src " + hash(reportStyle) + " " + hash(style) +
		"; script-src " + hash(script) + morePolicy

	t, err := template.New("page").Parse(asset("page.html"))
	if err != nil {
		return Page{}, err
	}
	var document bytes.Buffer
	err = t.Execute(&document, v)
	return Page{document.Bytes(), v.Policy}, err
}

// ReportPolicy returns the Content-Security-Policy to send with an HTML report.
func ReportPolicy() (string, error) {
	style, script, err := reportAssets()
	return nothingLoads + "; style-src " + hash(style) + "; script-src " + hash(script) + noFraming, err
}

// reportAssets takes the style and script from an empty HTML report. The page shows the
// report's own markup, so the two always say the same thing in the same way.
func reportAssets() (style, script string, err error) {
	var report strings.Builder
	if err := reports.Write(&report, reports.HTML, new(reports.Report)); err != nil {
		return "", "", err
	}
	content := func(tag string) string {
		_, rest, _ := strings.Cut(report.String(), "<"+tag+">")
		text, _, _ := strings.Cut(rest, "</"+tag+">")
		return text
	}
	if style, script = content("style"), content("script"); style == "" || script == "" {
		err = errors.New("the HTML report has no style or no script")
	}
	return style, script, err
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
