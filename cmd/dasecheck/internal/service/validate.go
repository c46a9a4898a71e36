package service

import (
	"io"
	"log/slog"
	"mime/multipart"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
)

const htmlType = "text/html; charset=utf-8"

// pageFormat is the form in which the page takes its replies.
const pageFormat = "page"

func mediaType(format reports.Format) string {
	switch format {
	case reports.JSON:
		return "application/json"
	case reports.NDJSON:
		return "application/x-ndjson"
	case reports.JUnit:
		return "application/xml"
	case reports.SARIF:
		return "application/sarif+json"
	case reports.CSV:
		return "text/csv; charset=utf-8"
	case reports.HTML:
		return htmlType
	default:
		return "text/plain; charset=utf-8"
	}
}

func (s *Service) validate(x *exchange) error {
	q := readQuery(x.request)
	format := reports.Format(q.choice("format", "json", "ndjson", "text", "html", "junit", "sarif", "csv", pageFormat))
	o := s.config.Limits
	o.Profile = s.profile(q)
	name := q.archiveName()
	o.FailOn = reports.Severity(q.optionalChoice("fail-on", "error", "warning", "info"))
	o.Labels = readLabels(q)
	style := reports.Style{
		Verbose: q.isOn("verbose"), Brief: q.isOn("brief"), OmitWaived: q.isOn("omit-waived"), GitHub: q.isOn("github"),
	}
	if err := q.finish(); err != nil {
		return err
	}

	return s.process(x, name, func(reply io.Writer, in *received, jobs int) (string, error) {
		o.Password, o.Jobs = in.password, jobs
		if format == pageFormat {
			return s.checkForPage(x, reply, in.deliveries, o)
		}
		w := reports.NewWriterContext(x.request.Context(), reply, format, style)
		defer w.Discard()
		w.Expect(len(in.deliveries))
		err := s.check(x, in.deliveries, o, func(_ preflight.Delivery, r *reports.Report) error { return w.Add(r) })
		if err != nil {
			return "", err
		}
		if format == reports.HTML {
			x.Header().Set("Content-Security-Policy", s.reportPolicy)
		}
		return mediaType(format), w.Close()
	})
}

// check passes each report to add, and counts the results for the metrics, the log and the reply.
func (s *Service) check(
	x *exchange, deliveries []preflight.Delivery, o conformance.Options,
	add func(preflight.Delivery, *reports.Report) error,
) error {
	accepted := 0
	err := upload.Check(x.request.Context(), deliveries, o, func(d preflight.Delivery, r *reports.Report) error {
		s.metrics.countArchive(&r.Archives[0])
		if r.Archives[0].Accepted {
			accepted++
		}
		return add(d, r)
	})
	if err == nil {
		x.notes = append(x.notes, slog.Int("archives", len(deliveries)), slog.Int("accepted", accepted))
		x.Header().Set("Dasecheck-Accepted", strconv.FormatBool(accepted == len(deliveries)))
	}
	return err
}

// checkForPage gives both formats of one check, so that a download is of the result that is shown.
func (s *Service) checkForPage(
	x *exchange, reply io.Writer, deliveries []preflight.Delivery, o conformance.Options,
) (contentType string, err error) {
	form := multipart.NewWriter(reply)
	htmlPart, err := form.CreateFormFile("html", "report.html")
	if err != nil {
		return "", err
	}
	var json spool
	defer json.discard()
	report := upload.NewPageReport(x.request.Context(), htmlPart, &json)
	defer report.Discard()
	if err := s.check(x, deliveries, o, report.Add); err != nil {
		return "", err
	}
	if err := report.Close(); err != nil {
		return "", err
	}
	jsonPart, err := form.CreateFormFile("json", "report.json")
	if err != nil {
		return "", err
	}
	if _, err := io.Copy(jsonPart, json.since(0)); err != nil {
		return "", err
	}
	return endForm(form, report.Archives)
}

// maxLabels is the most octets of labels. A report repeats them for each archive.
const maxLabels = 4 << 10

func readLabels(q *query) reports.Labels {
	labels := reports.Labels{}
	for _, label := range q.atMost(maxLabels, "label") {
		key, value, ok := strings.Cut(label, "=")
		if earlier, seen := labels[key]; seen && earlier != value {
			q.refuse("the label %.40q is given two values", key)
		} else if !ok || key == "" || !utf8.ValidString(label) {
			q.refuse("the label %.40q is not of the form key=value, in UTF-8", label)
		}
		labels[key] = value
	}
	return labels
}
