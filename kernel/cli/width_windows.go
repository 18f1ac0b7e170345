package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// terminalWidth turns on a console's control sequences and returns its columns.
// It returns 0 for a console that has none, and for any other file.
func terminalWidth(file *os.File) int {
	var (
		console = windows.Handle(file.Fd())
		info    windows.ConsoleScreenBufferInfo
		mode    uint32
	)
	if windows.GetConsoleScreenBufferInfo(console, &info) != nil || windows.GetConsoleMode(console, &mode) != nil ||
		windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) != nil {
		return 0
	}
	return int(info.Window.Right-info.Window.Left) + 1
}
