package interrupt

import (
	"testing"

	"github.com/goppa-kernel/goppa/lib/internal/testkit"
)

func run(body func()) (err error) {
	defer Catch(&err)
	body()
	return nil
}

func TestCatchStopsOnlyInterrupts(t *testing.T) {
	testkit.Same(t, "live context", run(func() { Check(t.Context()) }), nil)
	testkit.Refused(t, run(func() { Check(testkit.Cancelled()) }), "canceled")
	defer func() { testkit.Same(t, "other panic", recover(), "bug") }()
	t.Error("a panic became", run(func() { panic("bug") }))
}
