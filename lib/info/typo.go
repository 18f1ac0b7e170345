package info

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// A Typo is a kind of typing error.
type Typo int

// The kinds that Verhoeff counted in "Error Detecting Decimal Codes".
const (
	Single            Typo = iota // a → b
	Transposition                 // ab → ba
	JumpTransposition             // acb → bca
	Twin                          // aa → bb
	JumpTwin                      // aca → bcb
	Phonetic                      // a0 → 1a, for a from 2 to 9
)

var typos = [...]struct {
	name  string
	width int
}{{"single", 1}, {"adjacent transposition", 2}, {"jump transposition", 3}, {"twin", 2}, {"jump twin", 3}, {"phonetic", 2}}

// Typos returns all the kinds.
func Typos() []Typo { return tabulate(len(typos), func(i int) Typo { return Typo(i) }) }

func (t Typo) String() string { return typos[t].name }

// ParseTypo returns the kind with that name. A plain "transposition" is an adjacent one.
func ParseTypo(name string) (Typo, error) {
	spaced := strings.ToLower(strings.NewReplacer("_", " ", "-", " ").Replace(name))
	names := tabulate(len(typos), func(i int) string { return typos[i].name })
	if i := slices.IndexFunc(names, func(known string) bool { return known == spaced || known == "adjacent "+spaced }); i >= 0 {
		return Typo(i), nil
	}
	return 0, fmt.Errorf("%q is not a kind of error; the kinds are %s", name, strings.Join(names, ", "))
}

// instances yields each run that is meant with the run that is typed, and reuses both slices.
func (t Typo) instances(symbols int) iter.Seq2[[]int, []int] {
	return func(yield func(meant, typed []int) bool) {
		width, middles := typos[t].width, 1
		meant, typed, last := make([]int, width), make([]int, width), width-1
		if width == 3 {
			middles = symbols
		}
		for a := range symbols {
			for b := range symbols {
				if a == b || t == Phonetic && (b != 1 || a < 2 || a > 9) {
					continue
				}
				for c := range middles {
					meant[width/2], typed[width/2] = c, c
					meant[0], typed[0] = a, b
					switch t {
					case Transposition, JumpTransposition:
						meant[last], typed[last] = b, a
					case Phonetic:
						meant[last], typed[last] = 0, a
					default:
						meant[last], typed[last] = a, b
					}
					if !yield(meant, typed) {
						return
					}
				}
			}
		}
	}
}

// A Miss is a typing error that turns some valid word into another.
type Miss struct {
	Position     int
	Meant, Typed []int
}

// A Detection counts the errors of one kind. An error is a position, a run of symbols that stands there
// in some word with the right product, and another run whose symbols are allowed there.
type Detection struct {
	Errors, Missed int
	Misses         []Miss // the first MaxMisses of them
}

// MaxMisses bounds the list in a [Detection].
const MaxMisses = 100_000

// Detect tries every error of one kind at every position.
func (s *Scheme) Detect(ctx context.Context, t Typo) (Detection, error) {
	n, table := s.Length(), s.group.table
	// before[i] holds the products that the symbols before position i can have, and needed[i] those
	// that the rest of a word can bring to the target.
	sets := func(int) []bool { return make([]bool, len(table)) }
	before, needed := tabulate(n+1, sets), tabulate(n+1, sets)
	before[0][0], needed[n][s.target] = true, true
	for i := range n {
		for g, times := range table {
			for x := range s.symbols() {
				if image := s.images[i][x]; image != forbidden && before[i][g] {
					before[i+1][times[image]] = true
				}
				if image := s.images[n-1-i][x]; image != forbidden && needed[n-i][times[image]] {
					needed[n-1-i][g] = true
				}
			}
		}
	}
	var d Detection
	for at, end := 0, typos[t].width; end <= n; at, end = at+1, end+1 {
		if err := ctx.Err(); err != nil {
			return Detection{}, err
		}
		occurs := make([]bool, len(table))
		for g, times := range table {
			for h, gh := range times {
				occurs[h] = occurs[h] || before[at][g] && needed[end][gh]
			}
		}
		for meant, typed := range t.instances(s.symbols()) {
			right, wrong := s.product(at, meant), s.product(at, typed)
			if right == forbidden || wrong == forbidden || !occurs[right] {
				continue
			}
			if d.Errors++; right == wrong {
				if d.Missed++; d.Missed <= MaxMisses {
					d.Misses = append(d.Misses, Miss{at, slices.Clone(meant), slices.Clone(typed)})
				}
			}
		}
	}
	return d, nil
}
