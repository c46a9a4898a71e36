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
	"os/exec"
	"path/filepath"
	"slices"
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

func makeWorkloads(folder string) error {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	m := &maker{folder: folder, random: rand.New(rand.NewPCG(100, 5))} //nolint:gosec // it has to repeat
	goroot := os.DirFS(strings.TrimSpace(string(root)))
	err = fs.WalkDir(goroot, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || !d.Type().IsRegular() {
			return err
		}
		content, err := fs.ReadFile(goroot, name)
		m.all = append(m.all, file{name, content})
		return err
	})
	if err != nil {
		return err
	}
	m.write("tree.zip", codec.Deflate, slices.DeleteFunc(slices.Clone(m.all), func(f file) bool { return !strings.HasPrefix(f.name, "src/") }))
	whole := []file{{"everything", join(m.all)}}
	m.write("big.zip", codec.Deflate, whole)
	m.write("stored.zip", codec.Store, whole)
	m.write("app.zip", codec.Deflate, m.application(1))
	m.write("app10.zip", codec.Deflate, m.application(10))
	text := join(m.sources(4000, 400_000))
	m.write("many.zip", codec.Deflate, m.cut(text, 65535, 20, 200))
	m.write("shrunk.zip", codec.Shrink, m.cut(text, 750, 50_000, 150_000))
	m.write("imploded.zip", codec.Implode, m.cut(text, 750, 50_000, 150_000))
	small := m.sources(500, 20_000)
	for n := range 10_000 {
		files := m.sample(small, 10)
		if m.write(fmt.Sprintf("batch10/%04d.zip", n), codec.Deflate, files); n < 1000 {
			m.write(fmt.Sprintf("batch/%04d.zip", n), codec.Deflate, files)
		}
	}
	return m.err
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
		files[i] = file{fmt.Sprintf("d%03d/f%05d.txt", i/256, i), text[m.random.IntN(len(text)-most):][:least+m.random.IntN(most-least)]}
	}
	return files
}

func (m *maker) write(name string, method codec.Method, files []file) {
	var (
		out, directory []byte
		data           bytes.Buffer
	)
	for _, f := range files {
		p := dase.Properties{VersionDecoder: 20, Method: uint16(method), CRC32: crc32.ChecksumIEEE(f.content), SizeUncompressed: uint32(len(f.content))}
		if p.SetModified(time.Unix(1e9, 0)); method == codec.Implode {
			p.Flags = codec.Implode8K | codec.ImplodeLiterals
		}
		data.Reset()
		m.err = cmp.Or(m.err, m.encoder.Encode(&data, bytes.NewReader(f.content), method, p.Flags))
		p.SizeCompressed = uint32(data.Len())
		directory = dase.Append(directory, new(dase.NewDirectoryEntry(p, uint32(len(out)), f.name, "", "")))
		out = append(dase.Append(out, new(dase.NewEntryHeader(p, f.name, ""))), data.Bytes()...)
	}
	trailer := dase.NewDirectoryTrailer(uint16(len(files)), dase.Span{Offset: int64(len(out)), Length: int64(len(directory))}, "")
	path := filepath.Join(m.folder, name)
	m.err = cmp.Or(m.err, os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, dase.Append(append(out, directory...), &trailer), 0o600))
}
