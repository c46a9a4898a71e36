package service

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"strconv"
	"time"

	"github.com/dasecheck/dasecheck/conformance/preflight"
	"github.com/dasecheck/dasecheck/reports"
)

// statusClientLeft is never sent. Logs and metrics give it, as nginx does, for a request
// whose client went away.
const statusClientLeft = 499

// lockedDown is the Content-Security-Policy of everything that is not a page.
const lockedDown = "default-src 'none'; frame-ancestors 'none'"

const (
	problemType = "application/problem+json"
	// retryAfter is the seconds for which a client is asked to wait when the service is busy.
	retryAfter = "2"
)

// exchange is one request and its reply. It is a ResponseWriter that gives up on a client
// that stops reading.
type exchange struct {
	http.ResponseWriter
	request    *http.Request
	connection *connection
	control    *http.ResponseController
	timeout    time.Duration
	sending    pace
	status     int
	// bodyUnread says that the client may have more of the request to send.
	bodyUnread bool
	// notes go into the request's line in the log.
	notes []slog.Attr
}

func newExchange(w http.ResponseWriter, r *http.Request, timeout time.Duration) *exchange {
	h := w.Header()
	h.Set("Content-Security-Policy", lockedDown)
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Referrer-Policy", "same-origin")
	h.Set("Cross-Origin-Resource-Policy", "same-origin")
	h.Set("Cache-Control", "no-store")
	c := r.Context().Value(connectionKey{}).(*connection)
	c.enter(answering)
	return &exchange{
		ResponseWriter: w, request: r, connection: c, control: http.NewResponseController(w),
		timeout: timeout, bodyUnread: r.ContentLength != 0,
	}
}

// finish hands a connection whose body is unread over to be drained. See [lingering].
func (x *exchange) finish() {
	if !x.bodyUnread || x.status == statusClientLeft {
		return
	}
	// These fail only if the client has gone. The deadline keeps net/http from waiting for the
	// rest of a short body itself, which it would do outside our bounds.
	_ = x.control.Flush()
	_ = x.control.SetReadDeadline(time.Now())
	x.connection.enter(refused)
}

func (x *exchange) WriteHeader(status int) {
	x.status, x.sending = status, startPace(x.timeout)
	if x.bodyUnread {
		// Otherwise net/http would wait for more of the body before it sends the reply.
		x.Header().Set("Connection", "close")
	}
	x.ResponseWriter.WriteHeader(status)
}

func (x *exchange) Write(p []byte) (int, error) {
	if x.status == 0 {
		x.WriteHeader(http.StatusOK)
	}
	if err := x.control.SetWriteDeadline(x.sending.deadline()); err != nil {
		return 0, err
	}
	n, err := x.ResponseWriter.Write(p)
	x.sending.moved += int64(n)
	return n, err
}

// send sends a whole reply. Its length is declared, so a client can tell if it is cut short.
func (x *exchange) send(status int, contentType string, body *io.SectionReader) {
	x.Header().Set("Content-Type", contentType)
	x.Header().Set("Content-Length", strconv.FormatInt(body.Size(), 10))
	x.WriteHeader(status)
	if _, err := io.Copy(x, body); err != nil {
		x.note("error", "the reply was cut short: "+err.Error())
	}
}

// note adds to the log. The text may come from the client.
func (x *exchange) note(key, text string) { x.notes = append(x.notes, slog.String(key, forLog(text))) }

func forLog(text string) string {
	const most = 300
	if len(text) > most {
		text = text[:most] + "..."
	}
	return reports.Inert(text)
}

// problem is an error for the client, and its RFC 9457 problem document.
type problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	// Reasons says why an archive cannot be mended.
	Reasons []string `json:"reasons,omitempty"`
	// Record is the command's record of that refusal, if the client asked for JSON.
	*preflight.Record
}

func (p *problem) Error() string { return p.Detail }

func (p *problem) document() []byte {
	document, _ := json.Marshal(p) // it holds only text and numbers
	return append(document, '\n')
}

func refuse(status int, format string, values ...any) *problem {
	detail := reports.Inert(fmt.Sprintf(format, values...))
	return &problem{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: detail}
}

// fail answers with a problem document. Only the log learns the cause of our own failures.
// It does not learn the detail of the client's, which may quote a misplaced password.
func (x *exchange) fail(err error) {
	p, forClient := errors.AsType[*problem](err)
	switch {
	case forClient:
	case x.request.Context().Err() != nil:
		x.status = statusClientLeft
		// A client that has only closed its sending side must not get an empty 200.
		if connection, _, err := x.control.Hijack(); err == nil {
			_ = connection.Close() // nothing was written to it
		}
		return
	default:
		x.note("error", err.Error())
		p = refuse(http.StatusInternalServerError, "the service failed; its log has the cause")
	}
	x.send(p.Status, problemType, octets(p.document()))
}

// wholeReply is the problem as a reply, for a connection that ends before its request is read.
func (p *problem) wholeReply() []byte {
	document := p.document()
	head := fmt.Sprintf("HTTP/1.1 %d %s\r\nConnection: close\r\nContent-Type: %s\r\nContent-Length: %d\r\n",
		p.Status, p.Title, problemType, len(document))
	if p.Status == http.StatusServiceUnavailable {
		head += "Retry-After: " + retryAfter + "\r\n"
	}
	return append([]byte(head+"\r\n"), document...)
}
