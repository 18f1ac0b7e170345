package family

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/poly"
)

// CRCEncode puts deg g check symbols before a message so that, read as a polynomial
// with the constant term first, the word is a multiple of g.
func CRCEncode(ctx context.Context, g Polynomial, message []gf.Elem) ([]gf.Elem, error) {
	word := slices.Concat(make([]gf.Elem, max(g.Degree(), 0)), message)
	remainder, err := crcRemainder(ctx, g, word)
	if err != nil {
		return nil, err
	}
	copy(word, remainder.Neg().Coefficients())
	return word, nil
}

// CRCCheck reports whether [CRCEncode] can have made a word. Its message then follows the first deg g symbols.
func CRCCheck(ctx context.Context, g Polynomial, word []gf.Elem) (bool, error) {
	remainder, err := crcRemainder(ctx, g, word)
	return err == nil && remainder.IsZero(), err
}

func crcRemainder(ctx context.Context, g Polynomial, word []gf.Elem) (Polynomial, error) {
	if g.Coefficient(0).IsZero() {
		return Polynomial{}, errors.New("the generator polynomial must have a non-zero constant term")
	}
	if len(word) < g.Degree() {
		return Polynomial{}, fmt.Errorf("the word has length %d, but the check symbols alone are %d", len(word), g.Degree())
	}
	_, remainder, err := poly.New(g.Ring(), word...).DivMod(ctx, g)
	return remainder, err
}

// A symbol of the RWTH-ID stands for the five bits of its place in this alphabet, the highest first.
const (
	rwthAlphabet = "0123456789ABCDEFGHKLMNPQRSTUWXYZ"
	rwthBits     = 5
)

// RWTHID returns the identity number, such as SL8-BRX, with five given symbols
// after its check symbol. That is their CRC for the polynomial x^5 + x² + 1.
func RWTHID(ctx context.Context, information string) (string, error) {
	symbols, err := rwthSymbols(information, 5)
	if err != nil {
		return "", err
	}
	field, err := gf.Of(2)
	if err != nil {
		return "", err
	}
	var bits []gf.Elem
	for _, symbol := range symbols {
		for i := rwthBits - 1; i >= 0; i-- {
			bits = append(bits, field.Int(strings.IndexRune(rwthAlphabet, symbol)>>i))
		}
	}
	zero, one := field.Zero(), field.One()
	word, err := CRCEncode(ctx, poly.New(field, one, zero, one, zero, zero, one), bits)
	if err != nil {
		return "", err
	}
	var check uint64
	for _, bit := range word[:rwthBits] {
		check = 2*check + bit.Uint64()
	}
	return fmt.Sprintf("%c%s-%s", rwthAlphabet[check], symbols[:2], symbols[2:]), nil
}

// IsRWTHID reports whether six symbols begin with the right check symbol. It refuses other text.
func IsRWTHID(ctx context.Context, id string) (bool, error) {
	symbols, err := rwthSymbols(id, 6)
	if err != nil {
		return false, err
	}
	right, err := RWTHID(ctx, symbols[1:])
	return err == nil && right[0] == symbols[0], err
}

// rwthSymbols reads symbols in either case, and skips spaces and dashes.
func rwthSymbols(text string, count int) (string, error) {
	var symbols []rune
	for _, r := range strings.ToUpper(text) {
		switch {
		case strings.ContainsRune(rwthAlphabet, r):
			symbols = append(symbols, r)
		case !unicode.IsSpace(r) && !unicode.Is(unicode.Dash, r):
			return "", fmt.Errorf("%q is no symbol of an RWTH-ID, which has digits and the letters other than I, J, O and V", r)
		}
	}
	if len(symbols) != count {
		return "", fmt.Errorf("%d symbols are needed, not %d", count, len(symbols))
	}
	return string(symbols), nil
}
