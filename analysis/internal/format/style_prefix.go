package format

import "github.com/lvtau/lvtau/analysis/internal/syntax"

// prefixBody returns the t of λx. t, ∀x. t, throw α t and the like, or nil.
func prefixBody(n syntax.Node) syntax.Node {
	switch n := n.(type) {
	case *syntax.Lambda:
		return n.Body
	case *syntax.Mu:
		return n.Body
	case *syntax.MuTilde:
		return n.Body
	case *syntax.Update:
		return n.Body
	case *syntax.Catch:
		return n.Body
	case *syntax.Throw:
		return n.Body
	case *syntax.Quantifier:
		return n.Body
	case *syntax.Predicate:
		return n.Body
	}
	return nil
}

// prefixed prints a run of prefixes together, and then their one body.
func (p *printer) prefixed(how op, n syntax.Node) {
	p.group(how, func() {
		p.group(openHanging, func() {
			for body := prefixBody(n); body != nil; n, body = body, prefixBody(body) {
				p.prefix(n, body)
				p.mayBreak(fill, 0)
			}
		})
		p.mayBreak(line, indentation)
		p.node(n)
	})
}

// prefix prints n up to its body.
func (p *printer) prefix(n, body syntax.Node) {
	first := true
	syntax.Inspect(n, func(part syntax.Node) bool {
		_, binder := part.(*syntax.Binder)
		if part == n || part == body || binder {
			return part != body
		}
		if p.next().Kind == ":" {
			p.annotation(part.(syntax.Formula))
			return false
		}
		if p.next().Kind == ")" {
			p.token()
		}
		if !first {
			p.mayBreak(fill, 2*indentation)
		}
		first = false
		p.node(part)
		return false
	})
	p.upTo(body.Span().Start)
}
