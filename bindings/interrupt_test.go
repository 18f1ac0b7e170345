package bindings_test

import (
	"context"
	"runtime"
	"testing"

	"github.com/goppa-kernel/goppa/bindings"
	"github.com/goppa-kernel/goppa/kernel/dsl/dsltest"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

// Each cell interrupts itself and then takes one step, which has to notice.
func TestHeavyStepsHeedInterrupts(t *testing.T) {
	var cancel context.CancelFunc
	library := append(bindings.Library(), value.Topic{Builtins: []*value.Builtin{{Sig: "stopped(x)",
		Func: func(th *value.Thread, x value.Value) value.Value {
			cancel()
			for !noticed(th) {
				runtime.Gosched()
			}
			return x
		}}}})
	in := dsltest.New(t, library)
	new(dsltest.Host).Run(t.Context(), in, "R.<x> = ZZ[]; f = (x + 1)^9; v = vector([f, f]); M = matrix([v, v]); N = 3^(10^5)")
	for _, cell := range []string{
		"f(stopped(3))", "v * stopped(v)", "v * stopped(f)", "M * stopped(M)", "M.tensor_product(stopped(M))",
		"N.nth_root(stopped(3))", "N.str(stopped(10))", "exp(stopped(n(1, 5000)))", "crt(1, 2, 3, stopped(5))",
	} {
		var ctx context.Context
		ctx, cancel = context.WithCancel(t.Context())
		if got := new(dsltest.Host).Run(ctx, in, "w = "+cell); got != "KeyboardInterrupt" {
			t.Errorf("%s: got %q", cell, got)
		}
		cancel()
	}
}

func noticed(th *value.Thread) (interrupted bool) {
	defer func() { interrupted = recover() != nil }()
	th.Poll()
	return false
}
