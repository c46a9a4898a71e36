//go:build linux

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
)

type file struct {
	name    string
	content []byte
}

// maker builds the workloads from the files of the Go installation.
type maker struct {
	folder  string
	all     []file
	random  *rand.Rand
	encoder codec.Encoder
	err     error
}

// edition is kept in a file beside the workloads. Change it when they change.
const edition = "5"

// makeWorkloads does nothing if the folder has this edition already.
func makeWorkloads(folder string) error {
	stamp := filepath.Join(folder, "made")
	if made, _ := os.ReadFile(stamp); string(made) == edition {
		return nil
	}
	m := &maker{folder: folder, random: rand.New(rand.NewPCG(100, 5))} //nolint:gosec // it has to repeat
	if err := m.readGoroot(); err != nil {
		return err
	}
	outsideSrc := func(f file) bool { return !strings.HasPrefix(f.name, "src/") }
	m.write("tree.zip", codec.Deflate, slices.DeleteFunc(slices.Clone(m.all), outsideSrc))
	whole := []file{{"everything", join(m.all)}}
	m.write("big.zip", codec.Deflate, whole)
	m.write("stored.zip", codec.Store, whole)
	m.write("app.zip", codec.Deflate, m.application(1))
	m.write("app10.zip", codec.Deflate, m.application(10))
	text := join(m.sources(4000, 400_000))
	m.write("many.zip", codec.Deflate, m.cut(text, 65535, 20, 200))
	m.write("shrunk.zip", codec.Shrink, m.cut(text, 750, 50_000, 150_000))
	m.write("imploded.zip", codec.Implode, m.cut(text, 750, 50_000, 150_000))
	m.writeBatches()
	m.save("pages.zip", m.buildTyped(m.pages()))
	m.save("pictures.zip", m.buildTyped(m.pictures()))
	m.writeLinks()
	m.writeLedgers()
	m.writeDamaged()
	m.save("flood-headers.zip", headerFlood())
	m.save("flood-mime.zip", mimeFlood())
	if m.err != nil {
		return m.err
	}
	return os.WriteFile(stamp, []byte(edition), 0o600)
}

func (m *maker) readGoroot() error {
	root, err := goroot()
	if err != nil {
		return err
	}
	files := os.DirFS(root)
	return fs.WalkDir(files, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() {
			return err
		}
		content, err := fs.ReadFile(files, name)
		m.all = append(m.all, file{name, content})
		return err
	})
}

// writeBatches writes folders of 1,000, 10,000 and 100,000 small archives. The last is ten
// hard links to each archive of the second, which saves time and disk space.
func (m *maker) writeBatches() {
	linked := filepath.Join(m.folder, "batch100")
	m.err = cmp.Or(m.err, os.RemoveAll(linked), os.Mkdir(linked, 0o750))
	small := m.sources(500, 20_000)
	for n := range 10_000 {
		name, octets := fmt.Sprintf("%04d.zip", n), m.build(codec.Deflate, m.sample(small, 10))
		if n < 1000 {
			m.save("batch/"+name, octets)
		}
		m.save("batch10/"+name, octets)
		for digit := range 10 {
			link := filepath.Join(linked, strconv.Itoa(digit)+name)
			m.err = cmp.Or(m.err, os.Link(filepath.Join(m.folder, "batch10", name), link))
		}
	}
}

func join(files []file) (all []byte) {
	for _, f := range files {
		all = append(all, f.content...)
	}
	return all
}

func (m *maker) sources(least, most int) []file {
	return slices.DeleteFunc(slices.Clone(m.all), func(f file) bool {
		return !strings.HasSuffix(f.name, ".go") || len(f.content) < least || len(f.content) > most
	})
}

func (m *maker) sample(from []file, n int) []file {
	files := make([]file, n)
	for i := range files {
		files[i] = file{fmt.Sprintf("js/part%d.js", i), from[m.random.IntN(len(from))].content}
	}
	return files
}

// application is text files, and a fifth as many that do not compress.
func (m *maker) application(scale int) []file {
	files := m.sample(m.sources(4000, 400_000), 160*scale)
	for i := range 40 * scale {
		noise := make([]byte, 5000+m.random.IntN(90_000))
		for j := range noise {
			noise[j] = byte(m.random.Uint32())
		}
		files = append(files, file{fmt.Sprintf("img/%d.png", i), noise})
	}
	return files
}

// cut returns n pieces of text, with lengths from least to most.
func (m *maker) cut(text []byte, n, least, most int) []file {
	files := make([]file, n)
	for i := range files {
		start, length := m.random.IntN(len(text)-most), least+m.random.IntN(most-least)
		files[i] = file{fmt.Sprintf("d%03d/f%05d.txt", i/256, i), text[start:][:length]}
	}
	return files
}

func (m *maker) write(name string, method codec.Method, files []file) {
	m.save(name, m.build(method, files))
}

func (m *maker) save(name string, octets []byte) {
	path := filepath.Join(m.folder, name)
	m.err = cmp.Or(m.err, os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, octets, 0o600))
}

func (m *maker) build(method codec.Method, files []file) []byte {
	var a archive
	for _, f := range files {
		m.add(&a, method, f, "")
	}
	return a.finish()
}

var mediaTypes = map[string]string{
	".css": "text/css", ".html": "text/html", ".png": "image/png", ".txt": "text/plain", ".xhtml": "application/xhtml+xml",
}

// buildTyped gives each file the Content-Type that the shipped profiles ask for.
func (m *maker) buildTyped(files []file) []byte {
	var a archive
	for _, f := range files {
		header := dase.Append(nil, new(dase.NewMIMEExtension("Content-Type", mediaTypes[filepath.Ext(f.name)])))
		extension := dase.Append(nil, new(dase.NewExtension(dase.MIMEIdentifier, string(header))))
		m.add(&a, codec.Deflate, f, string(extension))
	}
	return a.finish()
}

func (m *maker) add(a *archive, method codec.Method, f file, extension string) {
	p := dase.Properties{
		Method:           uint16(method),
		CRC32:            crc32.ChecksumIEEE(f.content),
		SizeUncompressed: uint32(len(f.content)),
	}
	if method == codec.Implode {
		p.Flags = codec.Implode8K | codec.ImplodeLiterals
	}
	var data bytes.Buffer
	m.err = cmp.Or(m.err, m.encoder.Encode(&data, bytes.NewReader(f.content), method, p.Flags))
	a.add(p, f.name, extension, data.Bytes())
}

// archive is one that is being built in memory.
type archive struct {
	entries, directory []byte
	count              uint16
}

func (a *archive) add(p dase.Properties, pathname, extension string, data []byte) {
	p.VersionDecoder, p.SizeCompressed = 20, uint32(len(data))
	p.SetModified(time.Unix(1e9, 0))
	listing := dase.NewDirectoryEntry(p, uint32(len(a.entries)), pathname, extension, "")
	a.directory = dase.Append(a.directory, &listing)
	a.entries = dase.Append(a.entries, new(dase.NewEntryHeader(p, pathname, extension)))
	a.entries = append(a.entries, data...)
	a.count++
}

func (a *archive) finish() []byte {
	directory := dase.Span{Offset: int64(len(a.entries)), Length: int64(len(a.directory))}
	trailer := dase.NewDirectoryTrailer(a.count, directory, "")
	return dase.Append(append(a.entries, a.directory...), &trailer)
}
