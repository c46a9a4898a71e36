//go:build !linux

package watch

import "errors"

func renameExclusive(_, _ string) error { return errors.ErrUnsupported }

func bootID() string { return "" }
