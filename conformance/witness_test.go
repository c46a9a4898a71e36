package conformance_test

import (
	"bytes"
	"compress/flate"
	"errors"
	"flag"
	"fmt"
	"hash/crc32"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/repack"
	"github.com/dasecheck/dasecheck/dase/repack/extract"
	"github.com/dasecheck/dasecheck/reports"
)

var falsehoods = flag.Int("falsehoods", 1000, "how many archives with false records to give to fix and extract")

// written is an entry with what each of its three records says.
type written struct {
	name                     string
	content, data            []byte
	header, trailer, listing dase.Properties
	hasTrailer               bool
}

func writeEntry(t *testing.T, r *rand.Rand, name string) *written {
	e := &written{name: name, hasTrailer: r.IntN(3) == 0}
	for n := range []int{0, 1, 4, 60, 300}[r.IntN(5)] {
		e.content = fmt.Appendf(e.content, "<item n=%q>%d</item>\n", name[:n%4], r.IntN(1+n*n))
	}
	method := []codec.Method{codec.Store, codec.Store, codec.Deflate, codec.Deflate, codec.Shrink, codec.Reduce2, codec.Implode}[r.IntN(7)]
	var data bytes.Buffer
	if method == codec.Deflate { // Go's own encoder, so that the original owes nothing to ours
		deflater, _ := flate.NewWriter(&data, flate.HuffmanOnly) // the level is valid
		_, _ = deflater.Write(e.content)                         // a buffer takes everything
		_ = deflater.Close()
	} else if err := encoder.Encode(&data, bytes.NewReader(e.content), method, 0); err != nil {
		t.Fatal(err)
	}
	e.data = data.Bytes()
	e.listing = dase.Properties{
		VersionDecoder: 20, Method: uint16(method), LastModDate: 0x2e69, CRC32: crc32.ChecksumIEEE(e.content),
		SizeCompressed: uint32(len(e.data)), SizeUncompressed: uint32(len(e.content)),
	}
	if e.hasTrailer {
		e.listing.Flags = dase.FlagTrailer
	}
	e.header, e.trailer = e.listing, e.listing
	if e.hasTrailer {
		e.header.CRC32, e.header.SizeCompressed, e.header.SizeUncompressed = 0, 0, 0
	}
	return e
}

var encoder codec.Encoder

// falsify gives some fields a wrong value, in some of the records, and may cut the data.
func (e *written) falsify(r *rand.Rand) {
	truth, whole := e.listing, e.data
	switch r.IntN(5) {
	case 0:
		e.data = nil
	case 1:
		e.data = e.data[:r.IntN(len(e.data)+1)]
	}
	oneOf := func(values ...uint32) uint32 { return values[r.IntN(len(values))] }
	crc := oneOf(0, 0, crc32.ChecksumIEEE(whole), crc32.ChecksumIEEE(whole), r.Uint32())
	compressed := oneOf(0, 0, uint32(len(e.data)), truth.SizeUncompressed, truth.SizeCompressed+1, 0xffffffff)
	size := oneOf(0, 0, truth.SizeCompressed, truth.SizeUncompressed/2, truth.SizeUncompressed+1, 0xffffffff)
	method, flipped := oneOf(0, 0, 8, 8, 1, 3, 6), oneOf(1, 2, 4, 8)
	for _, set := range []func(*dase.Properties){
		func(p *dase.Properties) { p.CRC32 = crc },
		func(p *dase.Properties) { p.SizeCompressed = compressed },
		func(p *dase.Properties) { p.SizeUncompressed = size },
		func(p *dase.Properties) { p.Method = uint16(method) },
		func(p *dase.Properties) { p.Flags ^= uint16(flipped) },
	} {
		if r.IntN(2) == 0 {
			continue
		}
		everywhere := r.IntN(2) == 0
		for _, record := range []*dase.Properties{&e.header, &e.trailer, &e.listing} {
			if everywhere || r.IntN(2) == 0 {
				set(record)
			}
		}
	}
}

// describes reports whether the records are a true description of some other content: they
// give its CRC and its size, and none of them gives another size. Zero and all ones give none.
// An empty file has nothing else to show, so it must have no data either.
func (e *written) describes(content []byte) bool {
	records := []dase.Properties{e.listing}
	if e.hasTrailer {
		records = append(records, e.trailer)
	}
	if e.header.Flags&dase.FlagTrailer == 0 {
		records = append(records, e.header)
	}
	var hasCRC, hasSize bool
	for _, p := range records {
		hasCRC = hasCRC || p.CRC32 == crc32.ChecksumIEEE(content)
		hasSize = hasSize || int(p.SizeUncompressed) == len(content)
		if len(content) == 0 && (p.CRC32 != 0 || (p.SizeUncompressed != 0 && p.SizeUncompressed != 0xffffffff)) {
			return false
		}
	}
	return hasCRC && hasSize
}

