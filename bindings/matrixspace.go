package bindings

import (
	"fmt"

	"github.com/goppa-kernel/goppa/kernel/dsl/value"
	"github.com/goppa-kernel/goppa/lib/matrix"
)

// A matrixSpace is all matrices of one shape.
type matrixSpace struct {
	ring          ring
	rows, columns int
}

var matrixSpaceType = &value.Type{Name: "MatrixSpace"}

var matrixSpaceMethods = []*value.Builtin{
	{Sig: "S.random_element()", Func: func(th *value.Thread, s *matrixSpace) *mat {
		return buildMatrix(s.ring, s.rows, s.columns, func(int, int) value.Value { return randomElement(th, s.ring) })
	}, Doc: "A random matrix.", Example: "MatrixSpace(GF(2), 2, 5).random_element().ncols()", Output: "5"},
	{Sig: "S.identity_matrix()", Also: "one", Func: func(th *value.Thread, s *matrixSpace) value.Value { return th.Call(s, value.Int(1)) },
		Doc: "The identity.", Example: "MatrixSpace(QQ, 1).identity_matrix()", Output: "[1]"},
	{Sig: "S.zero_matrix()", Also: "zero", Func: func(th *value.Thread, s *matrixSpace) value.Value { return th.Call(s, value.Int(0)) },
		Doc: "The matrix of zeros.", Example: "MatrixSpace(QQ, 1, 2).zero_matrix()", Output: "[0 0]"},
	{Sig: "S.cardinality()", Func: func(s *matrixSpace) value.Value { return cardinality(ambientSpace(s.ring, s.rows*s.columns)) },
		Doc: "The number of matrices.", Example: "MatrixSpace(GF(2), 2).cardinality()", Output: "16"},
}

func newMatrixSpace(r ring, rows int, columns value.Optional[int]) (*matrixSpace, error) {
	return &matrixSpace{r, rows, columns.Or(rows)}, matrix.CheckSize(rows, columns.Or(rows))
}

func (*matrixSpace) Type() *value.Type { return matrixSpaceType }

func (s *matrixSpace) String() string {
	return fmt.Sprintf("Full MatrixSpace of %d by %d dense matrices over %v", s.rows, s.columns, s.ring)
}

func (s *matrixSpace) EqualTo(other value.Value) bool {
	t, ok := other.(*matrixSpace)
	return ok && s.rows == t.rows && s.columns == t.columns && sameRing(s.ring, t.ring)
}

func (s *matrixSpace) Call(th *value.Thread, args []value.Value, keywords []value.Keyword) value.Value {
	entries := (&value.Signature{Name: "S", Params: []value.Param{{Name: "entries", Default: value.Int(0)}}}).Bind(args, keywords)[0]
	return plainMatrix(th, s.ring, value.Int(s.rows), value.Int(s.columns), entries)
}

func (s *matrixSpace) Contains(_ *value.Thread, item value.Value) bool {
	m, ok := item.(*mat)
	return ok && m.rows == s.rows && m.columns == s.columns && asWord(s.ring, len(m.entries), &vector{m.array}) != nil
}
