package dsl

import (
	"fmt"
	"time"

	"github.com/goppa-kernel/goppa/kernel/dsl/internal/cputime"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// timed makes body report its time, as IPython's %time does.
func (c *compiler) timed(body stmt) stmt {
	return func(fr *frame) flow {
		start := time.Now()
		userBefore, systemBefore := cputime.Used()
		how := body(fr)
		user, system := cputime.Used()
		user, system = user-userBefore, system-systemBefore
		_, err := fmt.Fprintf(c.th.Host.Stdout(), "CPU times: user %s, sys: %s, total: %s\nWall time: %s\n",
			formatDuration(user), formatDuration(system), formatDuration(user+system), formatDuration(time.Since(start)))
		value.Check(err)
		return how
	}
}

func formatDuration(d time.Duration) string {
	if d >= time.Minute {
		return fmt.Sprintf("%dmin %ds", d/time.Minute, d%time.Minute/time.Second)
	}
	amount, units := float64(d), []string{"ns", "µs", "ms", "s"}
	for amount >= 999.5 {
		amount, units = amount/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", amount, units[0])
}
