package main

import (
	"context"
	"fmt"
	"runtime"
	"strconv"

	"github.com/goppa-kernel/goppa/lib/weight"
)

// residueCodes are binary quadratic residue codes, with the published distances
// that Goppa's answers are checked against.
var residueCodes = []struct {
	p, distance int
	long        bool
}{{89, 17, false}, {97, 15, false}, {103, 19, false}, {113, 15, false}, {127, 19, false}, {137, 21, false}, {151, 19, false}, {167, 23, true}}

// threadGoal is the least gain that is wanted from a second core.
const threadGoal = 1.8

func residueScript(p int) string {
	return fmt.Sprintf("print(codes.QuadraticResidueCode(%d, GF(2)).minimum_distance())", p)
}

func engineSuite(ctx context.Context, b *bench) error {
	fmt.Printf("\n| binary QR code (%s) | distance | Goppa | memory |\n|---|--:|--:|--:|\n", weight.CPUPath())
	for _, c := range residueCodes {
		if c.long && !b.long {
			continue
		}
		m, err := b.timeGoppa(ctx, residueScript(c.p), 1)
		if err != nil {
			return err
		}
		if m.answer != strconv.Itoa(c.distance) {
			return fmt.Errorf("the QR code of length %d has distance %d, but Goppa says %s", c.p, c.distance, m.answer)
		}
		fmt.Printf("| [%d,%d] | %s | %.3g s | %s |\n", c.p, c.p/2+1, m.answer, m.seconds, m.memory())
	}
	if runtime.NumCPU() < 2 {
		return nil
	}

	fmt.Print("\n| threads | one | two | ratio | goal |\n|---|--:|--:|--:|---|\n")
	t := task{distribution, 2, 72, 36}
	script, err := t.script(b.dir, t.draw())
	if err != nil {
		return err
	}
	if err := b.compareThreads(ctx, t.String(), script); err != nil {
		return err
	}
	return b.compareThreads(ctx, "minimum distance, QR code of length 137", residueScript(137))
}

func (b *bench) compareThreads(ctx context.Context, what, script string) error {
	var agreed agreement
	var seconds [2]float64
	for i, setting := range []string{"GOMAXPROCS=1", "GOMAXPROCS=2"} {
		m, err := b.timeGoppa(ctx, script, 3, setting)
		if err != nil {
			return err
		}
		if err := agreed.check(setting, m.answer); err != nil {
			return fmt.Errorf("%s: %w", what, err)
		}
		seconds[i] = m.seconds
	}
	gain := seconds[0] / seconds[1]
	fmt.Printf("| %s | %.3g s | %.3g s | %.2f | %s |\n", what, seconds[0], seconds[1], gain, verdict(gain, threadGoal))
	return nil
}
