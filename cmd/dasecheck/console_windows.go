package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableColour asks the console to obey colour codes, and reports whether it will.
// The classic Windows console prints them as text until it is asked.
func enableColour(f *os.File) bool {
	const wanted = windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	console := windows.Handle(f.Fd())
	var mode uint32
	if windows.GetConsoleMode(console, &mode) != nil {
		return false
	}
	return mode&wanted == wanted || windows.SetConsoleMode(console, mode|wanted) == nil
}
