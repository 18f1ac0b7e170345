package cli

import "syscall"

// watchParent arranges for gone to be called when a process has ended. On
// Windows, Jupyter passes an inherited handle to itself, not its id.
func watchParent(handle int, gone func()) {
	go func() {
		event, err := syscall.WaitForSingleObject(syscall.Handle(handle), syscall.INFINITE)
		if err == nil && event == syscall.WAIT_OBJECT_0 {
			gone()
		}
	}()
}
