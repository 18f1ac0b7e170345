package syntax

import "slices"

// compound parses a statement that has a block, or returns nil if none begins here.
func (p *parser) compound() Stmt {
	first := p.peek()
	switch {
	case p.accept("if"):
		return p.ifStmt(first)
	case p.accept("while"):
		test := p.expression()
		return &While{first.Span, test, p.block(), p.clause("else")}
	case p.accept("for"):
		target := p.targets()
		p.expect("in")
		over := p.expressions()
		return &For{first.Span, target, over, p.block(), p.clause("else")}
	case p.accept("try"):
		return p.tryStmt(first)
	case p.at("def"), p.at("@"):
		return p.def()
	}
	return nil
}

func (p *parser) block() []Stmt {
	defer p.nest()()
	p.expect(":")
	if p.peek().kind != newlineToken {
		return p.line()
	}
	lineEnd := p.next()
	if p.peek().kind != indentToken {
		at := p.peek().Span
		if p.atEnd() {
			at = lineEnd.Span
		}
		panic(&Error{Span: at, Message: "expected an indented block", Indentation: true, Incomplete: p.atEnd()})
	}
	p.next()
	return p.statements(dedentToken)
}

// atEnd reports whether no more code follows.
func (p *parser) atEnd() bool { return int(p.peek().Start) == len(p.src) }

// clause parses the block after word, if word comes next.
func (p *parser) clause(word string) []Stmt {
	if !p.accept(word) {
		return nil
	}
	return p.block()
}

func (p *parser) ifStmt(word token) Stmt {
	first := &If{Span: word.Span, Test: p.expression(), Then: p.block()}
	last := first
	for links := 1; p.at("elif"); links++ {
		p.checkChain(links)
		next := &If{Span: p.next().Span, Test: p.expression(), Then: p.block()}
		last.Else, last = []Stmt{next}, next
	}
	last.Else = p.clause("else")
	return first
}

func (p *parser) tryStmt(word token) Stmt {
	try := &Try{Span: word.Span, Body: p.block()}
	for p.accept("except") {
		handler := Handler{Class: p.optionalExpression()}
		if handler.Class != nil && p.accept("as") {
			handler.As = p.name()
		}
		handler.Body = p.block()
		try.Handlers = append(try.Handlers, handler)
	}
	if try.Handlers != nil {
		try.Else = p.clause("else")
	}
	if try.Finally = p.clause("finally"); try.Handlers == nil && try.Finally == nil {
		panic(&Error{Span: word.Span, Message: "try needs an except or a finally block", Incomplete: p.atEnd()})
	}
	return try
}

// def parses a definition as the assignment that it is, decorators applied.
func (p *parser) def() Stmt {
	var decorators []Expr
	for p.accept("@") {
		decorators = append(decorators, p.postfix())
		if p.next().kind != newlineToken || !p.at("@") && !p.at("def") {
			panic(&Error{Span: decorators[0].Range(), Message: "a def must follow a decorator", Incomplete: p.atEnd()})
		}
	}
	word := p.next()
	name := p.name()
	p.expect("(")
	params := p.params(")")
	if p.accept("->") {
		p.expression()
	}
	header := p.since(word)
	var x Expr = &Function{Span: header, Name: name.Text, Params: params, Body: p.block()}
	for _, decorator := range slices.Backward(decorators) {
		x = &Call{Span: decorator.Range(), Func: decorator, Args: []Expr{x}}
	}
	return &Assign{Span: header, Targets: []Expr{name}, X: x, Def: true}
}

// params parses parameters up to and including closer.
func (p *parser) params(closer string) []Param {
	var params []Param
	kind := Positional
	for more := true; more && !p.at(closer); more = p.accept(",") {
		param := Param{Kind: kind}
		switch {
		case kind == VarKeywords:
			p.unexpected()
		case p.accept("/"):
			continue
		case p.accept("**"):
			param.Kind, kind = VarKeywords, VarKeywords
		case kind == Positional && p.accept("*"):
			if param.Kind, kind = VarArgs, KeywordOnly; p.at(",") {
				continue
			}
		}
		param.Name = p.name()
		if closer == ")" && p.accept(":") {
			p.expression()
		}
		if param.Kind == kind && kind != VarKeywords && p.accept("=") {
			param.Default = p.expression()
		}
		checkParam(params, param)
		params = append(params, param)
	}
	p.expect(closer)
	return params
}

func checkParam(earlier []Param, param Param) {
	for _, other := range earlier {
		if other.Name.Text == param.Name.Text {
			panic(Errorf(param.Name, "duplicate argument '%s' in function definition", param.Name.Text))
		}
		if param.Kind == Positional && param.Default == nil && other.Default != nil {
			panic(Errorf(param.Name, "non-default argument follows default argument"))
		}
	}
}

// ParseParams parses a parameter list in parentheses, such as "(n, q=2)".
func ParseParams(src string) (params []Param, err error) {
	defer Recover(&err)
	p := &parser{src: src, tokens: scanLines(src)}
	p.expect("(")
	return p.params(")"), nil
}
