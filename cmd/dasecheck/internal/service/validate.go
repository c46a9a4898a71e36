package service

import (
	"io"
	"log/slog"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/reports"
)

const htmlType = "text/html; charset=utf-8"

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
	case reports.HTML:
		return htmlType
	default:
		return "text/plain; charset=utf-8"
	}
}

func (s *Service) validate(x *exchange) error {
	q := readQuery(x.request)
	format := reports.Format(q.choice("format", "json", "ndjson", "text", "html", "junit", "sarif"))
	o := s.config.Limits
	o.Profile = s.profile(q)
	name := q.archiveName()
	o.FailOn = reports.Severity(q.choice("fail-on", "error", "warning", "info"))
	o.Labels = readLabels(q)
	style := reports.Style{Verbose: q.isOn("verbose"), Brief: q.isOn("brief"), OmitWaived: q.isOn("omit-waived")}
	if err := q.finish(); err != nil {
		return err
	}

	return s.process(x, name, func(reply io.Writer, files *upload.Set, password string, jobs int) (string, error) {
		o.Password, o.Jobs = password, jobs
		archives, accepted := 0, 0
		count := func(a *reports.Archive) {
			s.metrics.countArchive(a)
			if archives++; a.Accepted {
				accepted++
			}
		}
		if err := files.Validate(x.request.Context(), reports.NewWriter(reply, format, style), o, count); err != nil {
			return "", err
		}
		x.notes = append(x.notes, slog.Int("archives", archives), slog.Int("accepted", accepted))
		x.Header().Set("Dasecheck-Accepted", strconv.FormatBool(accepted == archives))
		if format == reports.HTML {
			x.Header().Set("Content-Security-Policy", s.reportPolicy)
		}
		return mediaType(format), nil
	})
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
