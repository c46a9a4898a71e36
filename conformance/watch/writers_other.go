//go:build !linux && !windows

package watch

func writersOf(string) writers { return writersUnknown }
