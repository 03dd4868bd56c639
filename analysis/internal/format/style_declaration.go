package format

import "github.com/lvtau/lvtau/analysis/internal/syntax"

func (p *printer) form(f syntax.Form) {
	p.token()
	switch f := f.(type) {
	case *syntax.Atoms:
		commaList(p, f.Heads, indentation)
	case *syntax.Symbols:
		commaList(p, f.Heads, indentation)
	case *syntax.Constants:
		commaList(p, f.Names, indentation)
		p.annotation(f.Type)
	case *syntax.Assume:
		commaList(p, f.Names, indentation)
		p.annotation(f.Type)
	case *syntax.Equations:
		p.equations(f.Clauses)
	case *syntax.Abbreviation:
		p.node(f.Head)
		p.token()
		p.body(f.Body)
	case *syntax.Def:
		p.token()
		p.annotation(f.Type)
		p.token()
		p.body(f.Body)
	case *syntax.Import:
		for p.token(); p.lastEnd < f.End; p.token() {
			p.tight = true
		}
	case *syntax.Directive:
		p.body(f.Subject)
		for _, tail := range []syntax.Node{f.Type, f.Expected} {
			if tail != nil {
				p.mayBreak(fill, indentation)
				p.node(tail)
			}
		}
	case *syntax.Fail:
		p.mayBreak(word, 0)
		p.form(f.Inner)
	case *syntax.Lone, *syntax.Untyped:
	}
}

// equations prints all the clauses on one line, or each on its own.
func (p *printer) equations(clauses []*syntax.Clause) {
	for i, c := range clauses {
		if i > 0 {
			p.token()
		}
		how := openHanging
		if len(clauses) > 1 {
			p.mayBreak(line, indentation)
			how = open
		}
		p.group(how, func() {
			p.group(open, func() {
				call(p, c.Patterns)
				p.upTo(c.Left.End)
			})
			if c.Body != nil {
				p.token()
				p.body(c.Body)
			}
		})
	}
}
