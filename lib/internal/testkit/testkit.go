// Package testkit holds what the tests of the library's packages share.
package testkit

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// Must returns value, or panics with err.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Err drops the value of a call that should fail.
func Err[T any](_ T, err error) error { return err }

// Rand returns a generator with a fixed seed.
func Rand() *rand.Rand { return rand.New(rand.NewPCG(23, 12)) }

// Power returns base^exponent + offset.
func Power(base, exponent, offset int64) *big.Int {
	n := new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
	return n.Add(n, big.NewInt(offset))
}

// Cancelled returns a context that has ended.
func Cancelled() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

// Same fails the test unless got and want print alike.
func Same(tb testing.TB, what string, got, want any) {
	tb.Helper()
	if g, w := fmt.Sprint(got), fmt.Sprint(want); g != w {
		tb.Fatalf("%s:\n got %s\nwant %s", what, g, w)
	}
}

// Refused fails the test unless err mentions cause.
func Refused(tb testing.TB, err error, cause string) {
	tb.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		tb.Errorf("got the error %v, want one that says %q", err, cause)
	}
}
