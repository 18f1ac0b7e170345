package matrix_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/goppa-kernel/goppa/lib/gf"
	"github.com/goppa-kernel/goppa/lib/internal/testkit"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

func TestReadTakesFilesAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		"1 0 2\n0 1 1\n",
		"\ufeff1,0,2\r\n0,1,1",
		"1;0;2;\r;;;\r0;1;1;\r",
		"1\t0\t2\n\t\t\n0\t1\t1\t\n",
		"# G\n\n  1\u00a00   -1 # first\n0 +1 \u22122\n\n",
		"[ 1  0 -1]\n[ 0  1  1]",
		"[\n  [1, 0, 2],\n  [0, 1, 1]\n];",
		"[[1, 0, 2],\n [0, 1, 1]]",
		"(1, 0, 2)\n(0, 1, 1)",
		"\"1\",\"0\",\"2\"\n\"0\",\"1\",\"1\"",
		"\xff\xfe1\x00 \x000\x00 \x002\x00\r\x00\n\x000\x00 \x001\x00 \x001\x00",
	} {
		m, err := matrix.Read(strings.NewReader(text), field(3))
		testkit.Same(t, text, []any{m, err}, "[[1 0 2]\n[0 1 1] <nil>]")
	}
}

func TestReadNamesTheLineAndCause(t *testing.T) {
	for text, cause := range map[string]string{
		"# G\n1 0\n\n1":            "line 4: the row has 1 entry, but the one on line 2 has 2",
		"1,,0":                     "line 1: entry 2 is empty",
		",1,0":                     "line 1: entry 1 is empty",
		"1\t\t0":                   "line 1: entry 2 is empty",
		"\t1\t0\n1\t\t0":           "line 2: entry 2 is empty",
		"1 0\n1 O":                 "line 2: entry 2 is \"O\", which is not an integer",
		"1 0.5":                    "not an integer",
		"1 0; 0 1":                 "not an integer",
		"1 - 1":                    "not an integer",
		"1,0;0,1":                  "mixes commas and semicolons",
		"[[1,0],[0,1]]":            "a line of its own",
		"1 3":                      "entry 2 is 3, which is outside GF(3)",
		"1 -3":                     "outside GF(3)",
		"1 1000000000000000000000": "outside GF(3)",
		"01\n00":                   "line 1: \"01\" could be one entry or several",
		"# nothing\n":              "no rows",
		"PK\x03\x04\x00":           "not a text file",
	} {
		testkit.Refused(t, testkit.Err(matrix.Read(strings.NewReader(text), field(3))), cause)
	}
}

func TestWriteThenRead(t *testing.T) {
	for _, f := range []*gf.Field{field(2), field(49), testkit.Must(gf.New(t.Context(), testkit.Power(2, 100, 0)))} {
		for _, columns := range []int{1, 7} {
			var file bytes.Buffer
			m := random(f, testkit.Rand(), 4, columns)
			testkit.Same(t, "write", matrix.Write(&file, m), nil)
			testkit.Same(t, "read", testkit.Must(matrix.Read(&file, f)), m)
		}
	}
	testkit.Refused(t, matrix.Write(new(bytes.Buffer), matrix.Zero(field(2), 0, 3)), "no entries")
}
