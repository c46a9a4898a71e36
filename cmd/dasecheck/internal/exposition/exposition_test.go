package exposition

import (
	"bytes"
	"os"
	"runtime"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	dto "github.com/prometheus/client_model/go"
	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
)

// scrape reads what add writes with the parser of Prometheus.
func scrape(t *testing.T, add func(*Text)) map[string]*dto.MetricFamily {
	t.Helper()
	var text Text
	add(&text)
	parser := expfmt.NewTextParser(model.LegacyValidation)
	families, err := parser.TextToMetricFamilies(bytes.NewReader(text.Bytes()))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text.Bytes())
	}
	return families
}

func TestAnyLabelValueComesBack(t *testing.T) {
	c := NewCounter("c_total", "Help.", "first", "second")
	c.Start("", "x")
	for _, value := range []string{"a\"b\\n\n},é", "a\"b\\n\n},é", "\xff"} {
		c.Count(value, "x")
	}
	got := map[string]float64{}
	for _, m := range scrape(t, c.AddTo)["c_total"].GetMetric() {
		got[m.GetLabel()[0].GetValue()] = m.GetCounter().GetValue()
	}
	if diff := cmp.Diff(map[string]float64{"": 0, "a\"b\\n\n},é": 2, "\uFFFD": 1}, got); diff != "" {
		t.Error(diff)
	}
}

func TestBucketsCountAllUpToTheirBound(t *testing.T) {
	h := NewHistogram("h", "Help.", "route", 0.5, 2)
	for _, measured := range []float64{0.25, 0.5, 1, 8} {
		h.Observe("/", measured)
	}
	var text Text
	h.AddTo(&text)
	const want = `# HELP h Help.
# TYPE h histogram
h_bucket{route="/",le="0.5"} 2
h_bucket{route="/",le="2"} 3
h_bucket{route="/",le="+Inf"} 4
h_sum{route="/"} 9.75
h_count{route="/"} 4
`
	if diff := cmp.Diff(want, string(text.Bytes())); diff != "" {
		t.Error(diff)
	}
}

func TestFiguresFollowTheProcess(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems have fewer figures")
	}
	add := func(text *Text) {
		text.Runtime()
		text.Process(time.Unix(1000, 0))
	}
	scrape(t, add) // the first file that is opened makes Go open others
	before := scrape(t, add)
	file, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // it is only read
	const size = 32 << 20
	touched := bytes.Repeat([]byte{1}, size)
	runtime.GC()
	after := scrape(t, add)
	runtime.KeepAlive(touched)

	rise := func(name string) float64 {
		return after[name].GetMetric()[0].GetGauge().GetValue() - before[name].GetMetric()[0].GetGauge().GetValue()
	}
	if got := rise("process_open_fds"); got != 1 {
		t.Errorf("one more file added %v descriptors", got)
	}
	if got := rise("go_memstats_heap_alloc_bytes"); got < size/2 {
		t.Errorf("%d octets added %v to the heap", size, got)
	}
	if got := after["process_resident_memory_bytes"].GetMetric()[0].GetGauge().GetValue(); got < size {
		t.Errorf("%v octets are resident, though %d are in use", got, size)
	}
	if after["go_gc_duration_seconds"].GetMetric()[0].GetSummary().GetSampleCount() == 0 {
		t.Error("the collection was not counted")
	}
}
