// Package value holds the values of the cell language and the operations on them.
//
// A Value has a type and a printed form. Everything else is optional: a value
// joins in by implementing the small interfaces of this file, and functions
// such as Binary, Equal and Iterate find out what it can do. Functions and
// methods are declared apart from the values, as the Builtins of a Library.
//
// An operation that fails panics with an *Exception, which is how the language's
// own exceptions travel; the evaluator recovers it at a try statement or at the
// end of the cell. A Builtin may return an error instead.
package value

import (
	"math/big"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
)

// A Value is anything that a variable can hold. String is Python's repr.
type Value interface {
	Type() *Type
	String() string
}

// Side tells a value which operand of a binary operator it is.
type Side bool

// The sides.
const (
	Left  Side = false
	Right Side = true
)

// Order returns self and other as the left and the right operand.
func (s Side) Order(self, other Value) (x, y Value) {
	if s == Right {
		return other, self
	}
	return self, other
}

// A Keyword is a named argument.
type Keyword struct {
	Name  string
	Value Value
}

// An Iterator returns the next item, or nil when there are no more.
type Iterator func() Value

// The optional interfaces.
type (
	// Callable is f(args). The callee may keep args.
	Callable interface {
		Call(th *Thread, args []Value, keywords []Keyword) Value
	}
	// HasBinary is x op y. Binary returns nil to leave it to the other operand.
	HasBinary interface {
		Binary(th *Thread, op syntax.Op, other Value, side Side) Value
	}
	// HasUnary is -x, +x and ~x. Unary returns nil for an operator it lacks.
	HasUnary interface {
		Unary(th *Thread, op syntax.Op) Value
	}
	// HasAttrs has attributes beside the methods of its type. Attr returns nil for others.
	HasAttrs interface {
		Attr(th *Thread, name string) Value
		AttrNames() []string
	}
	// Indexable is x[key].
	Indexable interface {
		Index(th *Thread, key Value) Value
	}
	// Assignable is x[key] = item.
	Assignable interface {
		SetIndex(th *Thread, key, item Value)
	}
	// Deletable is del x[key].
	Deletable interface{ DeleteIndex(key Value) }
	// Iterable is for item in x.
	Iterable interface{ Iterate(th *Thread) Iterator }
	// Sized is len(x).
	Sized interface{ Len() int }
	// Container is item in x, without a walk through x.
	Container interface {
		Contains(th *Thread, item Value) bool
	}
	// HasTruth is bool(x). Without it a value is true unless its length is 0.
	HasTruth interface{ Truth() bool }
	// Equatable is x == y; either side may say yes. Without it a value equals only itself.
	Equatable interface{ EqualTo(other Value) bool }
	// Ordered is x < y and the like; ok is false if other is of another kind.
	Ordered interface {
		Compare(other Value) (order int, ok bool)
	}
	// Hashable may be a key. Equal values have equal hashes.
	Hashable interface{ Hash() uint64 }
	// Integral may stand for an integer, as an element of GF(p) does. It returns nil if not.
	Integral interface{ Integer() *big.Int }
	// Copyable can change, and so has copies.
	Copyable interface{ Clone() Value }
	// Printable prints differently from how it is shown in a list: str against repr.
	Printable interface{ Str() string }
	// Displayable has a rich display. Text is filled in for it if left empty.
	Displayable interface{ Display(th *Thread) Bundle }
)

// A Type is what type(x) returns. It inherits the methods of its Base.
type Type struct {
	Name string
	Base *Type
}

// TypeType is the type of types.
var TypeType = &Type{Name: "type"}

// Type implements Value.
func (*Type) Type() *Type      { return TypeType }
func (t *Type) String() string { return "<class '" + t.Name + "'>" }

// Hash implements Hashable.
func (t *Type) Hash() uint64 { return hashString(t.Name) }

// Is reports whether t is base or derives from it.
func (t *Type) Is(base *Type) bool {
	for t != nil && t != base {
		t = t.Base
	}
	return t != nil
}

// Call makes a value of the type.
func (t *Type) Call(th *Thread, args []Value, keywords []Keyword) Value {
	if t.Is(BaseException) {
		return &Exception{Class: t, Args: args}
	}
	constructor := th.Names.Constructor(t)
	if constructor == nil {
		panic(TypeError.Errorf("cannot create '%s' instances", t.Name))
	}
	return constructor.Call(th, args, keywords)
}

// Attr implements HasAttrs: a type has a name, and its methods as plain functions.
func (t *Type) Attr(th *Thread, name string) Value {
	if name == "__name__" {
		return Str(t.Name)
	}
	if method := th.Names.Method(t, name); method != nil {
		return method
	}
	return nil
}

// AttrNames implements HasAttrs.
func (*Type) AttrNames() []string { return nil }

type none struct{}

// None is Python's None.
var None Value = none{}

// NoneType is the type of None.
var NoneType = &Type{Name: "NoneType"}

func (none) Type() *Type    { return NoneType }
func (none) String() string { return "None" }
func (none) Truth() bool    { return false }
func (none) Hash() uint64   { return 0x6e6f6e65 }
