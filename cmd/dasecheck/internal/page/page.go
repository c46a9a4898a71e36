// Package page builds the dasecheck page, in the form that the service gives and in the
// form that works offline. The two differ only in their engine: the script that gets files
// checked and mended.
package page

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"errors"
	"html/template"
	"slices"
	"strings"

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
	// Own are the profiles to offer before those that ship. The page starts on the first.
	Own []*rules.Profile
	// MaxInput is the most octets in a request. It is not applied unless it is positive.
	MaxInput   int64
	NeedsToken bool
}

// view is what the template shows.
type view struct {
	Settings
	offlineParts
	Profiles           []*rules.Profile
	Policy             string
	ReportStyle, Style template.CSS
	Script             template.JS
}

// StartsOn returns the profile that is chosen at first, or nil for the standard alone.
func (v view) StartsOn() *rules.Profile {
	if len(v.Own) == 0 {
		return nil
	}
	return v.Own[0]
}

// IsOwn reports whether the profile was given by whoever made the page.
func (v view) IsOwn(p *rules.Profile) bool { return slices.Contains(v.Own, p) }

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

// build ends the policy with the sources of scripts, and then with morePolicy.
func build(v view, engine, morePolicy string) (Page, error) {
	reportStyle, reportScript, err := reportAssets()
	if err != nil {
		return Page{}, err
	}
	if v.Profiles, err = Offered(v.Own); err != nil {
		return Page{}, err
	}
	style, script := asset("page.css"), reportScript+pageScript(engine)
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

// pageScript joins the parts of the page's script. The block keeps their names apart from the report's.
func pageScript(engine string) string {
	var script strings.Builder
	parts := []string{engine, "files.js", "desk.js", "draw.js", "draw_report.js", "draw_mend.js", "controls.js"}
	for _, part := range parts {
		script.WriteString(asset(part))
	}
	return "{" + script.String() + "}"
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
	style, script = between(report.String(), "<style>", "</style>"), between(report.String(), "<script>", "</script>")
	if style == "" || script == "" {
		err = errors.New("the HTML report has no style or no script")
	}
	return style, script, err
}

// between returns what lies between the first start and the next end, or "" if either is missing.
func between(text, start, end string) string {
	_, rest, _ := strings.Cut(text, start)
	if inside, _, found := strings.Cut(rest, end); found {
		return inside
	}
	return ""
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
