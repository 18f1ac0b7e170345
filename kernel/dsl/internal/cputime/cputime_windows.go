package cputime

import (
	"time"

	"golang.org/x/sys/windows"
)

// Used returns the time spent in the program and in the operating system.
func Used() (user, system time.Duration) {
	var created, exited, inKernel, inUser windows.Filetime
	_ = windows.GetProcessTimes(windows.CurrentProcess(), &created, &exited, &inKernel, &inUser) // fails only for a bad handle
	duration := func(t windows.Filetime) time.Duration {
		return time.Duration(int64(t.HighDateTime)<<32|int64(t.LowDateTime)) * 100
	}
	return duration(inUser), duration(inKernel)
}