func join(entries []*written) (file []byte) {
	var directory []byte
	for _, e := range entries {
		directory = dase.Append(directory, new(dase.NewDirectoryEntry(e.listing, uint32(len(file)), e.name, "", "")))
		file = append(dase.Append(file, new(dase.NewEntryHeader(e.header, e.name, ""))), e.data...)
		if e.hasTrailer {
			file = dase.Append(file, new(dase.NewEntryTrailer(e.trailer)))
		}
	}
	span := dase.Span{Offset: int64(len(file)), Length: int64(len(directory))}
	return dase.Append(append(file, directory...), new(dase.NewDirectoryTrailer(uint16(len(entries)), span, "")))
}

// extracted returns the content of each file that extract writes, and whether it claims that to be all.
func extracted(t *testing.T, file []byte, folder string) (files map[string][]byte, complete bool) {
	x, err := conformance.Examine(t.Context(), bytes.NewReader(file), int64(len(file)), conformance.Options{OmitSHA256: true})
	if err != nil {
		t.Fatal(err)
	}
	result, err := extract.To(t.Context(), folder, x, extract.Options{})
	if err != nil {
		t.Fatal(err)
	}
	files = map[string][]byte{}
	names, _ := fs.Glob(os.DirFS(folder), "*") // the pattern is valid
	for _, name := range names {
		path := filepath.Join(folder, name)
		if files[name], err = os.ReadFile(path); err != nil || os.Remove(path) != nil {
			t.Fatal(path, err)
		}
	}
	return files, len(result.LeftOut) == 0
}

func TestFixAndExtractGiveTheOriginalsOrRefuse(t *testing.T) {
	folder, mended := t.TempDir(), 0
	seeds := []uint64{1466, 1714, 5223, 8650, 11687, 83000, 94834} // rare ones, which a short run would miss
	for seed := range uint64(*falsehoods) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		r := rand.New(rand.NewPCG(1005, seed))
		entries := []*written{writeEntry(t, r, "one.xml"), writeEntry(t, r, "two.xml"), writeEntry(t, r, "three.xml")}
		entries[r.IntN(len(entries))].falsify(r)
		check := func(door string, file []byte) {
			files, complete := extracted(t, file, folder)
			if complete && len(files) != len(entries) {
				t.Errorf("seed %d: %s gives %d files as all that there are", seed, door, len(files))
			}
			for _, e := range entries {
				if got, found := files[e.name]; found && !bytes.Equal(got, e.content) && !e.describes(got) {
					t.Errorf("seed %d: %s gives %d octets for %d, from %d of data and\n%+v\n%+v (%t)\n%+v",
						seed, door, len(got), len(e.content), len(e.data), e.header, e.trailer, e.hasTrailer, e.listing)
				}
			}
		}
		file := join(entries)
		check("extract", file)

		var output bytes.Buffer
		input := repack.Input{Name: "false.zip", Reader: bytes.NewReader(file), Size: int64(len(file))}
		_, err := repack.FixStream(t.Context(), &output, input, repack.FixOptions{})
		if _, refused := errors.AsType[*repack.RefusalError](err); !refused {
			if mended++; err != nil {
				t.Fatal(seed, err)
			}
			check("fix", output.Bytes())
		}
	}
	t.Logf("fix wrote %d of %d", mended, len(seeds))
	if mended < *falsehoods/5 {
		t.Errorf("fix wrote only %d of %d", mended, *falsehoods)
	}
}

func TestLimitThatAllowsTheContentAllowsItsMD5(t *testing.T) {
	content := bytes.Repeat([]byte("text "), 200)
	p := dase.Properties{LastModDate: 0x21, CRC32: crc32.ChecksumIEEE(content), SizeCompressed: 1000, SizeUncompressed: 1000}
	wrongMD5 := string(dase.Append(nil, new(dase.NewExtension(0x4b46, "MD5sixteen octets.."))))
	file := append(dase.Append(nil, new(dase.NewEntryHeader(p, "a", wrongMD5))), content...)
	span := dase.Span{Offset: int64(len(file)), Length: dase.DirectoryEntrySize + 1}
	file = dase.Append(dase.Append(file, new(dase.NewDirectoryEntry(p, 0, "a", "", ""))), new(dase.NewDirectoryTrailer(1, span, "")))

	a := validate(t, file, conformance.Options{MaxDecoded: 1000, FailOn: reports.Warning})
	if len(a.RejectedBy) != 1 || a.RejectedBy[0] != "extension-fwkcs-md5" {
		t.Errorf("it is rejected by %v, with %v unchecked", a.RejectedBy, a.Unchecked)
	}
}
