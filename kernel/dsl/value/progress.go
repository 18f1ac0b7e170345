package value

import (
	"fmt"
	"strings"
)

// Progress is the state of a long computation.
type Progress struct {
	Text     string  // one line, such as "minimum distance: 17 ≤ d ≤ 21, 2 min left"
	Fraction float64 // the share of the work that is done, from 0 to 1
}

// String draws the bar in plain text.
func (p Progress) String() string {
	const cells = 20
	return fmt.Sprintf("[%-*s] %3d%% %s", cells, strings.Repeat("#", int(cells*p.Fraction)), int(100*p.Fraction), p.Text)
}

// A ProgressHost is a [Host] that can draw a progress bar.
type ProgressHost interface {
	// ShowProgress draws the bar, or redraws it in place. The fraction is from 0 to 1.
	ShowProgress(Progress)
	// EndProgress removes the bar, if there is one.
	EndProgress()
}

// ShowProgress draws or updates the cell's one progress bar, if the host can.
func (th *Thread) ShowProgress(p Progress) {
	host, ok := th.Host.(ProgressHost)
	if !ok {
		return
	}
	if p.Fraction > 0 {
		p.Fraction = min(p.Fraction, 1)
	} else { // also the NaN of 0/0
		p.Fraction = 0
	}
	host.ShowProgress(p)
}

// EndProgress removes the progress bar. It costs next to nothing when none is shown.
func (th *Thread) EndProgress() {
	if host, ok := th.Host.(ProgressHost); ok {
		host.EndProgress()
	}
}
