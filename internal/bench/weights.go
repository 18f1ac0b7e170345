package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/goppa-kernel/goppa/lib/weight"
)

// cpuPaths is in falling order: a machine that has one path has the later ones.
var cpuPaths = []string{"avx512", "avx2", "portable"}

// A race is a task, with the least ratio to the faster peer that is wanted on each path.
type race struct {
	task
	avx512, avx2 float64
}

var races = []race{
	{task{distribution, 2, 64, 32}, 80, 40},
	{task{distribution, 2, 128, 32}, 50, 20},
	{task{distribution, 3, 36, 18}, 200, 100},
	{task{distribution, 4, 28, 14}, 200, 100},
	{task{distribution, 7, 20, 10}, 200, 100},
	{task{distance, 2, 100, 50}, 0, 0},
	{task{distance, 2, 130, 65}, 60, 25},
	{task{distance, 3, 72, 36}, 60, 25},
	{task{distance, 8, 18, 9}, 100, 100},
	{task{distance, 4, 30, 15}, 0, 0},
}

func (r race) goal(path string) float64 {
	return map[string]float64{"avx512": r.avx512, "avx2": r.avx2}[path]
}

func weightsSuite(ctx context.Context, b *bench) error {
	paths := cpuPaths[slices.Index(cpuPaths, weight.CPUPath()):]
	if !b.paths {
		paths = paths[:1]
	}
	peers := b.peers(ctx)
	fmt.Print("\n| weights | path | Goppa | memory | faster peer | its time | ratio | goal |\n|---|---|--:|--:|---|--:|--:|---|\n")
	var failures []error
	for _, r := range races {
		if err := b.race(ctx, r, paths, peers); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			failures = append(failures, fmt.Errorf("%v: %w", r, err))
		}
	}
	return errors.Join(failures...)
}

// race times each peer once and Goppa on each path, and prints a row for each path.
func (b *bench) race(ctx context.Context, r race, paths []string, peers []peer) error {
	rows, err := r.generator(b.codes)
	if err != nil {
		return err
	}
	script, err := r.script(b.dir, rows)
	if err != nil {
		return err
	}
	var (
		agreed agreement
		rival  string
		best   measurement
	)
	for _, p := range peers {
		if !p.accepts(r.task) {
			continue
		}
		m, err := p.solve(ctx, r.task, rows)
		if err == nil && m.answer != "" {
			err = agreed.check(p.name, m.answer)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		if rival == "" || m.seconds < best.seconds {
			rival, best = p.name, m
		}
	}
	for _, path := range paths {
		m, err := b.timeGoppa(ctx, script, 5, "GOPPA_CPU="+path)
		if err != nil {
			return err
		}
		if err := agreed.check("Goppa on "+path, m.answer); err != nil {
			return err
		}
		what := r.String()
		if r.work == distance {
			what += ": " + m.answer
		}
		cost, ratio, outcome := "", "", ""
		if times := best.seconds / m.seconds; rival != "" {
			cost, ratio, outcome = fmt.Sprintf("%.3g s", best.seconds), fmt.Sprintf("%.1f", times), verdict(times, r.goal(path))
			if best.answer == "" {
				cost, ratio = "none in "+cost, "> "+ratio
			}
		}
		fmt.Printf("| %s | %s | %.3g s | %s | %s | %s | %s | %s |\n", what, path, m.seconds, m.memory(), rival, cost, ratio, outcome)
	}
	return nil
}

// An agreement holds all answers to the first.
type agreement struct{ who, answer string }

func (a *agreement) check(who, answer string) error {
	if a.who == "" {
		*a = agreement{who, answer}
	}
	if answer != a.answer {
		return fmt.Errorf("%s says %s, but %s says %s", a.who, a.answer, who, answer)
	}
	return nil
}
