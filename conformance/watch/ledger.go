package watch

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
)

// The ledger gets each delivery's line whole and exactly once. The process may be killed between
// writing the line and noting that it did, and the ledger may be rotated before the next run.
// So a job leaves itself the means to find out:
//
//   - lineCopy is the line, and is removed once that is on the disk in the ledger.
//   - triedMark is written last before the line. It holds the ledger's size, and [bootID].
//   - writtenMark is the name that triedMark takes as soon as the system has the line.
//
// A hard link would follow the ledger wherever it went, but logrotate refuses a file that has one.
// ledgerPin is such a link, in the jobs of earlier releases.
const (
	ledgerName  = "deliveries.ndjson"
	lineCopy    = "ledger-line"
	triedMark   = "ledger-tried"
	writtenMark = "ledger-written"
	ledgerPin   = "ledger-pin"
)

var errRotated = errors.New("the file keeps being replaced")

// record adds the job's line to the ledger, unless it is there, and readies its notice.
func (w *watcher) record(j *job) error {
	line, err := os.ReadFile(j.path(lineCopy))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if err := w.writeNotice(j, line); err != nil {
		return err
	}
	written, err := w.wasWritten(j, line)
	if err == nil && !written {
		const tries = 10
		err = errRotated
		for n := 0; n < tries && errors.Is(err, errRotated); n++ {
			err = w.appendLine(j, line)
		}
	}
	if err != nil {
		return err
	}
	w.checkpoint()
	if err := os.Remove(j.path(lineCopy)); err != nil {
		return err
	}
	return syncFolder(j.folder)
}

// appendLine opens the ledger anew for each line, which is what lets it be rotated.
func (w *watcher) appendLine(j *job, line []byte) error {
	path := filepath.Join(w.output, ledgerName)
	ledger, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o666) //nolint:gosec // the umask narrows it
	if err != nil {
		return err
	}
	defer ledger.Close() //nolint:errcheck // Sync has reported any failure
	if err := mendLastLine(path); err != nil {
		return err
	}
	opened, err := ledger.Stat()
	if err != nil {
		return err
	}
	if err := j.noteTry(opened.Size()); err != nil {
		return err
	}
	w.checkpoint()
	if now, err := os.Stat(path); err != nil || !os.SameFile(now, opened) {
		return errRotated
	}
	if _, err := ledger.Write(line); err != nil {
		return errors.Join(err, mendLastLine(path)) // a full disk takes part of a line
	}
	_ = os.Rename(j.path(triedMark), j.path(writtenMark)) // without it, the next run looks for the line
	if err := errors.Join(ledger.Sync(), syncFolder(w.output)); err != nil {
		_ = os.Rename(j.path(writtenMark), j.path(triedMark)) // a share may report a full disk only now
		return err
	}
	return nil
}

func (j *job) noteTry(size int64) error {
	if err := errors.Join(removeIfThere(j.path(writtenMark)), removeIfThere(j.path(triedMark))); err != nil {
		return err
	}
	if err := writeOctets(j.path(triedMark), fmt.Append(nil, size, " ", bootID())); err != nil {
		return err
	}
	return syncFolder(j.folder)
}

func (j *job) hasTriedLedger() bool {
	tried, _ := exists(j.path(triedMark))
	written, _ := exists(j.path(writtenMark))
	return tried || written
}

// wasWritten finds out whether an earlier try added the line.
func (w *watcher) wasWritten(j *job, line []byte) (bool, error) {
	path := j.path(triedMark)
	written, _ := exists(j.path(writtenMark))
	if written {
		path = j.path(writtenMark)
	}
	mark, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	text, err := os.ReadFile(path)
	var size int64
	var boot string
	if fields, _ := fmt.Sscan(string(text), &size, &boot); err != nil || fields == 0 {
		return false, err // the try was cut off before the line
	}
	if written && boot != "" && boot == bootID() {
		return true, nil // only a crash of the system loses what it has been given
	}
	for _, tried := range []string{j.path(ledgerPin), filepath.Join(w.output, ledgerName)} {
		if err := mendLastLine(tried); err != nil {
			return false, err
		}
		if found, err := holdsLine(tried, size, line); found || err != nil {
			return found, err
		}
	}
	return w.rotatedCopyHolds(line, size, mark.ModTime())
}

// rotatedCopyHolds looks beside the ledger, in the files that were written since the try.
func (w *watcher) rotatedCopyHolds(line []byte, at int64, since time.Time) (bool, error) {
	ledger := filepath.Join(w.output, ledgerName)
	if target, err := filepath.EvalSymlinks(ledger); err == nil {
		ledger = target
	}
	folder, base := filepath.Split(ledger)
	list, err := os.ReadDir(folder)
	for _, item := range list {
		if name := item.Name(); name == base || !strings.HasPrefix(name, naming.Stem(base)) {
			continue
		}
		info, err := item.Info()
		if err != nil || !info.Mode().IsRegular() || info.ModTime().Before(since) {
			continue
		}
		// A copy that cannot be mended or read is no reason to hold up the delivery.
		path := filepath.Join(folder, item.Name())
		if endsInStartOf(line, path, at) {
			_ = mendLastLine(path)
		}
		if found, _ := holdsLine(path, 0, line); found {
			return true, nil
		}
	}
	return false, err
}

// endsInStartOf reports whether all that a file has from an offset on is a torn start of the line.
// That shows it to be the ledger that was tried, and no file of the user's with a like name.
func endsInStartOf(line []byte, path string, at int64) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close() //nolint:errcheck // it is only read
	tail, err := io.ReadAll(io.NewSectionReader(f, at, int64(len(line))))
	return err == nil && len(tail) > 0 && len(tail) < len(line) && bytes.HasPrefix(line, tail)
}

// holdsLine searches from an offset, or from the start if the file has become shorter than that.
func holdsLine(path string, from int64, line []byte) (bool, error) {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	defer f.Close() //nolint:errcheck // it is only read
	size, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return false, err
	}
	if from > size {
		from = 0
	}
	var text io.Reader = io.NewSectionReader(f, from, size-from)
	if filepath.Ext(path) == ".gz" {
		if text, err = gzip.NewReader(text); err != nil {
			return false, err
		}
	}
	for lines := bufio.NewReader(text); ; {
		got, err := lines.ReadBytes('\n')
		switch {
		case bytes.Equal(got, line):
			return true, nil
		case errors.Is(err, io.EOF):
			return false, nil
		case err != nil:
			return false, err
		}
	}
}

// mendLastLine cuts off a line that a kill or a full disk has torn. One that lacks only its line end gets it.
func mendLastLine(path string) error {
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // a failure would leave the line to be mended again
	size, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	switch tail, err := unendedLine(f, size); {
	case errors.Is(err, io.EOF): // it has just been emptied
		return nil
	case err != nil || len(tail) == 0:
		return err
	case json.Valid(tail):
		_, err = f.WriteAt([]byte("\n"), size)
		return err
	default:
		return f.Truncate(size - int64(len(tail)))
	}
}

// unendedLine returns what follows the last line end.
func unendedLine(f io.ReaderAt, size int64) ([]byte, error) {
	for length := min(1, size); ; length = min(64*length, size) {
		tail := make([]byte, length)
		if _, err := f.ReadAt(tail, size-length); err != nil {
			return nil, err
		}
		if at := bytes.LastIndexByte(tail, '\n'); at >= 0 || length == size {
			return tail[at+1:], nil
		}
	}
}
