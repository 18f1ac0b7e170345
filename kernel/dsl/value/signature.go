package value

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goppa-kernel/goppa/kernel/dsl/syntax"
)

// A Signature matches the arguments of a call to parameters, for builtins and
// the user's functions alike.
type Signature struct {
	Name   string
	Params []Param
}

// A Param is one parameter. Default is nil if it needs an argument.
type Param struct {
	Name    string
	Kind    syntax.ParamKind
	Default Value
}

// Bind returns one value for each parameter: a Tuple for *args, a *Dict for **keywords.
func (s *Signature) Bind(args []Value, keywords []Keyword) []Value {
	bound := make([]Value, len(s.Params))
	rest := args
	var extra *Dict
	for i, param := range s.Params {
		switch {
		case param.Kind == syntax.Positional && len(rest) > 0:
			bound[i], rest = rest[0], rest[1:]
		case param.Kind == syntax.VarArgs:
			bound[i], rest = Tuple(rest), nil
		case param.Kind == syntax.VarKeywords:
			extra = NewDict()
			bound[i] = extra
		}
	}
	if len(rest) > 0 {
		panic(TypeError.Errorf("%s() takes at most %s (%d given)", s.Name, Count(len(args)-len(rest), "argument"), len(args)))
	}
	for _, keyword := range keywords {
		s.bindKeyword(bound, extra, keyword)
	}
	for i, param := range s.Params {
		if bound[i] == nil {
			if bound[i] = param.Default; param.Default == nil {
				panic(TypeError.Errorf("%s() is missing the argument '%s'", s.Name, param.Name))
			}
		}
	}
	return bound
}

func (s *Signature) bindKeyword(bound []Value, extra *Dict, keyword Keyword) {
	i := slices.IndexFunc(s.Params, func(p Param) bool {
		return p.Name == keyword.Name && (p.Kind == syntax.Positional || p.Kind == syntax.KeywordOnly)
	})
	switch {
	case i >= 0 && bound[i] == nil:
		bound[i] = keyword.Value
	case i >= 0, extra != nil && extra.Get(Str(keyword.Name)) != nil:
		panic(TypeError.Errorf("%s() got multiple values for argument '%s'", s.Name, keyword.Name))
	case extra != nil:
		extra.Put(Str(keyword.Name), keyword.Value)
	default:
		panic(TypeError.Errorf("%s() got an unexpected keyword argument '%s'", s.Name, keyword.Name).
			WithHint("In Goppa it is " + s.String() + "."))
	}
}

func (s *Signature) String() string {
	var params []string
	for _, param := range s.Params {
		text := map[syntax.ParamKind]string{syntax.VarArgs: "*", syntax.VarKeywords: "**"}[param.Kind] + param.Name
		if param.Default != nil {
			text += "=" + Brief(param.Default)
		}
		params = append(params, text)
	}
	return s.Name + "(" + strings.Join(params, ", ") + ")"
}

// Count returns "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// Literal returns the value of a literal, or nil if x is something else.
func Literal(x syntax.Expr) Value {
	switch x := x.(type) {
	case *syntax.Keyword:
		if x.Text == "None" {
			return None
		}
		return Bool(x.Text == "True")
	case *syntax.String:
		return Str(x.Text)
	case *syntax.Number:
		return numberLiteral(x)
	case *syntax.Display:
		if x.Kind == syntax.Tuple && len(x.Items) == 0 {
			return Tuple{}
		}
	case *syntax.Unary:
		if n, ok := Literal(x.X).(Int); ok && x.Op == syntax.Sub {
			return -n
		}
	}
	return nil
}

// Keywords returns the named arguments that **v stands for.
func Keywords(v Value) []Keyword {
	dict, ok := v.(*Dict)
	if !ok {
		panic(TypeError.Errorf("the argument after ** must be a dict, not %s", Describe(v)))
	}
	var keywords []Keyword
	for key, item := range dict.All() {
		name, ok := key.(String)
		if !ok {
			panic(TypeError.Errorf("keywords must be strings, not %s", Describe(key)))
		}
		keywords = append(keywords, Keyword{name.text, item})
	}
	return keywords
}
