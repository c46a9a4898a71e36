package framing

import (
	"bytes"
	"fmt"
	"slices"
)

// The markers of ITU-T T.81, Table B.1. Each follows an octet 0xff.
const (
	markerTEM  = 0x01
	markerSOF0 = 0xc0
	markerDHT  = 0xc4
	markerJPG  = 0xc8
	markerDAC  = 0xcc
	markerRST0 = 0xd0
	markerRST7 = 0xd7
	markerSOI  = 0xd8
	markerEOI  = 0xd9
	markerSOS  = 0xda
	markerDQT  = 0xdb
	markerJPG0 = 0xf0
	markerCOM  = 0xfe
)

// jpegFile reads a JPEG image: ITU-T T.81, Annex B. A thumbnail lies within a segment,
// which is passed by its length, so its markers are never seen.
type jpegFile struct {
	in *input
	// components are those of the frame; there are none before its header.
	components []jpegComponent
	lossless   bool
	// quantisation says which of the four tables have been defined.
	quantisation [4]bool
}

type jpegComponent struct {
	id, quantisation int
	scanned          bool
}

func checkJPEG(in *input) *Fault {
	in.skip(2) // the start of the image
	j := &jpegFile{in: in}
	for marker := j.nextMarker(); !in.cut; {
		offset := in.at - 2
		switch {
		case marker == markerEOI:
			return j.checkEnd(offset)
		case marker == markerSOI:
			return fault(offset, "another image starts before its end mark")
		case marker == markerTEM || isRestart(marker): // these have no segment
		case marker < markerSOF0 || marker == markerJPG || (markerJPG0 <= marker && marker < markerCOM):
			return fault(offset, "it has the marker ff%02x, which JPEG reserves", marker)
		default:
			if f := j.readSegment(marker, offset); f != nil {
				return f
			}
		}
		if marker != markerSOS {
			marker = j.nextMarker()
			continue
		}
		var f *Fault
		if marker, f = j.passScan(); f != nil {
			return f
		}
	}
	return fault(in.at, "it ends before its end mark")
}

func isRestart(marker int) bool { return markerRST0 <= marker && marker <= markerRST7 }

// nextMarker passes coded data, in which 0xff is followed by 0. It passes stray
// octets between segments too, as decoders do.
func (j *jpegFile) nextMarker() int {
	in := j.in
	for !in.cut {
		octets := in.ahead()
		at := bytes.IndexByte(octets, 0xff)
		if at < 0 {
			in.skip(max(int64(len(octets)), 1))
			continue
		}
		in.skip(int64(at) + 1)
		marker := in.u8()
		for marker == 0xff { // padding
			marker = in.u8()
		}
		if marker != 0 {
			return marker
		}
	}
	return 0
}

// passScan returns the marker after a scan's coded data. The restart markers within count from 0 to 7.
func (j *jpegFile) passScan() (marker int, f *Fault) {
	start := j.in.at
	for restarts := 0; ; restarts++ {
		marker = j.nextMarker()
		switch offset := j.in.at - 2; {
		case j.in.cut:
			return 0, fault(j.in.at, "it ends within a scan, with no end mark")
		case offset == start:
			return 0, fault(offset, "a scan has no data")
		case !isRestart(marker):
			return marker, nil
		case marker != markerRST0+restarts%8:
			return 0, fault(offset, "part of a scan is missing: restart marker %d stands where %d is due",
				marker-markerRST0, restarts%8)
		}
	}
}

// readSegment reads what follows a marker: a length that counts itself, and parameters.
func (j *jpegFile) readSegment(marker int, offset int64) (f *Fault) {
	in := j.in
	length := in.u16()
	end := offset + 2 + int64(length)
	name, fits := "", true
	switch {
	case marker == markerSOS:
		name, f = "a scan's header", j.readScanHeader(offset)
		fits = in.at == end
	case marker == markerDQT:
		name, fits = "its quantisation tables", j.readQuantisation(end)
	case marker == markerDHT:
		name, fits = "its Huffman tables", j.readHuffman(end)
	case marker&0xf0 == markerSOF0 && marker != markerDAC:
		name, f = "its frame header", j.readFrameHeader(marker, offset)
		fits = in.at == end
	}
	switch {
	case !in.skipTo(end) && name == "":
		return in.endsWithin(fmt.Sprintf("its segment ff%02x", marker))
	case in.cut:
		return in.endsWithin(name)
	case !fits && f == nil:
		return fault(offset, "the length %d does not fit the content of %s", length, name)
	}
	return f
}

// readFrameHeader follows B.2.2.
func (j *jpegFile) readFrameHeader(marker int, offset int64) *Fault {
	in := j.in
	if j.components != nil {
		return fault(offset, "it has a second frame header")
	}
	in.skip(1) // the precision
	height, width, count := in.u16(), in.u16(), in.u8()
	if width == 0 || height == 0 || count == 0 {
		return fault(offset, "its frame header gives %d by %d pixels of %d components", width, height, count)
	}
	j.lossless = marker&3 == 3
	for range count {
		id, sampling, table := in.u8(), in.u8(), in.u8()
		if across, down := sampling>>4, sampling&15; min(across, down) < 1 || max(across, down) > 4 {
			return fault(offset, "its frame header gives the impossible sampling of %d by %d", across, down)
		}
		j.components = append(j.components, jpegComponent{id: id, quantisation: table})
	}
	return nil
}

// readScanHeader follows B.2.3. Huffman tables may be lacking, since decoders have the usual ones built in.
func (j *jpegFile) readScanHeader(offset int64) *Fault {
	count := j.in.u8()
	switch {
	case j.components == nil:
		return fault(offset, "a scan comes before any frame header")
	case count < 1 || count > 4:
		return fault(offset, "a scan has %d components", count)
	}
	for range count {
		id := j.in.u8()
		j.in.skip(1) // which Huffman tables it uses
		known := false
		for i := range j.components { // some writers give all components one id
			c := &j.components[i]
			if c.id != id {
				continue
			}
			if !j.lossless && (c.quantisation >= len(j.quantisation) || !j.quantisation[c.quantisation]) {
				return fault(offset, "a scan needs quantisation table %d, which is not there", c.quantisation)
			}
			known, c.scanned = true, true
		}
		if !known {
			return fault(offset, "a scan has the component %d, which the frame lacks", id)
		}
	}
	j.in.skip(3) // which coefficients and bits it has
	return nil
}

// readQuantisation reports whether whole tables fill the segment (B.2.4.1).
func (j *jpegFile) readQuantisation(end int64) bool {
	for j.in.at < end && !j.in.cut {
		head := j.in.u8()
		if head&15 >= len(j.quantisation) {
			return false
		}
		j.quantisation[head&15] = true
		j.in.skip(64 << min(head>>4, 1))
	}
	return j.in.at == end
}

// readHuffman reports whether whole tables fill the segment (B.2.4.2).
func (j *jpegFile) readHuffman(end int64) bool {
	for j.in.at < end && !j.in.cut {
		codes := int64(0)
		for _, count := range j.in.take(17)[1:] {
			codes += int64(count)
		}
		if codes > 256 {
			return false
		}
		j.in.skip(codes)
	}
	return j.in.at == end
}

func (j *jpegFile) checkEnd(offset int64) *Fault {
	if j.components == nil || slices.ContainsFunc(j.components, func(c jpegComponent) bool { return !c.scanned }) {
		return fault(offset, "its end mark comes before the scans of the picture")
	}
	return nil
}
