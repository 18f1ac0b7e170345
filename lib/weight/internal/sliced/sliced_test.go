package sliced

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/weight/internal/bytefield"
)

// randomWords returns words in which about one symbol in sparseness is drawn at random.
func randomWords(random *rand.Rand, q, columns, count, sparseness int) []byte {
	words := make([]byte, count*Stride(columns))
	for word := range slices.Chunk(words, Stride(columns)) {
		for j := range columns {
			if random.IntN(sparseness) == 0 {
				word[j] = byte(random.IntN(q))
			}
		}
	}
	return words
}

func TestEveryPathMeasuresLikeALoop(t *testing.T) {
	random := testkit.Rand()
	for _, q := range []int{2, 3, 4, 7, 9, 131, 256} {
		field := bytefield.New(testkit.Must(gf.Of(uint64(q))))
		for _, columns := range []int{0, 1, 15, 16, 17, 32, 33, 64, 65, 97, 128, 225, 513} {
			stride, sparseness := Stride(columns), 1+random.IntN(2)*columns/8
			entries := slices.Collect(slices.Chunk(randomWords(random, q, columns, 1+random.IntN(400), sparseness), stride))
			shift := randomWords(random, q, columns, 1, sparseness)
			table := NewTable(field, columns, 2*len(entries))
			for _, entry := range entries {
				table.Append(entry)
			}
			table.AppendShifted(table, len(entries), shift)
			for _, entry := range entries {
				sum := make([]byte, stride)
				field.Add(sum, entry, shift)
				entries = append(entries, sum)
			}
			weights := randomWords(random, MaxWeight+1, len(entries), 1, 1)[:len(entries)]
			table.Seal(weights)
			checkScans(t, table, entries, weights, randomWords(random, q, columns, 1+random.IntN(70), sparseness), random.IntN(24))
		}
	}
}

func checkScans(t *testing.T, table *Table, entries [][]byte, weights, words []byte, limit int) {
	t.Helper()
	wantCounts, wantNear := make([]uint64, table.columns+MaxWeight+1), map[[2]int]int{}
	for i, word := range slices.Collect(slices.Chunk(words, Stride(table.columns))) {
		for e, entry := range entries {
			distance := 0
			for j := range word {
				if word[j] != entry[j] {
					distance++
				}
			}
			if wantCounts[distance+int(weights[e])]++; distance <= limit && e < len(entries)-1 {
				wantNear[[2]int{i, e}] = distance
			}
		}
	}
	for _, path := range append(vectorPaths(), &portable) {
		name := fmt.Sprintf("%s, q = %d, %d columns", path.Name, table.field.Size, table.columns)
		s := path.NewScanner()
		s.Use(table)
		s.Load(words)
		counts, found := make([]uint64, len(wantCounts)), 0
		for block := range table.blocks {
			s.Tally(block)
			s.Near(block, len(entries)-1, limit, func(word, entry, distance int) int {
				if want, near := wantNear[[2]int{word, entry}]; !near || distance != want {
					t.Fatalf("%s: word %d is not %d from entry %d", name, word, distance, entry)
				}
				found++
				return limit
			})
		}
		s.Drain(counts)
		testkit.Same(t, name+": counts", counts, wantCounts)
		testkit.Same(t, name+": near pairs", found, len(wantNear))
	}
}

func TestSelfCheck(t *testing.T) {
	testkit.Same(t, "paths that pass", len(Paths()), len(vectorPaths())+1)
	for name, spoil := range map[string]func(*Path){
		"locate": func(p *Path) { p.locate = func([]uint32, []byte, []uint32, int) {} },
		"sum":    func(p *Path) { p.sum = func(_, _, _ []bitmap, _ []uint32, _, _ int) {} },
		"sieve":  func(p *Path) { p.sieve = func(_, _ []bitmap, _ []uint32, words, _, _ int) int { return words } },
		"tally":  func(p *Path) { p.tally = func(_, _ []bitmap, _ int) (uint64, uint64) { return 0, 0 } },
	} {
		broken := portable
		if spoil(&broken); agree(&broken, &portable) {
			t.Errorf("a broken %s passes", name)
		}
	}
}

func TestChoose(t *testing.T) {
	for _, path := range Paths() {
		testkit.Same(t, "forced path", testkit.Must(choose(strings.ToUpper(path.Name))).Name, path.Name)
	}
	testkit.Same(t, "default", testkit.Must(choose("")).Name, Paths()[0].Name)
	testkit.Refused(t, testkit.Err(choose("sse9")), "portable")
}

func BenchmarkKernels(b *testing.B) {
	random, field := testkit.Rand(), bytefield.New(testkit.Must(gf.Of(2)))
	for _, path := range Paths() {
		for _, columns := range []int{32, 96} {
			table := NewTable(field, columns, Lanes)
			for entry := range slices.Chunk(randomWords(random, 2, columns, Lanes, 1), Stride(columns)) {
				table.Append(entry)
			}
			table.Seal(make([]byte, Lanes))
			s := path.NewScanner()
			s.Use(table)
			s.Load(randomWords(random, 2, columns, 256, 1))
			for name, scan := range map[string]func(){
				"tally": func() { s.Tally(0) },
				"near":  func() { s.Near(0, Lanes, columns/9, func(_, _, _ int) int { return columns / 9 }) },
			} {
				b.Run(fmt.Sprint(path.Name, "/", name, "/", columns), func(b *testing.B) {
					for b.Loop() {
						scan()
					}
					b.ReportMetric(float64(b.N*s.words*Lanes)/float64(b.Elapsed().Nanoseconds()), "words/ns")
				})
			}
		}
	}
}
