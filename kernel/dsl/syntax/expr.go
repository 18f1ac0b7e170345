package syntax

import "slices"

// atExpression reports whether the next token can begin an expression.
func (p *parser) atExpression() bool {
	switch t := p.peek(); t.kind {
	case nameToken, numberToken, stringToken:
		return true
	case symbolToken:
		return slices.Contains([]string{"(", "[", "{", "-", "+", "~", "*", "not", "lambda", "None", "True", "False"}, t.text)
	}
	return false
}

// commaList parses one item, or a tuple of them without parentheses.
func (p *parser) commaList(item func() Expr) Expr {
	first := item()
	if !p.at(",") {
		return first
	}
	items := []Expr{first}
	for p.accept(",") && (p.atExpression() || p.at(":")) {
		items = append(items, item())
	}
	return &Display{p.since(first), Tuple, items}
}

func (p *parser) starOr(plain func() Expr) Expr {
	if star := p.peek(); p.accept("*") {
		x := p.arithmetic(1)
		return &Star{p.since(star), x}
	}
	return plain()
}

func (p *parser) item() Expr { return p.starOr(p.expression) }

func (p *parser) expressions() Expr {
	word := p.peek()
	if !p.accept("yield") {
		return p.commaList(p.item)
	}
	yield := &Yield{From: p.accept("from")}
	if yield.From || p.atExpression() {
		yield.X = p.commaList(p.item)
	}
	yield.Span = p.since(word)
	return yield
}

// targets parses the variables of a loop, which end at "in".
func (p *parser) targets() Expr {
	target := p.commaList(func() Expr { return p.starOr(p.postfix) })
	checkTarget(target)
	return target
}

func (p *parser) expression() Expr {
	defer p.nest()()
	first := p.peek()
	if p.accept("lambda") {
		params := p.params(":")
		body := p.expression()
		return &Function{Span: p.since(first), Name: "<lambda>", Params: params, Body: []Stmt{&Return{body.Range(), body}}}
	}
	if first.kind == nameToken && p.ahead(1).is(":=") {
		target := p.name()
		p.next()
		x := p.expression()
		return &Walrus{p.since(first), target, x}
	}
	x := p.logical(Or)
	if !p.accept("if") {
		return x
	}
	test := p.logical(Or)
	p.expect("else")
	otherwise := p.expression()
	return &Conditional{p.since(first), test, x, otherwise}
}

// logical parses a chain of op, which is Or or And.
func (p *parser) logical(op Op) Expr {
	operand := p.negation
	if op == Or {
		operand = func() Expr { return p.logical(And) }
	}
	first := p.peek()
	x := operand()
	for links := 1; p.accept(op.String()); links++ {
		p.checkChain(links)
		y := operand()
		x = &Binary{p.since(first), op, x, y}
	}
	return x
}

func (p *parser) negation() Expr {
	first := p.peek()
	if p.accept("not") {
		defer p.nest()()
		x := p.negation()
		return &Unary{p.since(first), Not, x}
	}
	x := p.arithmetic(1)
	op, found := p.comparison()
	if !found {
		return x
	}
	chain := &Compare{Operands: []Expr{x}}
	for ; found; op, found = p.comparison() {
		chain.Ops = append(chain.Ops, op)
		chain.Operands = append(chain.Operands, p.arithmetic(1))
	}
	chain.Span = p.since(first)
	return chain
}

func (p *parser) peekOp(first, last Op) (Op, bool) {
	if p.peek().kind != symbolToken {
		return 0, false
	}
	return opBetween(p.peek().text, first, last)
}

func (p *parser) comparison() (Op, bool) {
	if p.at("not") && p.ahead(1).is("in") {
		p.pos += 2
		return NotIn, true
	}
	op, found := p.peekOp(Equal, Is)
	if !found {
		return 0, false
	}
	p.next()
	if op == Is && p.accept("not") {
		op = IsNot
	}
	return op, true
}

// arithmetic parses operators of at least the given precedence.
func (p *parser) arithmetic(least int) Expr {
	first := p.peek()
	x := p.unary()
	for links := 1; ; links++ {
		if p.at("@") {
			panic(Errorf(p.peek(), "Goppa has no @ operator; multiply matrices with *"))
		}
		op, found := p.peekOp(Add, ShiftRight)
		if !found || op.precedence() < least {
			return x
		}
		p.checkChain(links)
		p.next()
		y := p.arithmetic(op.precedence() + 1)
		x = &Binary{p.since(first), op, x, y}
	}
}

