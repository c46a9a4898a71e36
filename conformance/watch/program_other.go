//go:build !unix

package watch

import "os/exec"

// cancelWithChildren leaves the default, which kills the command alone.
func cancelWithChildren(*exec.Cmd) {}
