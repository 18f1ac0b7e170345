package cli

import (
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/kernel/dsl"
	"github.com/goppa-kernel/goppa/kernel/dsl/value"
)

func progressLibrary() dsl.Library {
	return dsl.Library{{Builtins: []*value.Builtin{
		{Sig: "bar(text)", Func: func(th *value.Thread, text string) { th.ShowProgress(value.Progress{Text: text, Fraction: 0.5}) }},
		{Sig: "done()", Func: (*value.Thread).EndProgress},
	}}}
}

func TestProgressOnATerminal(t *testing.T) {
	legible := strings.NewReplacer("[##########          ]  50% ", "<bar>", eraseToEnd, "<erase>", openLineBelow, "<below>", restoreCursor, "<back>")
	for _, c := range []struct {
		width        int
		source, want string
	}{
		{80, "done(); bar('a'); bar('b'); done(); done()", "\r<bar>a<erase>\r<bar>b<erase>\r<erase>"},
		{80, "bar('a'); print(1); bar('b'); print(2, file=sys.stderr)", "\r<bar>a<erase>\r<erase>1\n\r<bar>b<erase>\r<erase>2\n"},
		{80, "print(1, end=''); bar('a'); bar('b'); print(2)", "1<below>\r<bar>a<erase>\r<bar>b<erase>\r<erase><back>2\n"},
		{80, "print(1, end='', file=sys.stderr); bar('a')", "1<below>\r<bar>a<erase>\r<erase><back>"},
		{80, "bar('a'); input(); bar('b')", "\r<bar>a<erase>\r<erase><below>\r<bar>b<erase>\r<erase><back>"},
		{80, `bar('a\nb\x1b')`, "\r<bar>a b <erase>\r<erase>"},
		{36, "bar('最小距離は')", "\r<bar>最小…<erase>\r<erase>"},
		{0, "bar('a'); print(1); done()", "1\n"},
	} {
		var screen strings.Builder
		host := newTerminal(newLineReader(strings.NewReader("answer\n")))
		host.out.file, host.errs.file = &screen, &screen
		*host.status = statusLine{screen: &screen, width: func() int { return c.width }}
		r := repl{interpreter: dsl.New(progressLibrary()), host: host}
		if status, _ := r.run(t.Context(), c.source); status != 0 || legible.Replace(screen.String()) != c.want {
			t.Errorf("%s: status %d\n got %q\nwant %q", c.source, status, legible.Replace(screen.String()), c.want)
		}
	}
}
