package service

import (
	"cmp"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"os"
	"strings"

	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/dase/repack/staged"
)

const (
	passwordHeader = "Dasecheck-Password" //nolint:gosec // a name, not a secret
	// unnamed is what an archive is called if the request gives it no name.
	unnamed = "upload.zip"

	maxFiles    = 1000
	maxName     = 1024
	maxPassword = 4096
)

// received is what the body of a request holds.
type received struct {
	files []preflight.File
	// deliveries are the archives that the files make.
	deliveries []preflight.Delivery
	password   string
	spool      spool
}

// job is the work of one request. It writes the body of the reply, and returns its type.
type job func(reply io.Writer, in *received, jobs int) (contentType string, err error)

// process takes a request through the queue: it receives the files, runs the job on them,
// and sends the reply. The name, if any, is that of the only archive.
func (s *Service) process(x *exchange, name string, work job) error {
	if err := s.checkHeaders(x.request); err != nil {
		return err
	}
	if !s.queue.enter() {
		x.Header().Set("Retry-After", retryAfter)
		return refuse(http.StatusServiceUnavailable, "the service is busy; try again in a moment")
	}
	defer s.queue.leave()

	in := received{password: x.request.Header.Get(passwordHeader)}
	defer in.spool.discard()
	if err := s.receive(x, &in); err != nil {
		return err
	}
	var err error
	if in.deliveries, err = preflight.FromFiles(in.files); err != nil {
		return refuse(http.StatusBadRequest, "%v", err)
	}
	if name != "" && len(in.deliveries) > 1 {
		return refuse(http.StatusBadRequest, "name can be given only with one archive")
	} else if name != "" {
		in.deliveries[0].Name = name
	}
	x.note("name", in.deliveries[0].Name)

	var reply spool
	defer reply.discard()
	var contentType string
	err = s.queue.run(x.request.Context(), func(jobs int) (err error) {
		contentType, err = work(&reply, &in, jobs)
		return err
	})
	if err == nil {
		x.send(http.StatusOK, contentType, reply.since(0))
	}
	return err
}

// checkHeaders refuses what can be refused before any of the body is read.
func (s *Service) checkHeaders(r *http.Request) error {
	if s.config.MaxInput >= 0 && r.ContentLength > s.config.MaxInput {
		return s.tooLarge()
	}
	if coding := r.Header.Get("Content-Encoding"); coding != "" && !strings.EqualFold(coding, "identity") {
		return refuse(http.StatusUnsupportedMediaType, "send the archive as it is, with no Content-Encoding")
	}
	return nil
}

func (s *Service) tooLarge() error {
	return refuse(http.StatusRequestEntityTooLarge,
		"the request is longer than the limit of %d octets (--max-input)", s.config.MaxInput)
}

// receive spools the body, and works out whose fault it is if that fails.
func (s *Service) receive(x *exchange, in *received) error {
	body := &pacedBody{body: x.request.Body, control: x.control, pace: startPace(x.timeout)}
	if s.config.MaxInput >= 0 {
		body.body = http.MaxBytesReader(x.ResponseWriter, x.request.Body, s.config.MaxInput)
	}
	err := in.read(body, x.request.Header.Get("Content-Type"))
	x.bodyUnread = !errors.Is(body.err, io.EOF)
	_, overLimit := errors.AsType[*http.MaxBytesError](body.err)
	_, explained := errors.AsType[*problem](err)
	switch {
	case err == nil || explained || errors.Is(err, staged.ErrScratch):
		return err
	case overLimit:
		return s.tooLarge()
	case errors.Is(body.err, os.ErrDeadlineExceeded):
		return refuse(http.StatusRequestTimeout, "the body stalled, or came too slowly (--timeout)")
	case body.err != nil && !errors.Is(body.err, io.EOF):
		return refuse(http.StatusBadRequest, "the body did not arrive whole: %v", body.err)
	}
	return refuse(http.StatusBadRequest, "the body is not a whole multipart form: %v", err)
}

// read takes a body that is not multipart for the archive itself, whatever its type, since
// clients label a file in many ways.
func (in *received) read(body io.Reader, contentType string) error {
	if !strings.HasPrefix(strings.ToLower(contentType), "multipart/") {
		return in.addFile(unnamed, body)
	}
	_, parameters, err := mime.ParseMediaType(contentType)
	if err != nil {
		return err
	}
	// The multipart reader takes a body that ends within the headers of a part for a whole
	// form. So it is never shown the end, and only the closing boundary can satisfy it.
	endless := io.MultiReader(body, strings.NewReader("\r\n"), cutShort{})
	form := multipart.NewReader(endless, parameters["boundary"])
	for {
		part, err := form.NextRawPart()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if err := in.addPart(part); err != nil {
			return err
		}
	}
	if len(in.files) == 0 {
		return refuse(http.StatusBadRequest, `the form has no part named "file"`)
	}
	// net/http notices that a client has left only once the body is read to its end.
	_, err = io.Copy(io.Discard, body)
	return err
}

type cutShort struct{}

func (cutShort) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

func (in *received) addPart(part *multipart.Part) error {
	switch strings.ToLower(part.Header.Get("Content-Transfer-Encoding")) {
	case "", "binary", "8bit", "7bit":
	default:
		return refuse(http.StatusUnsupportedMediaType, "send each part as it is, with no Content-Transfer-Encoding")
	}
	switch part.FormName() {
	case "file":
		return in.addFile(cmp.Or(fileName(part), unnamed), part)
	case "password":
		return in.addPassword(part)
	case "":
		return errors.New("a part has no name")
	}
	return refuse(http.StatusBadRequest,
		"the form has a part named %.40q; it takes only file and password, and options go in the URL", part.FormName())
}

// fileName undoes the way in which browsers and curl write three characters of a name. They do
// not escape a per cent sign, so "%22" is ambiguous. The page uses filename*, which is not.
func fileName(part *multipart.Part) string {
	if strings.Contains(part.Header.Get("Content-Disposition"), "; filename*=") {
		return part.FileName()
	}
	return strings.NewReplacer("%22", `"`, "%0A", "\n", "%0D", "\r").Replace(part.FileName())
}

func (in *received) addFile(name string, content io.Reader) error {
	if len(in.files) == maxFiles {
		return refuse(http.StatusRequestEntityTooLarge, "a request takes at most %d files", maxFiles)
	}
	if len(name) > maxName {
		return refuse(http.StatusBadRequest, "a file's name is longer than %d octets", maxName)
	}
	start := in.spool.size
	if _, err := io.Copy(&in.spool, content); err != nil {
		return err
	}
	in.files = append(in.files, preflight.File{Name: name, Content: in.spool.since(start)})
	return nil
}

func (in *received) addPassword(field io.Reader) error {
	text, err := io.ReadAll(io.LimitReader(field, maxPassword+1))
	switch {
	case err != nil || len(text) == 0:
		return err
	case len(text) > maxPassword:
		return refuse(http.StatusBadRequest, "the password is longer than %d octets", maxPassword)
	case in.password != "" && in.password != string(text):
		return refuse(http.StatusBadRequest, "two different passwords are given")
	}
	in.password = string(text)
	return nil
}
