//go:build linux

package main

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"math"
	"path/filepath"

	"github.com/dasecheck/dasecheck/dase"
)

// damagedEntries is how many entries each damaged workload has.
const damagedEntries = 30_000

// damage is a fault that every entry of an archive has, and that makes recovery search.
type damage struct {
	name  string
	flags uint16
	// change alters the header, and returns the octets that follow the data.
	change      func(h *dase.EntryHeader, d *dase.DirectoryEntry) []byte
	noDirectory bool
	// oldTrailer puts a directory trailer before the directory.
	oldTrailer bool
}

func damages() []damage {
	pad := func(*dase.EntryHeader, *dase.DirectoryEntry) []byte { return []byte{0} }
	return []damage{
		{name: "padded", flags: dase.FlagTrailer, change: pad},
		{name: "padded-cut", flags: dase.FlagTrailer, change: pad, noDirectory: true},
		{name: "old-listings", oldTrailer: true, change: func(_ *dase.EntryHeader, d *dase.DirectoryEntry) []byte {
			return dase.Append(nil, d)
		}},
		{name: "long-lengths", change: func(h *dase.EntryHeader, _ *dase.DirectoryEntry) []byte {
			h.PathnameLength, h.ExtensionLength = math.MaxUint16, math.MaxUint16
			return nil
		}},
		{name: "wrong-sizes", change: func(h *dase.EntryHeader, d *dase.DirectoryEntry) []byte {
			h.SizeUncompressed, d.SizeUncompressed = 9999, 77
			return nil
		}},
	}
}

// build returns an archive of stored entries, each with that many octets of content.
func (d damage) build(size int) []byte {
	a := archive{count: damagedEntries}
	for n := range damagedEntries {
		name := fmt.Sprintf("%05d.txt", n)
		content := bytes.Repeat([]byte(name), size)[:size]
		p := dase.Properties{
			VersionDecoder: 20, Flags: d.flags, LastModDate: 0x21,
			CRC32: crc32.ChecksumIEEE(content), SizeCompressed: uint32(size), SizeUncompressed: uint32(size),
		}
		header, listing := dase.NewEntryHeader(p, name, ""), dase.NewDirectoryEntry(p, uint32(len(a.entries)), name, "", "")
		after := d.change(&header, &listing)
		a.entries = append(append(dase.Append(a.entries, &header), content...), after...)
		a.directory = dase.Append(a.directory, &listing)
	}
	if d.noDirectory {
		return a.entries
	}
	if d.oldTrailer {
		a.entries = dase.Append(a.entries, new(dase.NewDirectoryTrailer(1, dase.Span{}, "")))
	}
	return a.finish()
}

// endlessSearch is directory trailers that each lead far from the one before, so that
// recovery uses up its budget.
func endlessSearch() (file []byte) {
	for len(file) < floodSize {
		for _, offset := range []int64{240_600, 175_000, 109_400, 43_800, 11_000, 2700, 600, 40} {
			file = dase.Append(file, new(dase.NewDirectoryTrailer(0, dase.Span{Offset: offset}, "")))
		}
	}
	return file
}

func (m *maker) writeDamaged() {
	for _, d := range damages() {
		m.save(d.name+".zip", d.build(16))
		m.save(d.name+"-20mb.zip", d.build(floodSize/damagedEntries-90)) // the records take the rest
	}
	m.save("endless-20mb.zip", endlessSearch())
}

func (b *bench) damagedRows() (rows []row) {
	damaged := func(name string, milliseconds float64) row {
		return row{
			name: name, ours: []string{"validate", filepath.Join(b.workloads, name+".zip")},
			rejected: true, skipOlder: true, once: true, milliseconds: milliseconds, mebibytes: 256,
		}
	}
	for _, d := range damages() {
		rows = append(rows, damaged(d.name, 2000), damaged(d.name+"-20mb", 5000))
	}
	return append(rows, damaged("endless-20mb", 5000))
}
