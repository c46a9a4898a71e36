package service

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"log/slog"
	"mime"
	"mime/multipart"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/xeipuuv/gojsonschema"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/rules"
)

// patience bounds every wait. No test is meant to come near it.
const patience = 2 * time.Minute

// running is a service on a free loopback port.
type running struct {
	*Service
	t       *testing.T
	address string
	client  *http.Client
	log     logBuffer
	// stop tells the service to stop, and stopped waits for what Serve returns.
	stop    context.CancelFunc
	stopped func() error
}

type logBuffer struct {
	sync.Mutex
	text strings.Builder
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.text.Write(p)
}

func (b *logBuffer) String() string {
	b.Lock()
	defer b.Unlock()
	return b.text.String()
}

func start(t *testing.T, adjust func(*Config)) *running {
	t.Helper()
	return startOn(t, must(net.Listen("tcp", "127.0.0.1:0")), adjust)
}

func startOn(t *testing.T, listener net.Listener, adjust func(*Config)) *running {
	t.Helper()
	s := &running{t: t, address: listener.Addr().String()}
	s.client = &http.Client{Timeout: patience, Transport: &http.Transport{MaxIdleConnsPerHost: 32}}
	config := Config{
		MaxInput: 16 << 20, Workers: 2, Queue: 64, Timeout: patience, Grace: patience,
		Log: slog.New(slog.NewTextHandler(&s.log, nil)),
		WriteRules: func(w io.Writer, _ *rules.Profile) error {
			return json.NewEncoder(w).Encode(conformance.Ruleset().Rules)
		},
	}
	if adjust != nil {
		adjust(&config)
	}
	s.Service = must(New(config))
	ctx, stop := context.WithCancel(t.Context())
	result := make(chan error, 1)
	go func() { result <- s.Serve(ctx, listener) }()
	s.stop, s.stopped = stop, sync.OnceValue(func() error { return <-result })
	t.Cleanup(func() {
		s.client.CloseIdleConnections()
		_ = s.stopped()
	})
	return s
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type reply struct {
	status int
	header http.Header
	body   []byte
}

// do sends a request such as "POST /v1/fix", with headers such as "Origin: x". It fails the
// test unless the reply has the status, and is one that /openapi.json describes.
func (s *running) do(status int, line string, body []byte, headers ...string) reply {
	s.t.Helper()
	method, target, _ := strings.Cut(line, " ")
	request := must(http.NewRequestWithContext(s.t.Context(), method, "http://"+s.address+target, bytes.NewReader(body)))
	for _, header := range headers {
		if name, value, _ := strings.Cut(header, ": "); name == "Host" {
			request.Host = value
		} else {
			request.Header.Add(name, value)
		}
	}
	response, err := s.client.Do(request)
	if err != nil {
		s.t.Fatalf("%s: %v", line, err)
	}
	return s.expect(status, method, request.URL.Path, response)
}

func (s *running) expect(status int, method, path string, response *http.Response) reply {
	s.t.Helper()
	defer response.Body.Close() //nolint:errcheck // it is only read
	r := reply{response.StatusCode, response.Header, must(io.ReadAll(response.Body))}
	if r.status != status {
		s.t.Fatalf("%s %s gave %d, not %d: %.500s", method, path, r.status, status, r.body)
	}
	if status >= 400 && !bytes.Contains(r.body, fmt.Appendf(nil, `"status":%d,`, status)) {
		s.t.Errorf("%s %s gave no problem document: %s", method, path, r.body)
	}
	if status != http.StatusNotFound && status != http.StatusMethodNotAllowed {
		s.checkDescribed(method, path, r)
	}
	return r
}

// description is what the tests read of the OpenAPI document.
type description struct {
	Paths map[string]map[string]struct {
		Parameters []parameter
		Responses  map[string]describedReply
	}
	Components struct {
		Parameters map[string]parameter
		Responses  map[string]describedReply
		Schemas    json.RawMessage
	}
}

type parameter struct {
	Ref      string `json:"$ref"`
	Name, In string
}

type describedReply struct {
	Ref     string `json:"$ref"`
	Headers map[string]struct{}
	Content map[string]struct{ Schema json.RawMessage }
}

func (s *running) description() (d description) {
	if err := json.Unmarshal(s.openAPI, &d); err != nil {
		s.t.Fatal(err)
	}
	return d
}

func (s *running) checkDescribed(method, path string, r reply) {
	s.t.Helper()
	api := s.description()
	described := api.Paths[path][strings.ToLower(method)].Responses[strconv.Itoa(r.status)]
	if name, ok := strings.CutPrefix(described.Ref, "#/components/responses/"); ok {
		described = api.Components.Responses[name]
	}
	mediaType, _, _ := mime.ParseMediaType(r.header.Get("Content-Type"))
	content, ok := described.Content[mediaType]
	if !ok {
		s.t.Fatalf("%s %s: status %d with %q is not described", method, path, r.status, mediaType)
	}
	for name := range described.Headers {
		if r.header.Get(name) == "" {
			s.t.Errorf("%s %s: the header %s is missing", method, path, name)
		}
	}
	if strings.HasSuffix(mediaType, "/json") || strings.HasSuffix(mediaType, "+json") {
		schema := fmt.Sprintf(`{"allOf": [%s], "components": {"schemas": %s}}`, content.Schema, api.Components.Schemas)
		result, err := gojsonschema.Validate(gojsonschema.NewStringLoader(schema), gojsonschema.NewBytesLoader(r.body))
		if err != nil {
			s.t.Fatal(err)
		} else if !result.Valid() {
			s.t.Errorf("%s %s: the reply departs from its schema: %v", method, path, result.Errors())
		}
	}
}

// slowClient is a request whose body the test sends when it likes.
type slowClient struct {
	net.Conn
	service *running
}

// begin sends the head of a request to validate, with one header that frames the body.
func (s *running) begin(framing string) slowClient {
	return s.dial("POST /v1/validate HTTP/1.1\r\nHost: localhost\r\n" + framing + "\r\n\r\n")
}

func lengthOf(body []byte) string { return fmt.Sprint("Content-Length: ", len(body)) }

func (c slowClient) expect(status int) reply {
	c.service.t.Helper()
	return c.service.expect(status, "POST", "/v1/validate", must(http.ReadResponse(bufio.NewReader(c), nil))) //nolint:bodyclose // expect does
}

func (s *running) await(what string, holds func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("gave up waiting until %s; the log has:\n%s", what, &s.log)
		}
	}
}

