package process

import (
	"fmt"
	"os"
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// startFamily puts the command in a job, which its children then belong to as well.
// Windows ends them all when the job is closed, even if this program is killed.
func startFamily(cmd *exec.Cmd, _ *guard) (endFamily func(), err error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	endFamily = func() { _ = windows.CloseHandle(job) }
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		endFamily()
		return nil, err
	}
	// A command that has ended already cannot be assigned, and need not be.
	_ = cmd.Process.WithHandle(func(handle uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(handle))
	})
	return endFamily, nil
}

// crash names the exception that ended a process.
func crash(state *os.ProcessState) string {
	if code := uint32(state.ExitCode()); code>>28 == 0xc {
		return fmt.Sprintf("exception 0x%08x", code)
	}
	return ""
}

// wasSignalled knows the exit codes that Ctrl-C, a closed console and a shutdown leave.
func wasSignalled(state *os.ProcessState) bool {
	const endedAtShutdown = 0x40010004 // DBG_TERMINATE_PROCESS
	status := windows.NTStatus(state.ExitCode())
	return status == windows.STATUS_CONTROL_C_EXIT || status == endedAtShutdown ||
		status == windows.STATUS_DLL_INIT_FAILED_LOGOFF
}
