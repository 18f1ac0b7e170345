package main

import "os"

// peakBytes returns 0: the state of an ended process does not hold its memory.
func peakBytes(*os.ProcessState) int { return 0 }
