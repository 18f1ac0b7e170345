//go:build unix

package cli

import (
	"cmp"
	"os"

	"golang.org/x/sys/unix"
)

// terminalWidth returns the columns of a terminal, and 0 for any other file.
func terminalWidth(file *os.File) int {
	size, err := unix.IoctlGetWinsize(int(file.Fd()), unix.TIOCGWINSZ)
	if err != nil {
		return 0
	}
	return cmp.Or(int(size.Col), 80) // a serial line does not know its size
}
