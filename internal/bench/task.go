package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// The works, by the names of their methods.
const (
	distribution = "weight_distribution"
	distance     = "minimum_distance"
)

// A task is one work on one [n, k] code over GF(q).
type task struct {
	work    string
	q, n, k int
}

func (t task) String() string {
	return fmt.Sprintf("%s, [%d,%d] over GF(%d)", strings.ReplaceAll(t.work, "_", " "), t.n, t.k, t.q)
}

func (t task) fileName() string { return fmt.Sprintf("gf%d-%d-%d.txt", t.q, t.n, t.k) }

// draw returns a random systematic generator matrix, the same in every run.
func (t task) draw() [][]uint64 {
	source := rand.NewPCG(uint64(t.q), uint64(t.n<<16|t.k))
	rows := make([][]uint64, t.k)
	for i := range rows {
		rows[i] = make([]uint64, t.n)
		rows[i][i] = 1
		for j := t.k; j < t.n; j++ {
			rows[i][j] = source.Uint64() % uint64(t.q)
		}
	}
	return rows
}

// generator reads the matrix from the folder codes, or draws it if that is "".
func (t task) generator(codes string) ([][]uint64, error) {
	if codes == "" {
		return t.draw(), nil
	}
	path := filepath.Join(codes, t.fileName())
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	field, err := gf.Of(uint64(t.q))
	if err != nil {
		return nil, err
	}
	m, err := matrix.Read(bytes.NewReader(data), field)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if m.Rows() != t.k || m.Columns() != t.n {
		return nil, fmt.Errorf("%s has %d rows of %d entries, not %d of %d", path, m.Rows(), m.Columns(), t.k, t.n)
	}
	rows := make([][]uint64, t.k)
	for i := range rows {
		for _, entry := range m.Row(i) {
			rows[i] = append(rows[i], entry.Uint64())
		}
	}
	return rows, nil
}

// script stores the matrix in dir, and returns the Goppa program that does the task.
func (t task) script(dir string, rows [][]uint64) (string, error) {
	path := filepath.Join(dir, t.fileName())
	script := fmt.Sprintf("print(LinearCode(read_matrix(GF(%d), %q)).%s())", t.q, path, t.work)
	return script, os.WriteFile(path, []byte(textOf(rows)), 0o600)
}

// textOf writes a matrix with a row a line.
func textOf(rows [][]uint64) string {
	var text strings.Builder
	for _, row := range rows {
		fmt.Fprintln(&text, strings.Trim(fmt.Sprint(row), "[]"))
	}
	return text.String()
}
