package kernel

import (
	"testing"

	"github.com/goppa-kernel/goppa/kernel/dsl"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

func TestProgressIsOneOutputUpdatedInPlace(t *testing.T) {
	c := newClient(t, startKernel(t, dsl.New(dsl.Library{{Builtins: []*value.Builtin{
		{Sig: "bar(part, whole)", Func: func(th *value.Thread, part, whole int) {
			th.ShowProgress(value.Progress{Text: "d <b", Fraction: float64(part) / float64(whole)})
		}},
		{Sig: "done()", Func: (*value.Thread).EndProgress},
	}}})), "client")
	c.subscribe()
	const (
		update = "update_display_data"
		empty  = `{"data": {"text/plain": "", "text/html": ""}, "metadata": {}}`
	)
	id := func(m message) any { return m.content["transient"].(object)["display_id"] }
	data := func(m message) object { return m.content["data"].(object) }

	_, first := c.call("execute_request", object{"code": "done(); print(1); bar(1, 4); bar(0, 0); done(); done(); bar(3, 2)"})
	expectKinds(t, first, "execute_input", "stream", "display_data", update, update, update, update)
	expect(t, data(first[2]), `{"text/plain": "[#####               ]  25% d <b",
		"text/html": "<progress value=\"0.250\" max=\"1\" style=\"vertical-align: middle\"></progress> d &lt;b"}`)
	expect(t, data(first[3]), `{"text/plain": "[                    ]   0% d <b"}`)
	expect(t, first[4].content, empty)
	expect(t, data(first[5]), `{"text/plain": "[####################] 100% d <b"}`)
	expect(t, first[6].content, empty)
	for _, m := range first[3:] {
		if id(m) != id(first[2]) {
			t.Errorf("%v does not update %v", m, first[2])
		}
	}

	_, second := c.call("execute_request", object{"code": "bar(1, 2); clear_output(wait=True); bar(1, 2); 1/0"})
	expectKinds(t, second, "execute_input", "display_data", update, "clear_output", "display_data", "error", update)
	if id(second[1]) == id(first[2]) || id(second[4]) == id(second[1]) || id(second[6]) != id(second[4]) {
		t.Errorf("each cell and each clearing needs a new output: %v", second)
	}

	_, silent := c.call("execute_request", object{"code": "bar(1, 2)", "silent": true})
	expectKinds(t, silent)
}
