//go:build !linux

package process

import "os/exec"

// Other systems give no way to find a process that has left its group or job.

func markFamily(*exec.Cmd) (endRunaways func()) { return func() {} }

type orphanage struct{}

func openOrphanage() *orphanage { return nil }
func (*orphanage) endAll()      {}
func (*orphanage) close()       {}
