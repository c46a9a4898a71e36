package watch

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/dasecheck/dasecheck/conformance/internal/naming"
)

// The ledger gets each delivery's line whole and exactly once. The process may be killed between
// writing the line and noting that it did, and the ledger may be rotated before the next run.
// So a job leaves itself the means to find out:
//
//   - lineCopy is the line, and is removed once that is in the ledger.
//   - ledgerPin is a hard link to the file that the line is about to be added to. It still
//     leads there after that file is renamed or deleted.
//   - triedMark is written last before the line, and holds the size of that file.
const (
	ledgerName = "deliveries.ndjson"
	lineCopy   = "ledger-line"
	ledgerPin  = "ledger-pin"
	triedMark  = "ledger-tried"
)

var errRotated = errors.New("the file keeps being replaced")

// record adds the job's line to the ledger, unless it is there.
func (w *watcher) record(j *job) error {
	line, err := os.ReadFile(j.path(lineCopy))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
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
	if err := syncFolder(j.folder); err != nil {
		return err
	}
	_ = os.Remove(j.path(ledgerPin)) // at once, since gzip will not compress a file that has another link
	return nil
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
	if err := w.noteTry(j, path, opened.Size()); err != nil {
		return err
	}
	w.checkpoint()
	if pinned, err := os.Stat(j.path(ledgerPin)); err == nil && !os.SameFile(pinned, opened) {
		return errRotated
	}
	if now, err := os.Stat(path); err != nil || !os.SameFile(now, opened) {
		return errRotated
	}
	if _, err := ledger.Write(line); err != nil {
		return errors.Join(err, mendLastLine(path)) // a full disk takes part of a line
	}
	return errors.Join(ledger.Sync(), syncFolder(w.output))
}

func (w *watcher) noteTry(j *job, ledger string, size int64) error {
	for _, name := range []string{triedMark, ledgerPin} {
		if err := os.Remove(j.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if target, err := filepath.EvalSymlinks(ledger); err == nil {
		_ = os.Link(target, j.path(ledgerPin)) // not every file system has links
	}
	w.checkpoint()
	if err := writeOctets(j.path(triedMark), strconv.AppendInt(nil, size, 10)); err != nil {
		return err
	}
	return syncFolder(j.folder)
}

// wasWritten looks for the line where an earlier try would have left it.
func (w *watcher) wasWritten(j *job, line []byte) (bool, error) {
	mark, err := os.Stat(j.path(triedMark))
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	text, err := os.ReadFile(j.path(triedMark))
	size, badMark := strconv.ParseInt(string(text), 10, 64)
	if err != nil || badMark != nil {
		return false, err // the try was cut off before the line
	}
	tried := j.path(ledgerPin)
	if pinned, _ := exists(tried); !pinned {
		tried = filepath.Join(w.output, ledgerName)
	}
	if err := mendLastLine(tried); err != nil {
		return false, err
	}
	if found, err := holdsLine(tried, size, line); found || err != nil {
		return found, err
	}
	return w.rotatedCopyHolds(line, mark.ModTime())
}

// rotatedCopyHolds is for rotation that copies the ledger and then empties it, and for file
// systems that have no links. It looks beside the ledger, in what was written since the try.
func (w *watcher) rotatedCopyHolds(line []byte, since time.Time) (bool, error) {
	list, err := os.ReadDir(w.output)
	for _, item := range list {
		if name := item.Name(); name == ledgerName || !strings.HasPrefix(name, naming.Stem(ledgerName)) {
			continue
		}
		if info, err := item.Info(); err == nil && info.Mode().IsRegular() && !info.ModTime().Before(since) {
			// A copy that cannot be read is no reason to hold up the delivery.
			if found, _ := holdsLine(filepath.Join(w.output, item.Name()), 0, line); found {
				return true, nil
			}
		}
	}
	return false, err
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
