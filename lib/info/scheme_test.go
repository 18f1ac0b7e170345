package info_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/lib/arith"
	"github.com/goppa-kernel/goppa/lib/info"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
)

func ExampleMakeIBAN() {
	fmt.Println(info.MakeIBAN("de", "390 500 00 0123456789"))
	// Output: DE68 3905 0000 0123 4567 89 <nil>
}

// mistype applies an error at the start of a run, with b as the wrong symbol.
func mistype(kind info.Typo, run []int, b int) (typed []int) {
	switch n := len(run); {
	case kind == info.Single:
		return []int{b}
	case kind == info.Transposition && n > 1:
		return []int{run[1], run[0]}
	case kind == info.JumpTransposition && n > 2:
		return []int{run[2], run[1], run[0]}
	case kind == info.Twin && n > 1 && run[0] == run[1]:
		return []int{b, b}
	case kind == info.JumpTwin && n > 2 && run[0] == run[2]:
		return []int{b, run[1], b}
	case kind == info.Phonetic && n > 1 && run[0] > 1 && run[1] == 0:
		return []int{1, run[0]}
	}
	return nil
}

func TestDetectAgreesWithMistypingEveryValidWord(t *testing.T) {
	rng := testkit.Rand()
	groups := []*info.Group{testkit.Must(info.DihedralGroup(3)), testkit.Must(info.AbelianGroup(2, 2)), testkit.Must(info.AbelianGroup(5))}
	for trial := range 48 {
		g, n := groups[trial%3], 1+trial%4
		maps := make([][]int, n)
		for i := range maps {
			if maps[i] = rng.Perm(g.Order()); rng.IntN(3) == 0 {
				maps[i][0] = maps[i][1]
			}
		}
		s := testkit.Must(info.GroupScheme(g, maps))
		for _, kind := range info.Typos() {
			all, missed := map[string]bool{}, map[string]bool{}
			for word := range arith.Tuples(slices.Repeat([]int{g.Order()}, n)) {
				for at := 0; at < n && testkit.Must(s.Valid(word)); at++ {
					for b := range g.Order() {
						typed, wrong := mistype(kind, word[at:], b), slices.Clone(word)
						if copy(wrong[at:], typed); slices.Equal(wrong, word) {
							continue
						}
						key := fmt.Sprint(info.Miss{Position: at, Meant: word[at:][:len(typed)], Typed: typed})
						if all[key] = true; testkit.Must(s.Valid(wrong)) {
							missed[key] = true
						}
					}
				}
			}
			d := testkit.Must(s.Detect(t.Context(), kind))
			testkit.Same(t, fmt.Sprint(kind, maps), []int{d.Errors, d.Missed}, []int{len(all), len(missed)})
			for _, miss := range d.Misses {
				testkit.Same(t, fmt.Sprint(miss), missed[fmt.Sprint(miss)], true)
			}
		}
	}
}

func TestIBANIsOneModulo97(t *testing.T) {
	const symbols = "01234567890123456789ABCXYZ"
	rng := testkit.Rand()
	for range 300 {
		bban := make([]byte, 1+rng.IntN(30))
		for i := range bban {
			bban[i] = symbols[rng.IntN(len(symbols))]
		}
		iban := strings.ReplaceAll(testkit.Must(info.MakeIBAN("GB", string(bban))), " ", "")
		digits := ""
		for _, r := range iban[4:] + iban[:4] {
			x, _ := new(big.Int).SetString(string(r), 36)
			digits += x.String()
		}
		n, _ := new(big.Int).SetString(digits, 10)
		testkit.Same(t, iban, []any{n.Mod(n, big.NewInt(97)), info.IsIBAN(iban), info.IsIBAN("GC" + iban[2:])}, []any{1, true, false})
	}
}

func TestBarCodesTellAllDigitsApart(t *testing.T) {
	digitOf, firstOf := map[string]int{}, map[string]bool{}
	for first := range 10 {
		for digit := range 10 {
			word := testkit.Must(info.EAN13().Complete(append([]int{first}, slices.Repeat([]int{digit}, 11)...)))
			parts := testkit.Must(info.NewBarCode(testkit.Must(info.EAN13().Format(word)))).Parts
			testkit.Same(t, "modules", len(strings.Join(parts, "")), 95)
			parities := ""
			for _, part := range slices.Concat(parts[1:7], parts[8:13]) {
				digitOf[part], parities = digit, parities+fmt.Sprint(strings.Count(part, "1")%2)
			}
			firstOf[parities] = true
		}
	}
	testkit.Same(t, "patterns", []int{len(digitOf), len(firstOf)}, []int{30, 10})
}

func TestCompleteMaps(t *testing.T) {
	check := func(name any, g *info.Group, exists bool) {
		g = testkit.Must(info.NewGroup(g.Table())) // which checks the axioms
		sigma, table := testkit.Must(g.CompleteMap(t.Context())), g.Table()
		images, products := map[int]bool{}, map[int]bool{}
		for x, y := range sigma {
			images[y], products[table[x][y]] = true, true
		}
		testkit.Same(t, fmt.Sprint(name), len(images) == len(table) && len(products) == len(table), exists)
		if !exists && len(table) <= 8 {
			for sigma := range arith.Permutations(table[0], len(table)) {
				testkit.Same(t, fmt.Sprint(name, sigma), g.IsCompleteMap(sigma), false)
			}
		}
	}
	for a := 1; a <= 8; a++ {
		for b := 1; b <= 8; b++ {
			check([]int{a, b}, testkit.Must(info.AbelianGroup(a, b)), a%2 == b%2)
		}
	}
	for _, n := range []int{1, 2, 3, 4, 5, 6, 8, 10, 15, 16, 50, 128} {
		check(n, testkit.Must(info.DihedralGroup(n)), n%2 == 0)
	}
	check("2^8", testkit.Must(info.AbelianGroup(2, 2, 2, 2, 2, 2, 2, 2)), true)
	check("2·128", testkit.Must(info.AbelianGroup(2, 128)), true)
}

func TestSchemesRefuse(t *testing.T) {
	testkit.Refused(t, testkit.Err(info.NewGroup([][]int{{1, 0}, {0, 1}})), "identity")
	loop := [][]int{{0, 1, 2, 3, 4}, {1, 0, 3, 4, 2}, {2, 4, 0, 1, 3}, {3, 2, 4, 0, 1}, {4, 3, 1, 2, 0}}
	testkit.Refused(t, testkit.Err(info.NewGroup(loop)), "not associative")
	testkit.Refused(t, testkit.Err(info.AbelianGroup(100, 100)), "between 1 and 256")
	testkit.Refused(t, testkit.Err(info.ConvertISBN("1-58488-508-5")), "not a valid ISBN-10")
	testkit.Refused(t, testkit.Err(info.ISBN13().Complete(make([]int, 12))), "no valid word")
	testkit.Refused(t, testkit.Err(info.EAN13().Detect(testkit.Cancelled(), info.Twin)), "cancel")
}
