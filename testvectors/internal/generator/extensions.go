package generator

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/testvectors/internal/recipe"
)

// extensionHead is the octets of an extension's identifier and length, and mimeHead
// those of a MIME header's marker and two lengths.
const extensionHead, mimeHead = 4, 8

// The validator looks into the extensions with these identifiers.
const fwkcs, unicodePath = 0x4b46, 0x7075

// knownExtensions are those of real writers, as they stand in a header. Readers look
// into them, and writers shorten some in the directory. None has an identifier below
// 32: the standard reserves those, so a receiver is free to refuse them.
var knownExtensions = []recipe.Extension{
	{ID: 0x5455, Data: "\x07\x10\x32\x6b\x3e\x11\x32\x6b\x3e\x12\x32\x6b\x3e"}, // three times
	{ID: 0x5855, Data: "\x10\x32\x6b\x3e\x11\x32\x6b\x3e\xe8\x03\xe8\x03"},     // Unix times and owner
	{ID: 0x7855, Data: "\xe8\x03\xe8\x03"},                                     // Unix owner
	{ID: 0x7875, Data: "\x01\x04\xe8\x03\x00\x00\x04\xe8\x03\x00\x00"},         // Unix owner, of any width
	{ID: 0x756e, Data: "\x00\x00\x00\x00\xa4\x81\x00\x00\x00\x00\x00\x00\x00\x00"},
	{ID: unicodePath, Data: "\x01\x00\x00\x00\x00other.txt"}, // a Unicode name, made for another pathname
	{ID: 0x6375, Data: "\x01\x00\x00\x00\x00note"},           // a Unicode comment
	{ID: 0x9901, Data: "\x02\x00AE\x03\x08\x00"},             // a cipher that the entry does not use
	{ID: 0xcafe},                           // the mark of a JAR
	{ID: 0xd935, Data: "\x04\x00\x00\x00"}, // alignment
	{ID: 0xa220, Data: "\x28\xa0\x04\x00\x00\x00\x00\x00"},
	{ID: 0x6c78, Data: "\x05\x14\x03\x00\x00\xa4\x81"},
}

// addExtensions gives an entry extensions of at most most octets in all, and returns how many they have.
func (a *archive) addExtensions(e *recipe.Entry, pathname string, most int) (used int) {
	if !a.uses("extensions") && !a.uses("more extensions") {
		return 0
	}
	const roomForOne = 1000 // more than any extension takes, unless it is given a length
	for n := range a.upTo(6) {
		if most-used < roomForOne {
			break
		}
		list := among(a.dice, "extension field", &e.Both, &e.InHeader, &e.InDirectory)
		var x recipe.Extension
		switch among(a.dice, "extension", "known", "unknown", "MIME", "shortened") {
		case "known":
			x = a.knownExtension(pathname)
		case "unknown":
			x = a.unknownExtension(most - used)
		case "MIME":
			x = a.mimeHeader(n, most-used)
		default:
			x, list = pick(a.dice, knownExtensions...), &e.InHeader
			e.InDirectory = append(e.InDirectory, recipe.Extension{ID: x.ID, Data: x.Data[:a.between(0, len(x.Data))]})
		}
		*list, used = append(*list, x), used+lengthOf(x)
	}
	return used
}

func lengthOf(x recipe.Extension) int {
	if isMIME(x) {
		return extensionHead + mimeHead + len(*x.Name) + len(*x.Value)
	}
	return extensionHead + len(x.Data)
}

// knownExtension returns one that is whole, cut short, too long, or full of other octets.
func (a *archive) knownExtension(pathname string) recipe.Extension {
	x := among(a.dice, "known extension", knownExtensions...)
	if x.ID == unicodePath && a.oneIn(2) {
		// The pathname's CRC makes a reader believe it. Any other name in it would draw a warning.
		x.Data = recipe.Octets(append(binary.LittleEndian.AppendUint32([]byte{1}, crc32.ChecksumIEEE([]byte(pathname))), pathname...))
		return x
	}
	x.Data = pick(a.dice, x.Data, "", x.Data[:a.between(0, len(x.Data))], x.Data[:a.between(0, len(x.Data))],
		x.Data+recipe.Octets(a.octets(a.upTo(4))), recipe.Octets(a.newText(a.upTo(16))))
	return x
}

func (a *archive) unknownExtension(most int) recipe.Extension {
	var id uint16
	for id < 32 || slices.Contains([]uint16{dase.MIMEIdentifier, fwkcs, unicodePath}, id) {
		high, low := uint16(a.between(0, 255))<<8, uint16(a.between(0, 255))
		// One octet alone can look like that of ZIP64, of NTFS, of a MIME header, or of padding.
		id = among(a.dice, "identifier", high|low, high, low, high|1, high|0x0a, high|0xff, 0xff00|low, 0x0100, 0x4b50)
	}
	// Either the data or the whole extension has the length.
	length := max(a.fieldLength(most-extensionHead)-pick(a.dice, 0, extensionHead), 0)
	return recipe.Extension{ID: id, Data: recipe.Octets(a.newText(length))}
}

// mimeHeader returns the entry's nth extension as a header, whose name no other has.
func (a *archive) mimeHeader(n, most int) recipe.Extension {
	usual := [][2]string{
		{"Content-Type", "text/html; charset=utf-8"}, {"Content-Encoding", "gzip"}, {"Content-Length", "5"},
		{"Content-Transfer-Encoding", "base64"}, {"Content-Location", "other.txt"}, {"Cache-Control", "no-store"},
	}
	name, value := usual[n][0], usual[n][1]
	if a.oneIn(2) {
		name = fmt.Sprint("X-", n)
		value = strings.Repeat("v", a.fieldLength(most-extensionHead-mimeHead-20)) + pick(a.dice, "w", "é", "€", "📺")
	}
	return recipe.Extension{Name: new(recipe.Octets(name)), Value: new(recipe.Octets(value))}
}
