package service

import (
	"encoding/json"
	"errors"
	"io"
	"mime/multipart"
	"net/http"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
	"github.com/dasecheck/dasecheck/reports"
)

// growth is how many times the limit on a request a mended archive may take up. It is held
// in memory until it is verified, and recompression or new headers can make it larger.
const growth = 2

// fixReply has the fields of the command's record beside its own, so one program can read both.
type fixReply struct {
	upload.Mended
	*preflight.Record
}

func (s *Service) fix(x *exchange) error {
	q := readQuery(x.request)
	format := q.choice("format", "zip", "json", "multipart", pageFormat)
	name := q.archiveName()
	o := s.fixOptions(q, format)
	if err := q.finish(); err != nil {
		return err
	}

	return s.process(x, name, func(reply io.Writer, in *received, jobs int) (string, error) {
		if len(in.deliveries) != 1 {
			return "", refuse(http.StatusBadRequest,
				"this route mends one archive at a time, with its segments if it has any")
		}
		if err := checkCost(x.request.Context(), in, o); err != nil {
			return "", err
		}
		o.Validation.Password, o.Validation.Jobs = in.password, jobs
		d := in.deliveries[0]
		write := func(archive io.Writer) (fixReply, error) {
			o.Output.Writer = archive
			return s.mendForProgram(x, d, o, format)
		}
		switch format {
		case "json":
			result, err := write(io.Discard)
			if err != nil {
				return "", err
			}
			return "application/json", json.NewEncoder(reply).Encode(result)
		case "multipart":
			return mendIntoForm(reply, write)
		case pageFormat:
			return mendIntoForm(reply, func(archive io.Writer) (upload.PageMended, error) {
				o.Output.Writer = archive
				return s.mendForPage(x, d, o)
			})
		}
		result, err := write(reply)
		if err == nil {
			x.Header().Set("Content-Disposition", attachment(result.Name))
		}
		return "application/zip", err
	})
}

func (s *Service) fixOptions(q *query, format string) preflight.Options {
	o := preflight.Options{
		Validation: s.config.Limits, Mend: preflight.Always,
		Output: preflight.Output{Limit: max(s.config.MaxInput*growth, 0)},
	}
	o.Validation.Profile, o.Validation.OmitEntries = s.profile(q), true
	o.Validation.FailOn = reports.Severity(q.optionalChoice("fail-on", "error", "warning", "info"))
	if format == pageFormat {
		o.Validation.FailOn = upload.PageThreshold(o.Validation.FailOn)
	}
	o.Validation.Labels, o.Edits = readLabels(q), readEdits(q)
	if text := q.one("unlisted"); text != "" {
		var err error
		if o.Unlisted, err = mend.ParseUnlisted(text); err != nil {
			q.refuse("unlisted: %v", err)
		}
	}
	return o
}

func (s *Service) mend(x *exchange, d preflight.Delivery, o preflight.Options) (*preflight.Outcome, error) {
	outcome, err := preflight.Run(x.request.Context(), d, o)
	if err == nil {
		s.metrics.countFix(outcome.Status)
	}
	return outcome, err
}

// mendForPage gives a refusal as a result, which the page shows.
func (s *Service) mendForPage(x *exchange, d preflight.Delivery, o preflight.Options) (upload.PageMended, error) {
	outcome, err := s.mend(x, d, o)
	if err != nil {
		return upload.PageMended{}, err
	}
	return upload.DescribeForPage(d.Name, o, outcome), nil
}

// mendForProgram gives a refusal as an error.
func (s *Service) mendForProgram(x *exchange, d preflight.Delivery, o preflight.Options, format string) (fixReply, error) {
	outcome, err := s.mend(x, d, o)
	if err != nil {
		return fixReply{}, err
	}
	reply := fixReply{Mended: upload.Describe(d.Name, o, outcome)}
	if format != "zip" {
		record := preflight.NewRecord(o, preflight.Describe(d.Name, reply.Name, outcome, nil))
		reply.Record = &record
	}
	if outcome.Status == preflight.Refused {
		p := refuse(http.StatusUnprocessableEntity, "the archive cannot be mended without a person's decision")
		p.Reasons, p.Record = reply.Reasons, reply.Record
		return fixReply{}, p
	}
	return reply, nil
}

// mendIntoForm gives the archive and the list of its changes in one reply.
func mendIntoForm[T fixReply | upload.PageMended](reply io.Writer, write func(io.Writer) (T, error)) (string, error) {
	form := multipart.NewWriter(reply)
	archive, err := form.CreateFormFile("archive", "fixed.zip")
	if err != nil {
		return "", err
	}
	result, err := write(archive)
	if err != nil {
		return "", err
	}
	return endForm(form, result)
}

// endForm adds the last part of a reply, and returns the reply's type.
func endForm[T fixReply | upload.PageMended | []upload.Archive](form *multipart.Writer, result T) (string, error) {
	part, err := form.CreateFormField("result")
	if err != nil {
		return "", err
	}
	return form.FormDataContentType(), errors.Join(json.NewEncoder(part).Encode(result), form.Close())
}
