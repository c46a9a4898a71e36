package exposition

import (
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// mostHandles is a fixed limit of Windows.
const mostHandles = 1 << 24

// memoryCounters is PROCESS_MEMORY_COUNTERS_EX.
type memoryCounters struct {
	_          [2]uint32
	_          uintptr
	workingSet uintptr
	_          [6]uintptr
	private    uintptr
}

//nolint:gosec // the calls write to the variables that they are given
func (t *Text) systemFigures() {
	self := windows.CurrentProcess()
	var created, exited, kernel, user windows.Filetime
	if windows.GetProcessTimes(self, &created, &exited, &kernel, &user) == nil {
		t.processorTime(duration(kernel) + duration(user))
	}

	library := windows.NewLazySystemDLL("kernel32.dll")
	var memory memoryCounters
	getMemory := library.NewProc("K32GetProcessMemoryInfo")
	if ok, _, _ := getMemory.Call(uintptr(self), uintptr(unsafe.Pointer(&memory)), unsafe.Sizeof(memory)); ok != 0 {
		t.processMemory(uint64(memory.private), uint64(memory.workingSet))
	}
	var handles uint32
	countHandles := library.NewProc("GetProcessHandleCount")
	if ok, _, _ := countHandles.Call(uintptr(self), uintptr(unsafe.Pointer(&handles))); ok != 0 {
		t.openFiles(int(handles))
	}
	t.fileLimit(mostHandles)
}

func duration(f windows.Filetime) time.Duration {
	const tick = 100 * time.Nanosecond
	return (time.Duration(f.HighDateTime)<<32 + time.Duration(f.LowDateTime)) * tick
}