func (p *parser) unary() Expr {
	first := p.peek()
	if op, found := p.peekOp(Add, Invert); found && (op == Add || op == Sub || op == Invert) {
		defer p.nest()()
		p.next()
		x := p.unary()
		return &Unary{p.since(first), op, x}
	}
	x := p.postfix()
	if p.accept("^") || p.accept("**") {
		defer p.nest()()
		y := p.unary()
		return &Binary{p.since(first), Pow, x, y}
	}
	return x
}

func (p *parser) postfix() Expr {
	first := p.peek()
	x := p.atom()
	for links := 1; ; links++ {
		p.checkChain(links)
		switch {
		case p.accept("("):
			call := p.arguments(x)
			call.Span = p.since(first)
			x = call
		case p.accept("["):
			index := p.index(x)
			index.Span = p.since(first)
			x = index
		case p.accept("."):
			x = p.attribute(first, x)
		default:
			return x
		}
	}
}

func (p *parser) attribute(first token, x Expr) Expr {
	if p.peek().kind == numberToken { // Sage's R.0 is R.gen(0)
		which := p.atom()
		return &Call{Span: p.since(first), Func: &Attribute{p.since(first), x, "gen"}, Args: []Expr{which}}
	}
	name := p.name()
	return &Attribute{p.since(first), x, name.Text}
}

func (p *parser) index(x Expr) *Index {
	index := &Index{X: x}
	if p.at("]") {
		p.refuseBareIndex()
		p.bareIndex = index
	} else {
		index.At = p.commaList(p.subscript)
	}
	p.expect("]")
	return index
}

func (p *parser) refuseBareIndex() {
	if p.bareIndex != nil {
		panic(Errorf(p.bareIndex, "empty brackets need generator names, as in R.<x> = GF(2)[]"))
	}
}

func (p *parser) optionalExpression() Expr {
	if p.atExpression() {
		return p.expression()
	}
	return nil
}

func (p *parser) subscript() Expr {
	first := p.peek()
	var slice Slice
	if !p.at(":") {
		if slice.Low = p.expression(); !p.at(":") {
			return slice.Low
		}
	}
	p.next()
	slice.High = p.optionalExpression()
	if p.accept(":") {
		slice.Step = p.optionalExpression()
	}
	slice.Span = p.since(first)
	return &slice
}

func (p *parser) arguments(function Expr) *Call {
	call := &Call{Func: function}
	for more := true; more && !p.at(")"); more = p.accept(",") {
		first := p.peek()
		switch {
		case p.accept("**"):
			call.Keywords = append(call.Keywords, KeywordArg{X: p.expression()})
		case first.kind == nameToken && p.ahead(1).is("="):
			if slices.ContainsFunc(call.Keywords, func(k KeywordArg) bool { return k.Name == first.text }) {
				panic(Errorf(first, "keyword argument repeated: %s", first.text))
			}
			p.pos += 2
			call.Keywords = append(call.Keywords, KeywordArg{first.text, p.expression()})
		case len(call.Keywords) > 0 && !first.is("*"):
			panic(Errorf(first, "positional argument follows keyword argument"))
		default:
			call.Args = append(call.Args, p.argument())
		}
	}
	p.expect(")")
	return call
}

// argument parses a positional argument. A generator or a range needs no
// parentheses of its own there.
func (p *parser) argument() Expr {
	first := p.peek()
	x := p.item()
	switch {
	case p.at("for"):
		return p.comprehension(first, Generator, x)
	case p.at(".."):
		items := p.items(x, ")")
		return &Ellipsis{p.since(first), items, true}
	}
	return x
}

func (p *parser) atom() Expr {
	switch t := p.peek(); {
	case t.kind == nameToken:
		return p.name()
	case t.kind == numberToken:
		p.next()
		return &Number{t.Span, t.number, t.text}
	case t.kind == stringToken:
		return p.adjacentStrings()
	case p.accept("None"), p.accept("True"), p.accept("False"):
		return &Keyword{t.Span, t.text}
	case p.accept("("):
		return p.parenthesized(t)
	case p.accept("["):
		return p.bracketed(t)
	case p.accept("{"):
		return p.braced(t)
	}
	p.unexpected()
	return nil
}
