// Package exposition keeps a service's metrics, and writes them in the text format of
// Prometheus, version 0.0.4.
//
// It stands in for the Prometheus client, whose packages set themselves up before main.
// That made every command start later by about as long as it takes to check a small archive.
package exposition

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// ContentType is the media type of a [Text].
const ContentType = "text/plain; version=0.0.4; charset=utf-8"

// Text is the answer to one scrape. The zero value is empty.
type Text struct{ buffer bytes.Buffer }

// Bytes returns what has been added.
func (t *Text) Bytes() []byte { return t.buffer.Bytes() }

// Gauge adds a metric with no labels, whose value can fall.
func (t *Text) Gauge(name, help string, value float64) {
	t.describe(name, "gauge", help)
	t.sample(name, value)
}

// counter adds a metric with no labels, whose value only rises.
func (t *Text) counter(name, help string, value float64) {
	t.describe(name, "counter", help)
	t.sample(name, value)
}

// describe starts a metric. The help is ours, and has nothing that needs escaping.
func (t *Text) describe(name, kind, help string) {
	fmt.Fprintf(&t.buffer, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, kind)
}

// sample adds the line of one series. Its labels are as [label] gives them.
func (t *Text) sample(name string, value float64, labels ...string) {
	if list := strings.Join(labels, ","); list != "" {
		name += "{" + list + "}"
	}
	fmt.Fprintln(&t.buffer, name, number(value))
}

func label(name, value string) string {
	value = strings.ReplaceAll(value, `\`, `\\`)
	value = strings.ReplaceAll(value, `"`, `\"`)
	value = strings.ReplaceAll(value, "\n", `\n`)
	return name + `="` + strings.ToValidUTF8(value, "\uFFFD") + `"`
}

// number spells infinity as +Inf, as the format does.
func number(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }
