package watch

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A lock on the inbox keeps a second watcher out, but a share may give no lock, or one that holds
// on this machine alone. So each job also claims its archive, by making a file beside it that only
// one process can make. It does so before it commits, and removes the file after the archive has
// left the inbox. Whoever claims it later finds the archive gone.

// claimPath depends on the content too, so that a claim that is left behind holds back no other upload.
func claimPath(in input) exactPath {
	folder, base := filepath.Split(in.path())
	sum := sha256.Sum256([]byte(strings.ToLower(base) + "/" + in.SHA256))
	return exactPath(fmt.Sprintf("%s.dasecheck-claim-%.8x", folder, sum))
}

// claim gives a [waitError] if another watcher has the archive.
func (w *watcher) claim(j *job) error {
	path := string(j.Claim)
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // the umask narrows it
	switch {
	case errors.Is(err, fs.ErrExist):
		return &waitError{fmt.Sprintf("another watch has taken it; if that one is gone for good, delete %s", path)}
	case errors.Is(err, fs.ErrNotExist):
		return errChanged // its folder has gone
	case err != nil && w.inboxLocked:
		j.Claim = "" // the lock has to do, or a full inbox could never be emptied
		return nil
	case err != nil:
		return fmt.Errorf("cannot write to the inbox: %w", errors.Unwrap(err))
	}
	// The claim holds even if a full disk leaves it empty.
	host, _ := os.Hostname()
	_, _ = fmt.Fprintf(f, "%s of the watch that sorts into %s on %s\n", j.id(), w.output, host)
	_ = f.Close()
	_ = syncFolder(filepath.Dir(path)) // only a power cut could then undo the claim
	return nil
}

// release removes the job's claim, and leaves one that another job has made. An empty claim is
// taken for its own, since a kill may have come between making the file and writing it.
func (j *job) release() error {
	if j.Claim == "" {
		return nil
	}
	f, _, err := openRegular(string(j.Claim))
	if errors.Is(err, errChanged) {
		return nil
	} else if err != nil {
		return err
	}
	owner, err := io.ReadAll(io.LimitReader(f, int64(len(j.id()))))
	if err = errors.Join(err, f.Close()); err != nil || !bytes.HasPrefix([]byte(j.id()), owner) {
		return err
	}
	return removeIfThere(string(j.Claim))
}
