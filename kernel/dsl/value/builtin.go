package value

import (
	"strings"
	"sync/atomic"
)

// A Builtin declares a function, a method or a constant, once. Calls,
// completion, help, the reference and the test of its example all come from it.
type Builtin struct {
	// Sig is the name and the parameters in Python's notation: "codes.GolayCode(F, extended=True)".
	// A method begins with a name for its receiver: "C.dimension()".
	// A constant or a property has no parentheses: "ZZ", "M.T".
	Sig string
	// Also lists other names, separated by spaces.
	Also string
	// Func is a Go function. It may first take a *Thread or a context.Context,
	// then takes the receiver and one argument for each parameter. See unpack.go
	// for the types that it may take and return.
	Func any
	// Shortcut, if set, answers the commonest calls without the reflection that
	// Func costs, and returns nil for the rest. It is for what inner loops call.
	Shortcut func(args []Value) Value
	// Lazy, if set, is called instead where a loop only walks over the result.
	Lazy *Builtin
	// Doc is a sentence or two.
	Doc string
	// Example is a cell, and Output all that it shows.
	Example, Output string
	// Global makes the method x.f(...) callable as f(x, ...) too.
	Global bool
	// Makes is the type whose constructor this is.
	Makes *Type

	plan atomic.Pointer[plan]
}

// BuiltinType is the type of builtins and their bound methods.
var BuiltinType = &Type{Name: "builtin_function_or_method"}

// Type implements Value.
func (*Builtin) Type() *Type      { return BuiltinType }
func (b *Builtin) String() string { return "<built-in function " + b.Name() + ">" }

// Hash implements Hashable.
func (b *Builtin) Hash() uint64 { return hashString(b.Sig) }

// split cuts "a.b.c(x)" into "a.b", "c" and "(x)".
func (b *Builtin) split() (owner, name, params string) {
	name = b.Sig
	if open := strings.IndexByte(name, '('); open >= 0 {
		name, params = name[:open], name[open:]
	}
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		owner, name = name[:dot], name[dot+1:]
	}
	return owner, name, params
}

// Name returns the name without its module or receiver.
func (b *Builtin) Name() string {
	_, name, _ := b.split()
	return name
}

// IsProperty reports whether b is used without a call.
func (b *Builtin) IsProperty() bool { return !strings.HasSuffix(b.Sig, ")") }

// Attr implements HasAttrs.
func (b *Builtin) Attr(th *Thread, name string) Value {
	if name != "__name__" {
		return th.Names.Global(th, b.Name()+"."+name)
	}
	return Str(b.Name())
}

// AttrNames implements HasAttrs.
func (*Builtin) AttrNames() []string { return nil }

// OtherForms lists the other ways to write a use of b.
func (b *Builtin) OtherForms() []string {
	owner, name, params := b.split()
	forms := strings.Fields(b.Also)
	if b.Global {
		rest := ")"
		if params != "()" {
			rest = ", ...)"
		}
		forms = append(forms, name+"("+owner+rest)
	}
	return forms
}

// Help returns the signature, the sentence and the example.
func (b *Builtin) Help() string {
	text := b.Sig + "\n\n" + b.Doc + "\n"
	if forms := b.OtherForms(); len(forms) > 0 {
		text += "Also: " + strings.Join(forms, ", ") + ".\n"
	}
	return text + "\nExample:\n    " + strings.ReplaceAll(b.Transcript(), "\n", "\n    ") + "\n"
}

// Transcript returns the example as it looks at a prompt.
func (b *Builtin) Transcript() string {
	return strings.TrimRight(">>> "+strings.ReplaceAll(b.Example, "\n", "\n... ")+"\n"+b.Output, "\n")
}

// A BoundMethod is a method together with its receiver.
type BoundMethod struct {
	*Builtin
	Receiver Value
}

func (m *BoundMethod) String() string {
	return "<built-in method " + m.Name() + " of " + m.Receiver.Type().Name + " object>"
}

// Call implements Callable.
func (m *BoundMethod) Call(th *Thread, args []Value, keywords []Keyword) Value {
	return m.Builtin.Call(th, append([]Value{m.Receiver}, args...), keywords)
}

// A forwarder is the function f(x, ...) that calls x.f(...), whatever the type of x.
type forwarder struct{ *Builtin }

func (f forwarder) Call(th *Thread, args []Value, keywords []Keyword) Value {
	method := f.Builtin
	if len(args) > 0 {
		if own := th.Names.Method(args[0].Type(), f.Name()); own != nil {
			method = own
		}
	}
	return method.Call(th, args, keywords)
}
