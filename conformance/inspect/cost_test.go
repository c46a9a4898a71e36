package inspect_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/inspect"
)

type file struct{ pathname, content string }

// stored packs the files with Go's writer. Each then takes 76 octets, its name twice, and its content.
func stored(t *testing.T, files ...file) []byte {
	t.Helper()
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, f := range files {
		size := uint64(len(f.content))
		data, err := writer.CreateRaw(&zip.FileHeader{
			Name: f.pathname, CRC32: crc32.ChecksumIEEE([]byte(f.content)), CompressedSize64: size, UncompressedSize64: size,
		})
		if err == nil {
			_, err = data.Write([]byte(f.content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.Bytes()
}

func writeCost(t *testing.T, archive []byte, o inspect.CostOptions) (string, error) {
	t.Helper()
	x, err := conformance.Examine(t.Context(), bytes.NewReader(archive), int64(len(archive)), conformance.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err = inspect.New(x).WriteCost(t.Context(), &out, o)
	return out.String(), err
}

func costSays(t *testing.T, archive []byte, o inspect.CostOptions, pieces ...string) {
	t.Helper()
	text, err := writeCost(t, archive, o)
	if err != nil {
		t.Fatal(err)
	}
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			t.Errorf("%q is not in\n%s", piece, text)
		}
	}
}

func application(t *testing.T) []byte {
	t.Helper()
	return stored(t,
		file{"index.html", `<link rel=stylesheet href=a.css>`},
		file{"a.css", `p { background: url(img/a.txt) }`},
		file{"img/", ""},
		file{"img/a.txt", strings.Repeat("a", 500)},
		file{"old.html", `<img src=img/copy.txt>`},
		file{"img/copy.txt", strings.Repeat("a", 500)},
		file{"app.js.map", strings.Repeat("m", 4000)},
	)
}

func TestCostAsJSON(t *testing.T) {
	t.Parallel()
	type line struct {
		Pathname string
		Octets   int
		Reached  bool
		SameAs   string
	}
	var got struct {
		Size, Bitrate int
		Seconds       float64
		Files         []line
	}
	archive := application(t)
	text, err := writeCost(t, archive, inspect.CostOptions{Bitrate: 8000, Start: "index.html", JSON: true})
	if err != nil || json.Unmarshal([]byte(text), &got) != nil {
		t.Fatal(err, text)
	}
	if got.Size != len(archive) || got.Bitrate != 8000 || got.Seconds != float64(len(archive))/1000 {
		t.Errorf("the totals of %d octets are wrong: %s", len(archive), text)
	}
	want := []line{
		{"app.js.map", 4096, false, ""},
		{"img/copy.txt", 600, false, "img/a.txt"}, // only a page that is not reached links to it
		{"img/a.txt", 594, true, ""},
		{"index.html", 128, true, ""},
		{"a.css", 118, true, ""},
		{"old.html", 114, false, ""},
	}
	if !slices.Equal(got.Files, want) {
		t.Errorf("the files are %v", got.Files)
	}
}

func TestCostAsText(t *testing.T) {
	t.Parallel()
	costSays(t, application(t), inspect.CostOptions{Bitrate: 8000, Start: "index.html"},
		"At 8 kbit/s, the archive takes 5.8 s to send once",
		"4.1 kB   71%  ████████████████████  app.js.map",
		"1.19 kB   21%  ██████                .txt, 2 files",
		"earlier file: 1 file, 600 B, 10%, 0.60 s", "img/copy.txt = img/a.txt",
		"No link reaches these from index.html: 3 files, 4.81 kB, 84%, 4.8 s", "A script may still load them")
}

func TestOneCRCIsNotOneContent(t *testing.T) {
	t.Parallel()
	one, other := "\x00\x00\x00\x00\x00", "\x41\x06\x71\xdb\x01" // they differ by the CRC's own polynomial
	if crc32.ChecksumIEEE([]byte(one)) != crc32.ChecksumIEEE([]byte(other)) {
		t.Fatal("the two files were to have one CRC")
	}
	archive := stored(t, file{"one", one}, file{"other", other}, file{"empty", ""}, file{"void", ""})
	costSays(t, archive, inspect.CostOptions{}, "Same content as an earlier file: none")
}

func TestUnreadLinksLeaveReachOpen(t *testing.T) {
	t.Parallel()
	archive := bytes.Replace(application(t), []byte("background"), []byte("foreground"), 1) // its CRC now fails
	costSays(t, archive, inspect.CostOptions{Start: "index.html"},
		"Not known to be reached from index.html: 4 files", "Not all links could be read", "1 file could not be verified")
	costSays(t, archive, inspect.CostOptions{Start: "index.html", JSON: true},
		`"linksUnread":`, `{"pathname":"img/a.txt","octets":594}`)
}

func TestCostSaysWhatItRestsOn(t *testing.T) {
	t.Parallel()
	costSays(t, application(t)[:1000], inspect.CostOptions{Bitrate: 8000}, "This is not a whole ZIP archive")
	costSays(t, application(t), inspect.CostOptions{Start: "app.js.map"}, "The start page leads to no file at all")
}

func TestCostNeedsItsStartPage(t *testing.T) {
	t.Parallel()
	_, err := writeCost(t, stored(t, file{"app/index.html", "<p>"}), inspect.CostOptions{Start: "index.html"})
	if err == nil || !strings.Contains(err.Error(), "app/index.html") {
		t.Errorf("the error is %v", err)
	}
}

func TestCostKeepsNamesInert(t *testing.T) {
	t.Parallel()
	archive := stored(t, file{"a.\x1b[2J", "x"}, file{"b.\x1b[2J", "x"}, file{"c.html", "<p>"})
	text, err := writeCost(t, archive, inspect.CostOptions{Start: "c.html"})
	if err != nil || strings.Contains(text, "\x1b") {
		t.Errorf("%q, %v", text, err)
	}
}
