package watch

import (
	"errors"

	"golang.org/x/sys/windows"
)

// writersOf opens the file without sharing it for writing, which fails if a program has it open for that.
func writersOf(path string) writers {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return writersUnknown
	}
	handle, err := windows.CreateFile(name, windows.GENERIC_READ, windows.FILE_SHARE_READ|windows.FILE_SHARE_DELETE,
		nil, windows.OPEN_EXISTING, windows.FILE_ATTRIBUTE_NORMAL, 0)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return someWriter
	} else if err != nil {
		return writersUnknown
	}
	_ = windows.CloseHandle(handle) // it was not even read
	return noWriter
}
