package prove

// A term holds pairs and their eliminations as their encodings. The printer
// writes them as tuples and patterns, unless annotations must go inside.

// asTuple returns the a and b of λk. k a b, if t is a pair that may be written (a, b).
func (p *printer) asTuple(t *term) []*term {
	if !p.sugar || t.form != abstraction || t.x.family != consumers {
		return nil
	}
	if t.general && !p.isValue(t) { // its lets would keep it from being generalised
		return nil
	}
	return t.body.args
}

// isValue reports whether t would be written as a weak value.
func (p *printer) isValue(t *term) bool {
	if t.form == abstraction && t.x.family == consumers {
		return p.isValue(t.body.args[0]) && p.isValue(t.body.args[1])
	}
	return t.form == abstraction || t.isBare()
}

func (p *printer) tuple(items []*term) {
	p.write("(")
	for ; p.asTuple(items[1]) != nil; items = p.asTuple(items[1]) {
		p.term(items[0])
		p.write(", ")
	}
	p.term(items[0])
	p.write(", ")
	p.term(items[1])
	p.write(")")
}

// A match is let (x, y) = bound in body.
type match struct {
	x, y        *variable
	bound, body *term
}

// asMatch reads f u… @A (λx y. body).
func (p *printer) asMatch(t *term) (_ match, ok bool) {
	n := len(t.args)
	if !p.sugar || t.form != application || n < 2 || !t.args[n-1].splits {
		return match{}, false
	}
	first := t.args[n-1]
	return match{first.x, first.body.x, &term{x: t.x, args: t.args[:n-2]}, first.body.body}, true
}

// absorb makes patterns of the binders that t starts by taking apart, and
// returns what is left of t. Open holds the binders that are not yet written.
func (p *printer) absorb(open map[*variable]bool, t *term) *term {
	for m, ok := p.asMatch(t); ok && m.bound.isBare() && open[t.x] && t.x.uses == 1; m, ok = p.asMatch(t) {
		p.patterns[t.x], open[m.x], open[m.y] = m, true, true
		t = m.body
	}
	return t
}

// pattern is bind for a binder that may have been made a pattern.
func (p *printer) pattern(x *variable) (unbind func()) {
	if _, ok := p.patterns[x]; !ok {
		return p.bind(x)
	}
	var unbinds []func()
	separator := "("
	for m, more := p.patterns[x]; more; m, more = p.patterns[x] {
		p.write(separator)
		unbinds, separator, x = append(unbinds, p.pattern(m.x)), ", ", m.y
	}
	p.write(separator)
	last := p.bind(x)
	p.write(")")
	return func() {
		last()
		for i := len(unbinds) - 1; i >= 0; i-- {
			unbinds[i]()
		}
	}
}

func (p *printer) match(m match) {
	whole := new(variable)
	p.patterns[whole] = m
	body := p.absorb(map[*variable]bool{m.x: true, m.y: true}, m.body)
	p.write("let ")
	defer p.pattern(whole)()
	p.write(" = ")
	p.term(m.bound)
	p.write(" in ")
	p.term(body)
}
