package main

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"strings"

	"github.com/goppa-kernel/goppa/internal/testbed"
)

// A program leaves its answer in the variable s.
type program struct {
	what, source string
	goal         float64
}

var programs = []program{
	{"`s = (s + i*i) % 1000003` over `srange(3*10^6)`", "s = 0\nfor i in srange(3*10^6): s = (s + i*i) % 1000003", 5},
	{"recursive Fibonacci, `f(30)`", "def f(n): return n if n < 2 else f(n - 1) + f(n - 2)\ns = f(30)", 0},
	{"counting in a dict, 10^6 times", "d = {}\nfor i in range(10^6): d[i % 1000] = d.get(i % 1000, 0) + 1\ns = len(d)", 0},
}

func languageSuite(ctx context.Context, bed *testbed.Bed) ([]comparison, error) {
	return comparePrograms(ctx, bed, programs)
}

// comparePrograms runs each program in Goppa and in Sage, which must agree.
func comparePrograms(ctx context.Context, bed *testbed.Bed, programs []program) ([]comparison, error) {
	var results []comparison
	for _, p := range programs {
		result := comparison{what: p.what, unit: "s", goal: p.goal}
		seconds, answer, err := timeProgram(goppaCommand(ctx, bed, timed(p.source)))
		if result.goppa = seconds; err != nil {
			return nil, err
		}
		if installed("sage") {
			seconds, rivalAnswer, err := timeProgram(bed.Command(ctx, "sage", "-c", timed(p.source)))
			if result.rival = seconds; err != nil {
				return nil, err
			}
			if answer != rivalAnswer {
				return nil, fmt.Errorf("%s: Goppa says %s, and Sage %s", p.what, answer, rivalAnswer)
			}
		}
		results = append(results, result)
	}
	return results, nil
}

func installed(command string) bool {
	_, err := exec.LookPath(command)
	return err == nil
}

func goppaCommand(ctx context.Context, bed *testbed.Bed, source string) *exec.Cmd {
	command := bed.Command(ctx, bed.Goppa, "run", "-")
	command.Stdin = strings.NewReader(source)
	return command
}

// timed makes a program print its own seconds, which leaves start-up out, and then its answer.
func timed(source string) string { return "t = walltime()\n" + source + "\nprint(walltime(t), s)\n" }

// timeProgram reads the seconds and the answer from the last line that a command prints.
func timeProgram(command *exec.Cmd) (seconds float64, answer string, err error) {
	out, err := command.Output()
	if err != nil {
		return 0, "", fmt.Errorf("%s: %w", command.Path, err)
	}
	text := strings.TrimSpace(string(out))
	number, answer, _ := strings.Cut(text[strings.LastIndexByte(text, '\n')+1:], " ")
	seconds, err = strconv.ParseFloat(number, 64)
	return seconds, answer, err
}
