//go:build !linux

package watch

import "errors"

func renameExclusive(_, _ string) error { return errors.ErrUnsupported }

// openForWriting cannot be told here. Windows instead refuses to move a file
// that a program is writing, so such a file stays in the inbox.
func openForWriting(string) bool { return false }
