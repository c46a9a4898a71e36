package service

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"mime/multipart"
	"net/http"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/upload"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/mend"
)

// growth is how many times the limit on a request a mended archive may take up. It is held
// in memory until it is verified, and recompression or new headers can make it larger.
const growth = 2

func (s *Service) fix(x *exchange) error {
	q := readQuery(x.request)
	format := q.choice("format", "zip", "json", "multipart")
	name := q.archiveName()
	o := s.fixOptions(q)
	if err := q.finish(); err != nil {
		return err
	}
	if err := checkEdits(x.request.Context(), o.Edits); err != nil {
		return err
	}

	return s.process(x, name, func(reply io.Writer, files *upload.Set, password string, _ int) (string, error) {
		if !files.Single() {
			return "", refuse(http.StatusBadRequest,
				"this route mends one archive at a time, with its segments if it has any")
		}
		o.Password = password
		write := func(dst io.Writer) (*upload.Mended, error) { return s.mend(x, dst, files, o) }
		switch format {
		case "json":
			mended, err := write(io.Discard)
			if err != nil {
				return "", err
			}
			return "application/json", json.NewEncoder(reply).Encode(mended)
		case "multipart":
			return mendIntoForm(reply, write)
		}
		mended, err := write(reply)
		if err != nil {
			return "", err
		}
		x.Header().Set("Content-Disposition", attachment(mended.Name))
		return "application/zip", nil
	})
}

func (s *Service) fixOptions(q *query) repack.FixOptions {
	o := repack.FixOptions{
		Profile:    s.profile(q),
		MaxDecoded: s.config.Limits.MaxDecoded,
		MaxEntries: s.config.Limits.MaxEntries,
		MaxOutput:  max(s.config.MaxInput*growth, 0),
		Edits:      &repack.Edits{ContentType: q.isOn("content-type"), Exclude: q.all("exclude")},
	}
	for _, text := range q.all("header") {
		header, err := repack.ParseHeader(text)
		if err != nil {
			q.refuse("header: %v", err)
		}
		o.Edits.Headers = append(o.Edits.Headers, header)
	}
	if text := q.one("unlisted"); text != "" {
		var err error
		if o.Unlisted, err = mend.ParseUnlisted(text); err != nil {
			q.refuse("unlisted: %v", err)
		}
	}
	return o
}

// checkEdits finds a bad pattern or header before the upload, by trying them on an empty file.
// With sound edits, that ends in a refusal to mend it.
func checkEdits(ctx context.Context, edits *repack.Edits) error {
	if len(edits.Headers)+len(edits.Exclude) == 0 {
		return nil
	}
	_, err := repack.FixStream(ctx, io.Discard, repack.Input{Reader: octets(nil)}, repack.FixOptions{Edits: edits})
	if _, sound := errors.AsType[*repack.RefusalError](err); sound || err == nil {
		return nil
	}
	return refuse(http.StatusBadRequest, "%v", err)
}

func (s *Service) mend(x *exchange, dst io.Writer, files *upload.Set, o repack.FixOptions) (*upload.Mended, error) {
	mended, err := files.Fix(x.request.Context(), dst, o)
	if refusal, ok := errors.AsType[*repack.RefusalError](err); ok {
		s.metrics.countFix("refused")
		p := refuse(http.StatusUnprocessableEntity, "the archive cannot be mended without a person's decision")
		p.Reasons = upload.Reasons(refusal)
		return nil, p
	}
	if err == nil {
		s.metrics.countFix("mended")
	}
	return mended, err
}

// mendIntoForm gives the archive and the list of its changes in one reply.
func mendIntoForm(reply io.Writer, write func(io.Writer) (*upload.Mended, error)) (string, error) {
	form := multipart.NewWriter(reply)
	archive, err := form.CreateFormFile("archive", "fixed.zip")
	if err != nil {
		return "", err
	}
	mended, err := write(archive)
	if err != nil {
		return "", err
	}
	result, err := form.CreateFormField("result")
	if err != nil {
		return "", err
	}
	return form.FormDataContentType(), errors.Join(json.NewEncoder(result).Encode(mended), form.Close())
}
