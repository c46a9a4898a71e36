//go:build !linux

package extract

import (
	"errors"
	"os"
	"time"
)

// Only Linux has files without a name, so elsewhere there is no head start.
const hasNamelessFiles = false

type (
	namelessFile struct{}
	folderCursor struct{}
)

func createNameless(*os.File) (namelessFile, error)              { return namelessFile{}, errors.ErrUnsupported }
func (namelessFile) write([]byte) error                          { return errors.ErrUnsupported }
func (namelessFile) name(*folderCursor, string, time.Time) error { return errors.ErrUnsupported }
func (namelessFile) close() error                                { return errors.ErrUnsupported }
func (*folderCursor) remove(string)                              {}
func (*folderCursor) enter(*os.File, string) error               { return errors.ErrUnsupported }
func (*folderCursor) close()                                     {}
