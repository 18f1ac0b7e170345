package notebook_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/kernel/notebook"
)

func checkPage(t *testing.T, page []byte, err error, wanted, unwanted []string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range wanted {
		if !strings.Contains(string(page), s) {
			t.Errorf("the page lacks %s", s)
		}
	}
	for _, s := range unwanted {
		if strings.Contains(string(page), s) {
			t.Errorf("the page has %s", s)
		}
	}
}

func TestHTML(t *testing.T) {
	page, err := parse(t, sample(t)).HTML("unused")
	checkPage(t, page, err, []string{
		"<title>Codes over 𝔽₂ &amp; their weights</title>", "<em>their</em>", "<mn>759</mn>", "<code>$x$</code>",
		`<code class="tex">$\nosuch{x}$</code>`, "text form", `src="data:image/png;base64,iVBOR`,
		`src="data:image/svg+xml;base64,`, "raw &lt;text&gt;", "\ndone\n", "ValueError: bad", "<sup>2</sup>",
		`<span class="keyword">for</span> c2 `, `<span class="comment"># weights &lt;all&gt;</span>`,
	}, []string{"unused", "\x1b", "\uE000", "<li>", `\frac`, `\begin`, "attachment:", "10%"})
}

func TestUserTextCannotAct(t *testing.T) {
	const hostile = `</div></section></main><script>alert(1)</script><img src=x onerror=alert(1)><a href="javascript:alert(1)">a</a>`
	nb := &notebook.Notebook{Cells: []*notebook.Cell{
		{Type: notebook.Markdown, Source: hostile + "\n\n$\\text{<script>}$ <b title=\"$<script>$\">b</b> &#xE000;9&#xE001; <table>"},
		{Type: notebook.Code, Source: "'<script>' <script>", Outputs: []notebook.Output{
			{Type: notebook.DisplayData, Data: notebook.MIMEBundle{"text/html": hostile}},
			{Type: notebook.DisplayData, Data: notebook.MIMEBundle{"image/png": `x"><script>`, "text/plain": `"><script>`}},
			{Type: notebook.DisplayData, Data: notebook.MIMEBundle{"text/latex": "<script>$x$"}},
		}},
	}}
	page, err := nb.HTML("<script>")
	checkPage(t, page, err, []string{"<title>&lt;script&gt;</title>", "</table>"}, []string{"<script", "onerror", "javascript:", "</section></main>"})
}

func TestTitleAndSummary(t *testing.T) {
	for source, want := range map[string][2]string{
		"":                                       {"", ""},
		"```\n# code\n```\nTable 5\n===":         {"Table 5", ""},
		"## $q=2$\n\n[A](b) *c*\n`d` $x^2$\n\ne": {"q = 2", "A c d x²"},
	} {
		nb := &notebook.Notebook{Cells: []*notebook.Cell{{Type: notebook.Code, Source: "# no"}, {Type: notebook.Markdown, Source: source}}}
		if got := [2]string{nb.Title(), nb.Summary()}; got != want {
			t.Errorf("%q: got %q, want %q", source, got, want)
		}
	}
}

func TestIndex(t *testing.T) {
	page, err := notebook.Index([]notebook.IndexEntry{
		{Title: "<b>", Summary: "1 < 2", HTMLPath: "a b#1.html", NotebookPath: "c:d.ipynb"},
		{Title: "Broken", Err: errors.New("<cause>")},
	})
	checkPage(t, page, err, []string{`<a href="a%20b%231.html">&lt;b&gt;</a>`, `href="./c:d.ipynb"`, "1 &lt; 2", "<h2>Broken</h2>", "&lt;cause&gt;"}, nil)
}
