package main

import (
	"context"

	"github.com/goppa-kernel/goppa/internal/testbed"
)

var delsartePrograms = []program{
	{"Delsarte's bound, n = 60, d = 12, q = 2", "s = codes.bounds.delsarte_bound_hamming_space(60, 12, 2)", 10},
	{"Delsarte's bound, n = 60, d = 12, q = 3", "s = codes.bounds.delsarte_bound_hamming_space(60, 12, 3)", 0},
	{"the same for linear codes, q = 2", "s = codes.bounds.delsarte_bound_additive_hamming_space(60, 12, 2)", 0},
}

func delsarteSuite(ctx context.Context, bed *testbed.Bed) ([]comparison, error) {
	return comparePrograms(ctx, bed, delsartePrograms)
}
