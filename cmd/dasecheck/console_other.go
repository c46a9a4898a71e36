//go:build !windows

package main

import "os"

// enableColour has nothing to do: these terminals obey colour codes unasked.
func enableColour(*os.File) bool { return true }
