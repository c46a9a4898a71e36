package conformance_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"mime/multipart"
	"net/http/httputil"
	"slices"
	"strings"
	"testing"
)

// expectCause fails unless the file breaks just the one rule, in a message with the given words.
func expectCause(t *testing.T, what string, file []byte, rule, words string) {
	t.Helper()
	a := quickly(t, file)
	if !slices.Equal(a.RejectedBy, []string{rule}) || !strings.Contains(a.Findings[0].Message, words) {
		t.Errorf("%s: it is rejected by %v, want %s and the words %q", what, a.RejectedBy, rule, words)
	}
}

func TestRetriedDownloadIsNamedAndMended(t *testing.T) {
	for _, s := range shapes {
		whole := fourEntries(t, s, 0)
		original := filesOf(quickly(t, whole))
		for cut := 4; cut < len(whole); cut += 13 {
			for attempts, file := range [][]byte{
				slices.Concat(whole[:cut], whole),
				slices.Concat(whole[:cut], whole[:40+cut/2], whole),
			} {
				what := fmt.Sprintf("%s, cut at %d, after %d attempts", s.name, cut, attempts+1)
				expectCause(t, what, file, "leading-octets", "starts again")
				if !checkFix(t, what, file, original) {
					t.Errorf("%s: fix refuses", what)
				}
			}
		}
	}
}

func inChunks(file []byte, size int) []byte {
	var out bytes.Buffer
	w := httputil.NewChunkedWriter(&out)
	for chunk := range slices.Chunk(file, size) {
		_, _ = w.Write(chunk) // a buffer takes everything
	}
	_ = w.Close()
	return append(out.Bytes(), "\r\n"...)
}

func inSignedChunks(file []byte, size int) (out []byte) {
	for _, chunk := range append(slices.Collect(slices.Chunk(file, size)), nil) {
		out = fmt.Appendf(out, "%x;chunk-signature=%064x\r\n%s\r\n", len(chunk), len(out), chunk)
	}
	return out
}

// inForms sends each piece as a form of its own, with a field before the file.
func inForms(file []byte, size int) []byte {
	var out bytes.Buffer
	for piece := range slices.Chunk(file, size) {
		w := multipart.NewWriter(&out)
		_ = w.SetBoundary(fmt.Sprint("boundary", out.Len())) // it is valid, and a buffer takes everything
		_ = w.WriteField("name", "app.zip")
		part, _ := w.CreateFormFile("file", "app.zip")
		_, _ = part.Write(piece)
		_ = w.Close()
	}
	return out.Bytes()
}

func TestFramingIsNamedAndNeverGivesAWrongFile(t *testing.T) {
	afterResponseHeader := func(file []byte, size int) []byte {
		return append([]byte("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"), inChunks(file, size)...)
	}
	for _, s := range shapes {
		whole := fourEntries(t, s, 0)
		original := filesOf(quickly(t, whole))
		for i, framing := range []struct {
			frame func([]byte, int) []byte
			words string
		}{{inChunks, "chunked"}, {inSignedChunks, "S3"}, {afterResponseHeader, "chunked"}, {inForms, "form-data"}} {
			for _, size := range []int{7, 64, 333, 1000, len(whole) - 5, len(whole)} {
				what, file := fmt.Sprintf("%s, framing %d, pieces of %d", s.name, i, size), framing.frame(whole, size)
				expectCause(t, what, file, "file-framed", framing.words)
				if mended := checkFix(t, what, file, original); !mended && size == len(whole) {
					t.Errorf("%s: fix refuses, although the archive is in one piece", what)
				}
			}
		}
	}
}

func TestArchiveSavedAsTextIsNamed(t *testing.T) {
	whole := fourEntries(t, shapes[1], 0)
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		file := order.AppendUint16(nil, 0xfeff)
		for _, octet := range whole {
			file = order.AppendUint16(file, uint16(octet))
		}
		expectCause(t, order.String(), file, "file-not-zip", "UTF-16")
		expectCause(t, order.String()+" with no mark", file[2:], "file-not-zip", "UTF-16")
	}
	url := "data:application/x-zip-compressed;base64," + base64.StdEncoding.EncodeToString(whole)
	expectCause(t, "a data URL", []byte(url), "file-not-zip", "Base64")
}
