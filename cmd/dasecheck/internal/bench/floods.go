//go:build linux

package main

import (
	"bytes"
	"strconv"

	"github.com/dasecheck/dasecheck/dase"
)

// floodSize is the size of the inputs that hold as many structures as will fit.
const floodSize = 20_000_000

// headerFlood is entry headers with no pathname, no data and no directory.
func headerFlood() []byte {
	header := dase.Append(nil, new(dase.NewEntryHeader(dase.Properties{}, "", "")))
	return bytes.Repeat(header, floodSize/len(header))
}

// mimeFlood is an archive of empty entries whose extension fields are full of short MIME
// headers. Each name comes twice, so that there is also a flood of findings.
func mimeFlood() []byte {
	var field []byte
	for n := 0; len(field) < 65000; n++ {
		header := dase.Append(nil, new(dase.NewMIMEExtension(strconv.FormatInt(int64(n/2), 36), "x")))
		field = dase.Append(field, new(dase.NewExtension(dase.MIMEIdentifier, string(header))))
	}
	var a archive
	for n := range floodSize / (2 * len(field)) { // the directory has each field again
		a.add(dase.Properties{}, strconv.Itoa(n), string(field), nil)
	}
	return a.finish()
}
