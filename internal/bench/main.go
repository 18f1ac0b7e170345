// Bench measures Goppa beside other programs, on one machine in one run, and
// prints a Markdown table for each suite.
//
// Usage:
//
//	go run ./internal/bench [SUITE...]
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime"
	"slices"

	"github.com/goppa-kernel/goppa/internal/testbed"
)

// A suite compares Goppa with one rival.
type suite struct {
	name, rival string
	run         func(context.Context, *testbed.Bed) ([]comparison, error)
}

var suites = []suite{
	{name: "kernel", rival: "ipykernel", run: kernelSuite},
	{name: "language", rival: "Sage", run: languageSuite},
}

// A comparison is one cost, as Goppa and as the rival pay it.
type comparison struct {
	what, unit   string
	goppa, rival float64 // rival is 0 if it is not installed
	goal         float64 // the least ratio rival/goppa that is wanted
}

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(names []string) (err error) {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	dir, err := os.MkdirTemp("", "goppa-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	bed, err := testbed.New(ctx, dir)
	if err != nil {
		return err
	}

	fmt.Printf("%s/%s, %d CPUs, %s\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	var failures []error
	for _, s := range chosen {
		if results, err := s.run(ctx, bed); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", s.name, err))
		} else {
			printTable(s, results)
		}
	}
	return errors.Join(failures...)
}

func choose(names []string) ([]suite, error) {
	if len(names) == 0 {
		return suites, nil
	}
	var chosen []suite
	for _, name := range names {
		i := slices.IndexFunc(suites, func(s suite) bool { return s.name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no suite %q", name)
		}
		chosen = append(chosen, suites[i])
	}
	return chosen, nil
}

func printTable(s suite, results []comparison) {
	fmt.Printf("\n| %s | Goppa | %s | ratio | goal |\n|---|--:|--:|--:|---|\n", s.name, s.rival)
	for _, c := range results {
		rival, ratio, verdict := "", "", ""
		if c.rival > 0 {
			rival, ratio = fmt.Sprintf("%.4g %s", c.rival, c.unit), fmt.Sprintf("%.1f", c.rival/c.goppa)
		}
		if c.rival > 0 && c.goal > 0 {
			if verdict = fmt.Sprintf("%g: met", c.goal); c.rival/c.goppa < c.goal {
				verdict = fmt.Sprintf("%g: MISSED", c.goal)
			}
		}
		fmt.Printf("| %s | %.4g %s | %s | %s | %s |\n", c.what, c.goppa, c.unit, rival, ratio, verdict)
	}
}

func median(samples []float64) float64 {
	sorted := slices.Sorted(slices.Values(samples))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
