//go:build unix

package cli

import (
	"errors"
	"os"
	"syscall"
	"time"
)

// watchParent arranges for gone to be called when the process pid has ended.
func watchParent(pid int, gone func()) {
	// A parent that has ended but is not yet reaped still takes signals.
	alive := func() bool { return os.Getppid() == pid }
	if !alive() { // a wrapper script stands in between
		alive = func() bool { return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }
	}
	if !alive() { // the number is from another container or machine
		return
	}
	go func() {
		for alive() {
			time.Sleep(time.Second)
		}
		gone()
	}()
}
