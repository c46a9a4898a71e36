//go:build js

package main

import (
	"errors"
	"io"
	"slices"
	"sync"
	"syscall/js"

	"github.com/dasecheck/dasecheck/conformance/preflight"
)

// A read from the browser is slow however little it asks for, and a file may not fit in
// memory. So files are read in blocks, and the latest few are kept.
const (
	blockSize  = 1 << 20
	keptBlocks = 32
)

type block struct {
	file    *browserFile
	offset  int64
	content []byte
}

// blockCache is shared by the files of a job. The block that was used last comes last.
type blockCache struct {
	sync.Mutex
	blocks []block
}

// browserFile reads a JavaScript File.
type browserFile struct {
	file  js.Value
	size  int64
	cache *blockCache
	meter *meter
}

// openFiles takes an array of Files. The meter learns of their size, and of each read.
func openFiles(list js.Value, m *meter) (files []preflight.File) {
	cache := new(blockCache)
	for i := range list.Length() {
		file := list.Index(i)
		f := &browserFile{file: file, size: int64(file.Get("size").Float()), cache: cache, meter: m}
		name := file.Get("name").String()
		files = append(files, preflight.File{Name: name, Content: io.NewSectionReader(f, 0, f.size)})
		m.size += f.size
	}
	return files
}

func (f *browserFile) ReadAt(p []byte, offset int64) (int, error) {
	f.meter.advance(int64(len(p)))
	n := 0
	for n < len(p) {
		at := offset + int64(n)
		content, err := f.block(at - at%blockSize)
		if err != nil {
			return n, err
		}
		if at%blockSize >= int64(len(content)) {
			return n, io.EOF
		}
		n += copy(p[n:], content[at%blockSize:])
	}
	return n, nil
}

func (f *browserFile) block(offset int64) ([]byte, error) {
	c := f.cache
	c.Lock()
	defer c.Unlock()
	for i, b := range slices.Backward(c.blocks) {
		if b.file == f && b.offset == offset {
			c.blocks = append(slices.Delete(c.blocks, i, i+1), b)
			return b.content, nil
		}
	}
	slice := js.Global().Call("readSlice", f.file, offset, min(offset+blockSize, f.size))
	if slice.Type() == js.TypeString {
		return nil, errors.New(slice.String())
	}
	content := make([]byte, slice.Length())
	js.CopyBytesToGo(content, slice)
	if len(c.blocks) == keptBlocks {
		c.blocks = slices.Delete(c.blocks, 0, 1)
	}
	c.blocks = append(c.blocks, block{f, offset, content})
	return content, nil
}

// blobWriter gathers output on the JavaScript side, outside the program's own memory.
type blobWriter struct{ pieces js.Value }

func newBlobWriter() blobWriter { return blobWriter{js.Global().Get("Array").New()} }

func (w blobWriter) Write(p []byte) (int, error) {
	piece := js.Global().Get("Uint8Array").New(len(p))
	w.pieces.Call("push", piece)
	return js.CopyBytesToJS(piece, p), nil
}

func (w blobWriter) blob() js.Value { return js.Global().Get("Blob").New(w.pieces) }
