//go:build linux

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/png"
	"path/filepath"
)

// picturesRow sets the profile application against unpacking the pictures and checking only their chunks.
func (b *bench) picturesRow() row {
	path := filepath.Join(b.workloads, "pictures.zip")
	const script = `unzip -q "$1" -d "$2" && pngcheck -q "$2"/*/*.png`
	return row{
		name: "pictures", ours: []string{"validate", "--profile", "application", path},
		peers: [][]string{{"sh", "-c", script, "sh", path, b.scratch}},
		ratio: 0.5, mebibytes: 64, skipOlder: true,
	}
}

// pictures is 2,000 PNG files of about 16 KB. Each is a gradient with some noise, which
// compresses to about half, as a photograph does.
func (m *maker) pictures() []file {
	const side = 104
	files := make([]file, 2000)
	for n := range files {
		picture := image.NewNRGBA(image.Rect(0, 0, side, side))
		for i := range picture.Pix {
			x, y, channel := i/4%side, i/4/side, i%4
			picture.Pix[i] = byte(x*channel + y + m.random.IntN(11))
			if channel == 3 {
				picture.Pix[i] = 0xff // opaque
			}
		}
		var encoded bytes.Buffer
		m.err = cmp.Or(m.err, png.Encode(&encoded, picture))
		files[n] = file{fmt.Sprintf("part%02d/picture%04d.png", n/100, n), encoded.Bytes()}
	}
	return files
}
