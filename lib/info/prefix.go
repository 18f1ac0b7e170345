package info

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A PrefixCode gives each symbol of a source a word of the characters 0 and 1, none of which begins another.
type PrefixCode struct {
	source *Source
	words  []string
}

var errOneSymbol = errors.New("a source code needs at least two symbols")

// Huffman returns a prefix code of the least average length. It joins the two lightest trees, the lighter
// under 0, until one is left; of equal ones the older goes first.
func (s *Source) Huffman() (*PrefixCode, error) {
	n := len(s.weights)
	if n < 2 {
		return nil, errOneSymbol
	}
	// Joined trees arise in order of weight, so two queues do the work of a heap.
	weights, leaves, oldest := slices.Clone(s.weights), s.sorted(1), n
	lightest := func() (tree int) {
		if len(leaves) > 0 && (oldest == len(weights) || weights[leaves[0]].Cmp(weights[oldest]) <= 0) {
			tree, leaves = leaves[0], leaves[1:]
			return tree
		}
		oldest++
		return oldest - 1
	}
	var children [][2]int
	for range n - 1 {
		pair := [2]int{lightest(), lightest()}
		children, weights = append(children, pair), append(weights, new(big.Int).Add(weights[pair[0]], weights[pair[1]]))
	}
	words := make([]string, len(weights))
	for i, pair := range slices.Backward(children) {
		words[pair[0]], words[pair[1]] = words[n+i]+"0", words[n+i]+"1"
	}
	return &PrefixCode{s, words[:n]}, nil
}

// ShannonFano returns the code from the proof of the source coding theorem: a symbol of probability p gets
// the first ⌈−log₂ p⌉ binary places of the total probability of the likelier symbols.
func (s *Source) ShannonFano() (*PrefixCode, error) {
	if len(s.weights) < 2 {
		return nil, errOneSymbol
	}
	words, likelier := make([]string, len(s.weights)), new(big.Int)
	for _, symbol := range s.sorted(-1) {
		weight := s.weights[symbol]
		if weight.Sign() == 0 {
			return nil, errors.New("a Shannon–Fano code has no word for a symbol of probability 0")
		}
		length := s.total.BitLen() - weight.BitLen()
		if new(big.Int).Lsh(weight, uint(length)).Cmp(s.total) < 0 {
			length++
		}
		places := new(big.Int).Lsh(likelier, uint(length))
		words[symbol] = fmt.Sprintf("%0*b", length, places.Quo(places, s.total))
		likelier.Add(likelier, weight)
	}
	return &PrefixCode{s, words}, nil
}

// Words returns the word of each symbol.
func (c *PrefixCode) Words() []string { return slices.Clone(c.words) }

// AverageLength returns the expected number of bits for a symbol of the source.
func (c *PrefixCode) AverageLength() *big.Rat {
	sum := new(big.Int)
	for i, word := range c.words {
		sum.Add(sum, new(big.Int).Mul(c.source.weights[i], big.NewInt(int64(len(word)))))
	}
	return new(big.Rat).SetFrac(sum, c.source.total)
}

// Encode joins the words of the symbols.
func (c *PrefixCode) Encode(symbols []int) (string, error) {
	const longest = 1 << 28
	var text strings.Builder
	for _, x := range symbols {
		if x < 0 || x >= len(c.words) {
			return "", fmt.Errorf("the source has no symbol %d", x)
		}
		if text.WriteString(c.words[x]); text.Len() > longest {
			return "", fmt.Errorf("the encoding would have over %d bits", longest)
		}
	}
	return text.String(), nil
}

// Decode returns the symbols that Encode takes to the text.
func (c *PrefixCode) Decode(text string) ([]int, error) {
	if i := strings.IndexFunc(text, func(r rune) bool { return r != '0' && r != '1' }); i >= 0 {
		return nil, fmt.Errorf("the text must consist of 0 and 1, but has something else at position %d", i)
	}
	order := identity(len(c.words))
	slices.SortFunc(order, func(a, b int) int { return strings.Compare(c.words[a], c.words[b]) })
	var symbols []int
	for rest := text; rest != ""; {
		// Only the last word that does not sort after the text can begin it.
		i, found := slices.BinarySearchFunc(order, rest, func(x int, rest string) int { return strings.Compare(c.words[x], rest) })
		if !found {
			i--
		}
		if i < 0 || !strings.HasPrefix(rest, c.words[order[i]]) {
			return nil, fmt.Errorf("no whole codeword begins at position %d", len(text)-len(rest))
		}
		symbols, rest = append(symbols, order[i]), rest[len(c.words[order[i]]):]
	}
	return symbols, nil
}
