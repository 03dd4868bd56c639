package scope

import "github.com/lvtau/lvtau/analysis/internal/syntax"

func (r *resolver) formula(f syntax.Formula) {
	mark := len(r.shadowed)
	switch f := f.(type) {
	case *syntax.Name:
		r.use(f, Formulas)
	case *syntax.Call:
		r.use(f.Head, Formulas)
		for _, arg := range f.Args {
			r.operand(arg)
		}
	case *syntax.Not:
		r.formula(f.Operand)
	case *syntax.Binary:
		side := r.formula
		if f.Op.JoinsIndividuals() {
			side = r.operand
		}
		side(f.Left)
		side(f.Right)
	case *syntax.Group:
		r.formula(f.Inner)
	case *syntax.Quantifier:
		r.formula(f.Domain)
		r.quantify(f.Names, f.Domain, f.Body, f)
	case *syntax.Predicate:
		r.quantify(f.Names, nil, f.Body, f)
	case nil, *syntax.Numeral, *syntax.Bottom, *syntax.Bad:
	}
	r.leave(mark)
}

// operand resolves f where it may be an individual. If no individual has its
// name, a variable of type D(i) stands for i.
func (r *resolver) operand(f syntax.Formula) {
	for g, ok := f.(*syntax.Group); ok; g, ok = f.(*syntax.Group) {
		f = g.Inner
	}
	if name, ok := f.(*syntax.Name); ok {
		if e := r.lookUp(Key{Formulas, name.Text}); e == nil || e == Succ {
			if v := r.lookUp(Key{Phrases, name.Text}); v != nil && v.Kind == Variable {
				r.entities[name.Index] = v
				return
			}
		}
	}
	r.formula(f)
}

// quantify binds names in body, and not in their domain, which may be nil.
func (r *resolver) quantify(names []*syntax.Name, domain, body, whole syntax.Formula) {
	for _, name := range names {
		scope := after(name, whole)
		if domain != nil {
			scope = after(domain, whole)
		}
		r.bind(r.local(name, Quantified, scope))
	}
	r.formula(body)
}

// equations declares each name of f once, in scope in all of its equations. The
// checker decides which of those uses are sound.
func (r *resolver) equations(f *syntax.Equations) {
	kind := Function
	if f.IsType {
		kind = Abbreviation
	}
	defined := map[string]*Entity{}
	for _, c := range f.Clauses {
		if e := defined[c.Name.Text]; e != nil {
			r.entities[c.Name.Index] = e
			continue
		}
		r.declareHead(c.Name, kind)
		r.bind(r.Of(c.Name))
		if c.Body != nil {
			defined[c.Name.Text] = r.Of(c.Name)
		}
	}
	for _, c := range f.Clauses {
		mark := len(r.shadowed)
		for _, name := range r.patternNames(c) {
			r.bind(r.local(name, Quantified, after(c.Left, c)))
		}
		r.formula(c.Body)
		r.leave(mark)
	}
}

// patternNames resolves the heads in c's patterns, and returns the other names, which bind.
func (r *resolver) patternNames(c *syntax.Clause) (names []*syntax.Name) {
	var head *syntax.Name
	for _, pattern := range c.Patterns {
		syntax.Inspect(pattern, func(n syntax.Node) bool {
			if call, ok := n.(*syntax.Call); ok {
				head = call.Head
				r.use(head, Formulas)
			} else if name, ok := n.(*syntax.Name); ok && name != head {
				names = append(names, name)
			}
			return true
		})
	}
	return names
}
