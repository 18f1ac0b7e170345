//go:build unix

// Package cputime reads the processor time that this process has used.
package cputime

import (
	"syscall"
	"time"
)

// Used returns the time spent in the program and in the operating system.
func Used() (user, system time.Duration) {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for bad arguments
	return time.Duration(usage.Utime.Nano()), time.Duration(usage.Stime.Nano())
}
