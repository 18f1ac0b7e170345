package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// Control sequences of the VT100.
const (
	eraseToEnd = "\x1b[K"
	// Going down and up again scrolls first, which would spoil a saved position.
	openLineBelow = "\x1bD\x1b[A\x1b7\n"
	restoreCursor = "\x1b8"
)

// A statusLine is a line of a terminal that is rewritten in place and leaves no trace.
type statusLine struct {
	screen io.Writer
	width  func() int // 0 if screen cannot rewrite a line
	shown  bool
	below  bool // it stands below an unfinished line, to which the cursor must return
}

func stderrWidth() int {
	if os.Getenv("TERM") == "dumb" {
		return 0
	}
	return terminalWidth(os.Stderr)
}

// draw shows text, on the next line if the cursor's may hold something.
func (s *statusLine) draw(text string, midLine bool) {
	width := s.width()
	if width == 0 {
		return
	}
	start := "\r"
	if !s.shown {
		if s.shown, s.below = true, midLine; midLine {
			start = openLineBelow + start
		}
	}
	// A line that wraps cannot be erased, and the terminal may echo Ctrl-C at its end.
	room := max(width-len("^C")-1, 1)
	_, _ = fmt.Fprint(s.screen, start, runewidth.Truncate(blankControls(text), room, "…"), eraseToEnd)
}

func (s *statusLine) erase() {
	if !s.shown {
		return
	}
	s.shown = false
	sequence := "\r" + eraseToEnd
	if s.below {
		sequence += restoreCursor
	}
	_, _ = fmt.Fprint(s.screen, sequence)
}

func blankControls(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.C, r) {
			return ' '
		}
		return r
	}, text)
}
