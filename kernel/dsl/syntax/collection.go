package syntax

import "slices"

func (p *parser) parenthesized(open token) Expr {
	if p.accept(")") {
		return &Display{Span: p.since(open), Kind: Tuple}
	}
	if p.at("yield") {
		yield := p.expressions()
		p.expect(")")
		return yield
	}
	first := p.item()
	if p.accept(")") {
		return first
	}
	return p.collection(open, Tuple, first, ")")
}

func (p *parser) bracketed(open token) Expr {
	if p.accept("]") {
		return &Display{Span: p.since(open), Kind: List}
	}
	return p.collection(open, List, p.item(), "]")
}

func (p *parser) braced(open token) Expr {
	if p.accept("}") {
		return &Display{Span: p.since(open), Kind: Dict}
	}
	first := p.braceItem()
	if _, isPair := first.(*Pair); isPair {
		return p.collection(open, Dict, first, "}")
	}
	return p.collection(open, Set, first, "}")
}

func (p *parser) braceItem() Expr {
	first := p.peek()
	var key Expr
	if !p.accept("**") {
		if key = p.item(); !p.accept(":") {
			return key
		}
	}
	value := p.expression()
	return &Pair{p.since(first), key, value}
}

// collection parses what follows the first item, up to the closing bracket.
func (p *parser) collection(open token, kind Collection, first Expr, closer string) Expr {
	if p.at("for") {
		if kind == Tuple {
			kind = Generator
		}
		comprehension := p.comprehension(open, kind, first)
		p.expect(closer)
		return comprehension
	}
	items := p.items(first, closer)
	p.expect(closer)
	if slices.Contains(items, nil) {
		return &Ellipsis{p.since(open), items, kind == Tuple}
	}
	for _, item := range items {
		if _, isPair := item.(*Pair); isPair != (kind == Dict) {
			panic(Errorf(item, "braces hold either key: value pairs or plain items, not both"))
		}
	}
	return &Display{p.since(open), kind, items}
}

// items parses a list of items, with nil for each "..".
func (p *parser) items(first Expr, closer string) []Expr {
	item := p.item
	if closer == "}" {
		item = p.braceItem
	}
	items := []Expr{first}
	for {
		separated := p.accept(",")
		if closer != "}" && (p.accept("..") || p.accept("...")) {
			p.accept(",")
			items, separated = append(items, nil), true
			if p.at("]") {
				panic(Errorf(p.peek(), "a list needs an end, as in [1..10]"))
			}
		}
		if !separated || p.at(closer) {
			return items
		}
		items = append(items, item())
	}
}

func (p *parser) comprehension(first token, kind Collection, item Expr) Expr {
	if pair, isPair := item.(*Pair); isPair && pair.Key == nil {
		panic(Errorf(item, "a comprehension cannot unpack with **"))
	}
	var loops []Loop
	for p.accept("for") {
		loop := Loop{Target: p.targets()}
		p.expect("in")
		loop.Over = p.logical(Or)
		for p.accept("if") {
			loop.Conditions = append(loop.Conditions, p.logical(Or))
		}
		loops = append(loops, loop)
		p.checkChain(len(loops))
	}
	return &Comprehension{Span: p.since(first), Kind: kind, Item: item, Loops: loops}
}
