package service

import (
	"bytes"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
)

// seriesIn reads metrics with the parser of Prometheus. It describes each series by its
// type, name, labels, buckets and quantiles.
func seriesIn(text []byte) map[string]bool {
	parser := expfmt.NewTextParser(model.LegacyValidation)
	found := map[string]bool{}
	for name, family := range must(parser.TextToMetricFamilies(bytes.NewReader(text))) {
		for _, m := range family.GetMetric() {
			series := fmt.Sprint(family.GetType(), " ", name)
			for _, label := range m.GetLabel() {
				series += " " + label.GetName() + "=" + strings.Replace(label.GetValue(), runtime.Version(), "any", 1)
			}
			for _, bucket := range m.GetHistogram().GetBucket() {
				series += fmt.Sprint(" ", bucket.GetUpperBound())
			}
			for _, quantile := range m.GetSummary().GetQuantile() {
				series += fmt.Sprint(" ", quantile.GetQuantile())
			}
			found[series] = true
		}
	}
	return found
}

func TestReleasedMetricsAreStillServed(t *testing.T) {
	s := start(t, nil)
	s.do(200, "POST /v1/validate", sound)
	s.do(200, "POST /v1/validate", []byte("junk"))
	var answer reply
	s.await("the requests to be counted", func() bool {
		answer = s.do(200, "GET /metrics", nil)
		return bytes.Contains(answer.body, []byte(`dasecheck_http_request_duration_seconds_count{route="/v1/validate"} 2`))
	})
	if format := expfmt.ResponseFormat(answer.header); format.FormatType() != expfmt.TypeTextPlain {
		t.Errorf("Prometheus takes the reply for %q", format)
	}

	served, released := seriesIn(answer.body), seriesIn(must(os.ReadFile("testdata/released-metrics.txt")))
	if len(released) == 0 {
		t.Fatal("the release's list is empty")
	}
	for series := range released {
		dependsOnSystem := strings.Contains(series, " process_")
		if !served[series] && (runtime.GOOS == "linux" || !dependsOnSystem) {
			t.Errorf("%s is missing", series)
		}
	}
}
