package code

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// ErrNotInCode reports a word that was expected to be a codeword.
var ErrNotInCode = errors.New("the word is not in the code")

// basis is a generator matrix as it was given.
type basis struct {
	rows    Matrix
	inverse atomic.Pointer[Matrix] // of the columns in the information set, once known
}

func (c *Linear) checkSymbols(what string, symbols []gf.Elem, length int) error {
	if len(symbols) != length {
		return fmt.Errorf("the %s has length %d, but the %v needs length %d", what, len(symbols), c, length)
	}
	if i := slices.IndexFunc(symbols, func(a gf.Elem) bool { return !c.field.Contains(a) }); i >= 0 {
		return fmt.Errorf("position %d of the %s is not an element of %v", i, what, c.field)
	}
	return nil
}

// Encode returns message·Generator.
func (c *Linear) Encode(message []gf.Elem) ([]gf.Elem, error) {
	if err := c.checkSymbols("message", message, c.Dimension()); err != nil {
		return nil, err
	}
	return c.encode(message), nil
}

func (c *Linear) encode(message []gf.Elem) []gf.Elem {
	if c.generator == nil {
		return c.words.encode(message)
	}
	word, _ := c.generator.rows.VectorMul(message) // the length fits
	return word
}

// Unencode returns the message that Encode takes to word.
func (c *Linear) Unencode(ctx context.Context, word []gf.Elem) ([]gf.Elem, error) {
	if err := c.checkSymbols("word", word, c.Length()); err != nil {
		return nil, err
	}
	if !c.Contains(word) {
		return nil, ErrNotInCode
	}
	information := pick(word, c.words.info)
	if c.generator == nil {
		return information, nil
	}
	if c.generator.inverse.Load() == nil {
		inverse, err := c.generator.rows.SelectColumns(c.words.info).Inverse(ctx)
		if err != nil {
			return nil, err
		}
		c.generator.inverse.Store(&inverse)
	}
	return c.generator.inverse.Load().VectorMul(information)
}

// Syndrome returns CheckMatrix·word.
func (c *Linear) Syndrome(word []gf.Elem) ([]gf.Elem, error) {
	if err := c.checkSymbols("word", word, c.Length()); err != nil {
		return nil, err
	}
	if c.check != nil {
		return c.check.rows.MulVector(word)
	}
	rest, err := c.checks.parity.MulVector(pick(word, c.checks.rest))
	if err != nil {
		return nil, err
	}
	return matrix.AddVectors(c.field, pick(word, c.checks.info), rest)
}

// Contains reports whether word is a codeword.
func (c *Linear) Contains(word []gf.Elem) bool {
	return c.checkSymbols("word", word, c.Length()) == nil &&
		slices.EqualFunc(word, c.words.encode(pick(word, c.words.info)), c.field.Equal)
}

// RandomWord returns a uniformly random codeword.
func (c *Linear) RandomWord(rng *rand.Rand) []gf.Elem {
	message := make([]gf.Elem, c.Dimension())
	for i := range message {
		message[i] = c.field.Random(rng)
	}
	return c.words.encode(message)
}

// Words yields each codeword as a new slice. Their messages count up through the
// elements' integers, the first symbol fastest.
func (c *Linear) Words() iter.Seq[[]gf.Elem] {
	return func(yield func([]gf.Elem) bool) {
		q, small := c.field.Size()
		message := make([]gf.Elem, c.Dimension())
		for yield(c.encode(message)) {
			i := 0
			for ; i < len(message) && small && message[i].Uint64() == uint64(q-1); i++ {
				message[i] = gf.Elem{}
			}
			if i == len(message) {
				return
			}
			message[i] = c.field.Elem(message[i].Uint64() + 1)
		}
	}
}