func (s *running) awaitAdmitted(n int) {
	s.t.Helper()
	s.await(fmt.Sprint(n, " requests are admitted"), func() bool { return s.queue.admitted() == n })
}

// zipOf returns an archive of stored files with one content. It is conformant unless a name is wrong.
func zipOf(content []byte, names ...string) []byte {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for _, name := range names {
		h := &zip.FileHeader{Name: name, ModifiedDate: 0x21} //nolint:staticcheck // Modified would add an extension
		if strings.HasSuffix(name, "/") {
			must(w.CreateRaw(h))
			continue
		}
		h.CRC32, h.CompressedSize64, h.UncompressedSize64 = crc32.ChecksumIEEE(content), uint64(len(content)), uint64(len(content))
		must(must(w.CreateRaw(h)).Write(content))
	}
	must(0, w.Close())
	return archive.Bytes()
}

var (
	sound  = zipOf([]byte("<p/>"), "index.xml")
	faulty = zipOf([]byte("<p/>"), "img/", "index.xml")
)

// part is a file of a form, or a plain field if it has no file name.
type part struct {
	field, file string
	content     []byte
}

const formType = "Content-Type: multipart/form-data; boundary=edge-of-a-part"

func form(parts ...part) []byte {
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	must(0, w.SetBoundary("edge-of-a-part"))
	for _, p := range parts {
		if p.file == "" {
			must(0, w.WriteField(p.field, string(p.content)))
		} else {
			must(must(w.CreateFormFile(p.field, p.file)).Write(p.content))
		}
	}
	must(0, w.Close())
	return body.Bytes()
}

func wantText[T string | []byte](t *testing.T, got T, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(string(got), piece) {
			t.Errorf("there is no %q in:\n%.2000s", piece, got)
		}
	}
}
