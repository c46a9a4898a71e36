//go:build !linux

package process

import "os/exec"

// Other systems give no way to find a process that has left its group or job.

type guard struct{}

func startGuard() *guard                                 { return nil }
func (*guard) markFamily(*exec.Cmd) (endRunaways func()) { return func() {} }
func (*guard) watch(int, bool)                           {}
func (*guard) stop()                                     {}

type orphanage struct{}

func openOrphanage() *orphanage { return nil }
func (*orphanage) endAll()      {}
func (*orphanage) close()       {}
