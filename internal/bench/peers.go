package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A peer is another program that computes weights.
type peer struct {
	name    string
	accepts func(task) bool
	solve   func(ctx context.Context, t task, rows [][]uint64) (measurement, error)
}

// peers returns those that are installed.
func (b *bench) peers(ctx context.Context) []peer {
	var peers []peer
	if b.hasGuava(ctx) {
		peers = append(peers, peer{"GUAVA", func(task) bool { return true }, b.guava})
	}
	if installed("sage") {
		// For all else Sage calls GAP.
		peers = append(peers, peer{"Sage", func(t task) bool { return t.q == 2 && t.work == distribution }, b.sage})
	}
	return peers
}

// listOf writes a matrix as GAP and Python read it.
func listOf(rows [][]uint64) string { return strings.ReplaceAll(fmt.Sprint(rows), " ", ",") }

func (b *bench) sage(ctx context.Context, _ task, rows [][]uint64) (measurement, error) {
	return b.timePeer(b.Command(ctx, "sage", "-c", fmt.Sprintf(`C = LinearCode(matrix(GF(2), %s))
print("START", flush=True)
t = walltime()
answer = C.weight_distribution()
print("RESULT", walltime(t), answer, flush=True)`, listOf(rows))))
}

func (b *bench) gap(ctx context.Context, program string) *exec.Cmd {
	command := b.Command(ctx, "gap", "-q", "-b", "--quitonbreak")
	command.Stdin = strings.NewReader(`SetPrintFormattingStatus("*stdout*", false);; loaded := LoadPackage("guava");;` + "\n" + program + "\nQUIT;\n")
	return command
}

// askGap returns the text of a GAP expression.
func (b *bench) askGap(ctx context.Context, expression string) (string, error) {
	out, err := b.gap(ctx, `Print("\nANSWER ", `+expression+`, "\n");`).Output()
	_, answer, _ := strings.Cut(string(out), "\nANSWER ")
	return strings.TrimSpace(answer), err
}

func (b *bench) hasGuava(ctx context.Context) bool {
	loaded, _ := b.askGap(ctx, "loaded")
	return loaded == "true"
}

func (b *bench) guava(ctx context.Context, t task, rows [][]uint64) (measurement, error) {
	function := "WeightDistribution"
	if t.work == distance {
		if t.q <= 3 {
			return b.guavaProgram(ctx, t, rows)
		}
		function = "MinimumDistance"
	}
	// The powers of Z(q) are the Conway basis, in which an entry's digits are its coefficients.
	return b.timePeer(b.gap(ctx, fmt.Sprintf(`F := GF(%d);;
element := n -> ValuePol(Concatenation(CoefficientsQadic(n, Characteristic(F)), [0]) * One(F), Z(Size(F)));;
G := List(%s, row -> List(row, element));;
ConvertToMatrixRep(G, F);;
C := GeneratorMatCode(G, F);;
Print("\nSTART\n");
start := NanosecondsSinceEpoch();;
answer := %s(C);;
Print("\nRESULT ", NanosecondsSinceEpoch() - start, "e-9 ", answer, "\n");`, t.q, listOf(rows), function)))
}

// guavaProgram runs GUAVA's fastest method, a C program for GF(2) and GF(3). It
// is started directly, because GAP can hang on it when its own input is a pipe.
func (b *bench) guavaProgram(ctx context.Context, t task, rows [][]uint64) (measurement, error) {
	program, err := b.askGap(ctx, `Filename(DirectoriesPackagePrograms("guava"), "minimum-weight")`)
	if err != nil || !installed(program) {
		return measurement{}, errors.Join(errors.New("its program minimum-weight is not installed"), err)
	}
	input := filepath.Join(b.dir, "guava-input")
	if err := os.WriteFile(input, fmt.Appendf(nil, "%d %d %d\n%s", t.k, t.n, t.q, textOf(rows)), 0o600); err != nil {
		return measurement{}, err
	}
	limited, cancel := context.WithTimeout(ctx, b.limit)
	defer cancel()
	start := time.Now()
	out, err := b.Command(limited, program, "--out", filepath.Join(b.dir, "guava-output"), input).Output()
	seconds := time.Since(start).Seconds()
	if err != nil && errors.Is(limited.Err(), context.DeadlineExceeded) {
		return measurement{seconds: b.limit.Seconds()}, nil
	}
	match := regexp.MustCompile(`Minimum weight: (\d+)`).FindSubmatch(out)
	if match == nil {
		return measurement{}, errors.Join(fmt.Errorf("no answer in %q", out), err)
	}
	return measurement{seconds: seconds, answer: string(match[1])}, nil
}

// timePeer runs a command that prints the line START, which starts the time
// limit, and later RESULT with its seconds and its answer.
func (b *bench) timePeer(command *exec.Cmd) (measurement, error) {
	var complaints strings.Builder
	command.Stderr = &complaints
	out, err := command.StdoutPipe()
	if err != nil {
		return measurement{}, err
	}
	if err := command.Start(); err != nil {
		return measurement{}, err
	}
	var (
		limit  *time.Timer
		result string
	)
	for lines := bufio.NewScanner(out); lines.Scan(); {
		switch word, rest, _ := strings.Cut(lines.Text(), " "); word {
		case "START":
			limit = time.AfterFunc(b.limit, func() { _ = command.Process.Kill() })
		case "RESULT":
			result = rest
		}
	}
	err = command.Wait()
	expired := limit != nil && !limit.Stop()
	switch {
	case result != "":
		number, answer, _ := strings.Cut(result, " ")
		seconds, err := strconv.ParseFloat(number, 64)
		return measurement{seconds: seconds, answer: withoutSpaces(answer)}, err
	case expired:
		return measurement{seconds: b.limit.Seconds()}, nil
	}
	return measurement{}, errors.Join(fmt.Errorf("no answer\n%s", &complaints), err)
}
