// Package framing finds out whether a picture, a sound, a video, a font, a Java class or a
// JSON text is whole, by the lengths, checksums and end marks of its own format. Each file is
// read once, as it streams past, in fixed memory. No pixel or sample is decoded.
//
// Where a browser shows a file whole although its specification forbids it, the file passes.
package framing

import (
	"io"

	"github.com/dasecheck/dasecheck/rules/internal/media"
)

// Fault is the first thing that keeps a file from being whole.
type Fault struct {
	// Offset counts octets from the start of the file.
	Offset int64
	// Reason is a clause about the file, such as "it ends within its IDAT chunk".
	Reason string
	// Line and Column count from 1. They are zero unless the file is text.
	Line, Column int32
}

// Result is what one reading found. It is zero for a file that is whole.
type Result struct {
	Fault *Fault
	// Unread names the limit that ended the reading, or is empty.
	Unread string
}

// checkerFor returns nil for a kind whose framing is not known.
func checkerFor(kind media.Kind) func(*input) *Fault {
	switch kind {
	case "png":
		return checkPNG
	case "jpeg":
		return checkJPEG
	case "gif":
		return checkGIF
	case "bmp":
		return checkBMP
	case "ico":
		return checkIcon
	case "mp3":
		return checkTaggedSound
	case "webp":
		return checkWebP
	case "wav":
		return checkWAV
	case "avi":
		return checkAVI
	case "mp4", "avif":
		return checkBoxes
	case "opentype":
		return checkOpenType
	case "woff":
		return checkWOFF
	case "woff2":
		return checkWOFF2
	case media.JavaClass:
		return checkClass
	default:
		return nil
	}
}

// Knows reports whether [Check] has anything to check in content of the kind.
func Knows(kind media.Kind) bool { return checkerFor(kind) != nil }

// Check reads content that [media.Recognise] took for a kind that this package [Knows]. It stops
// at the first fault, or at the format's end. A failure of r counts as the end of the file.
func Check(kind media.Kind, r io.Reader, budget *Budget) Result {
	in := newInput(r)
	defer in.release()
	in.budget = budget
	return in.result(checkerFor(kind)(in))
}
