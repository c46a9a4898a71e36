//go:build !unix && !windows

package watch

import (
	"errors"
	"os"
)

func tryLock(*os.File) (taken bool, err error) { return false, errors.ErrUnsupported }

// unlock leaves it to Close.
func unlock(*os.File) {}
