package conformance_test

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"errors"
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/reports"
)

var splices = flag.Int("splices", 3000, "how many random splices of two archives to give to fix")

// shape is one way in which tools write the same four files.
type shape struct {
	name                    string
	deflate, trailers, mime bool
}

var shapes = []shape{
	{name: "stored"},
	{name: "deflated", deflate: true},
	{name: "with trailers", deflate: true, trailers: true},
	{name: "with MIME headers", deflate: true, mime: true},
}

// fourEntries writes an archive with Go's own ZIP writer. Each version has other
// content of other lengths, and every second version has other pathnames too.
func fourEntries(t testing.TB, s shape, version int) []byte {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for i, name := range []string{"index.xml", "app/main.js", "img/logo.svg", "style.css"} {
		if version%2 == 1 {
			name = "v2/" + name
		}
		var text []byte
		for n := range 12 + 5*i + version {
			text = fmt.Appendf(text, "item %d of %s\n", n*n*(version+1), name[:n%5])
		}
		h := &zip.FileHeader{Name: name, ReaderVersion: 20, CRC32: crc32.ChecksumIEEE(text), UncompressedSize64: uint64(len(text))}
		h.ModifiedDate, h.ModifiedTime = 0x2e69, 0x63c5 //nolint:staticcheck // Modified would add an extension
		data := bytes.NewBuffer(text)
		if s.deflate {
			h.Method, data = zip.Deflate, new(bytes.Buffer)
			deflater, _ := flate.NewWriter(data, flate.BestSpeed) // the level is valid
			_, _ = deflater.Write(text)                           // a buffer takes everything
			_ = deflater.Close()
		}
		if s.trailers {
			h.Flags = dase.FlagTrailer
		}
		if s.mime {
			header := dase.Append(nil, new(dase.NewMIMEExtension("Content-Type", "text/plain")))
			h.Extra = dase.Append(nil, new(dase.NewExtension(dase.MIMEIdentifier, string(header))))
		}
		h.CompressedSize64 = uint64(data.Len())
		entry, err := w.CreateRaw(h)
		if err == nil {
			_, err = data.WriteTo(entry)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

var damages = []struct {
	name  string
	apply func(file []byte, at int) []byte
}{
	{"a lost octet", func(file []byte, at int) []byte { return slices.Concat(file[:at], file[at+1:]) }},
	{"an added octet", func(file []byte, at int) []byte { return slices.Concat(file[:at], []byte{byte(at * 37)}, file[at:]) }},
	{"a zeroed run of 16", func(file []byte, at int) []byte {
		file = slices.Clone(file)
		clear(file[at:min(at+16, len(file))])
		return file
	}},
}

func quickly(t testing.TB, file []byte) *reports.Archive {
	r, err := conformance.Validate(t.Context(), bytes.NewReader(file), int64(len(file)), conformance.Options{OmitSHA256: true})
	if err != nil {
		t.Fatal(err)
	}
	return &r.Archives[0]
}

func failedRules(a *reports.Archive) (ids []string) {
	for _, r := range a.Rules {
		if r.Status == reports.Failed {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

// Warnings and notes count here as much as errors.
func TestOneDamageSeldomFailsMoreThanThreeRules(t *testing.T) {
	for _, s := range shapes {
		sound := fourEntries(t, s, 0)
		for _, damage := range damages {
			var noisy []string
			for at := range sound {
				a := quickly(t, damage.apply(sound, at))
				if failed := failedRules(a); len(failed) > 3 {
					noisy = append(noisy, fmt.Sprint(at, failed))
				}
				if a.Verdict == reports.Inconclusive && len(a.Unchecked) > 0 && a.Unchecked[0].Reason == "not-verified" {
					t.Errorf("%s, %s at %d: no rule accounts for it", s.name, damage.name, at)
				}
			}
			t.Logf("%s, %s: %d of %d places", s.name, damage.name, len(noisy), len(sound))
			if 100*len(noisy) > 3*len(sound) {
				t.Errorf("that is over 3%%:\n%s", strings.Join(noisy, "\n"))
			}
		}
	}
}

// filesOf lists what a receiver gets from an archive.
func filesOf(a *reports.Archive) (files []string) {
	for _, e := range a.Entries {
		files = append(files, fmt.Sprint(e.Pathname, " ", e.CRC32, " ", e.MIME))
	}
	return files
}

// checkFix fails unless fix refuses the file, or gives the files of an original. It
// must do the latter exactly where the report promises it. It reports which it did.
func checkFix(t *testing.T, what string, file []byte, originals ...[]string) (mended bool) {
	t.Helper()
	before := quickly(t, file)
	if before.Verdict == reports.Conformant {
		return false // the damage made another sound archive
	}
	promised := before.Verdict == reports.Nonconformant &&
		!slices.ContainsFunc(before.Findings, func(f reports.Finding) bool { return f.Severity == reports.Error && !f.Fixable })
	var output bytes.Buffer
	input := repack.Input{Name: "damaged.zip", Reader: bytes.NewReader(file), Size: int64(len(file))}
	_, err := repack.FixStream(t.Context(), &output, input, repack.FixOptions{})
	if _, refused := errors.AsType[*repack.RefusalError](err); refused {
		if promised {
			t.Errorf("%s: the report says that fix can mend %v, but %v", what, before.RejectedBy, err)
		}
		return false
	} else if err != nil {
		t.Fatal(what, err)
	}
	after := quickly(t, output.Bytes())
	files := filesOf(after)
	if after.Verdict != reports.Conformant || !slices.ContainsFunc(originals, func(original []string) bool { return slices.Equal(files, original) }) {
		t.Errorf("%s: from %v, fix makes an archive that is %s, with %q", what, before.RejectedBy, after.Verdict, files)
	}
	return true
}

func TestFixRefusesOrRestoresAfterOneDamage(t *testing.T) {
	step := 1
	if testing.Short() {
		step = 7 // which shares no factor with 8, so each bit is still flipped
	}
	for _, s := range shapes {
		sound := fourEntries(t, s, 0)
		original, mended := filesOf(quickly(t, sound)), 0
		for at := 0; at < len(sound); at += step {
			flipped := slices.Clone(sound)
			flipped[at] ^= 1 << (at % 8)
			damaged := map[string][]byte{"a flipped bit": flipped, "the end lost": sound[:at], "the start lost": sound[at:]}
			for _, damage := range damages {
				damaged[damage.name] = damage.apply(sound, at)
			}
			for name, file := range damaged {
				if checkFix(t, fmt.Sprintf("%s, %s at %d", s.name, name, at), file, original) {
					mended++
				}
			}
		}
		if mended == 0 {
			t.Errorf("%s: fix refuses everything", s.name)
		}
	}
}

// spliceAt is most often the start of a structure, where a splice is hardest to see.
func spliceAt(r *rand.Rand, file []byte) int {
	at := r.IntN(len(file) + 1)
	if r.IntN(4) == 0 {
		return at
	}
	if r.IntN(8) == 0 {
		return r.IntN(2) * len(file)
	}
	return max(bytes.LastIndex(file[:at], []byte("PK")), 0)
}

func TestFixRefusesOrRestoresAfterASplice(t *testing.T) {
	var (
		archives [][]byte
		files    [][]string
	)
	for i := range 3 * len(shapes) {
		archives = append(archives, fourEntries(t, shapes[i%len(shapes)], i))
		files = append(files, filesOf(quickly(t, archives[i])))
	}
	r := rand.New(rand.NewPCG(1005, 0))
	for range *splices {
		a, b := r.IntN(len(archives)), r.IntN(len(archives))
		end, start := spliceAt(r, archives[a]), spliceAt(r, archives[b])
		if r.IntN(4) == 0 {
			start = min(end, len(archives[b])) // one was written over the other
		}
		what := fmt.Sprintf("archive %d up to %d, then archive %d from %d", a, end, b, start)
		checkFix(t, what, slices.Concat(archives[a][:end], archives[b][start:]), files[a], files[b])
	}
}
