package staged

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"strings"
	"sync"
)

// A temporary file is named .dasecheck-XXXXXXXXXXXX.tmp, in the letters of [rand.Text].
const (
	temporaryPrefix = ".dasecheck-"
	temporarySuffix = ".tmp"
	randomLetters   = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"
	randomLength    = 12
)

// IsTemporary reports whether a file's name, without its folder, is one that this
// package gives to a file in progress. A process that was killed leaves it behind.
func IsTemporary(name string) bool {
	name, hasPrefix := strings.CutPrefix(name, temporaryPrefix)
	name, hasSuffix := strings.CutSuffix(name, temporarySuffix)
	return hasPrefix && hasSuffix && len(name) == randomLength && strings.Trim(name, randomLetters) == ""
}

// inProgress holds the temporary files of this process.
var inProgress struct {
	sync.Mutex
	files     map[*os.File]bool
	abandoned bool
}

var errAbandoned = errors.New("the program is ending")

// createTemporary takes a folder that is empty or ends in a separator.
func createTemporary(folder string, permissions fs.FileMode) (*os.File, error) {
	inProgress.Lock()
	defer inProgress.Unlock()
	if inProgress.abandoned {
		return nil, errAbandoned
	}
	path := folder + temporaryPrefix + rand.Text()[:randomLength] + temporarySuffix
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return nil, err
	}
	if inProgress.files == nil {
		inProgress.files = map[*os.File]bool{}
	}
	inProgress.files[f] = true
	return f, nil
}

func removeTemporary(f *os.File) {
	_ = f.Close() // Windows cannot remove an open file
	_ = os.Remove(f.Name())
	inProgress.Lock()
	defer inProgress.Unlock()
	delete(inProgress.files, f)
}

// Abandon removes every file that has not been committed, and makes [Create] fail
// from then on. It is for a program that must exit without running its deferred
// calls. Any goroutine may call it.
func Abandon() {
	inProgress.Lock()
	files := inProgress.files
	inProgress.files, inProgress.abandoned = nil, true
	inProgress.Unlock()
	for f := range files {
		removeTemporary(f)
	}
}
