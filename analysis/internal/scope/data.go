package scope

import (
	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

func (r *resolver) tuple(e *syntax.Tuple) {
	for _, item := range e.Items {
		r.argument(item)
	}
	if last := e.Items[len(e.Items)-1]; IsInstance(last) {
		r.errorf(last, source.Category, "the witness %s needs a proof after it, as in `(@i, t)`", r.quote(last))
	}
}

func (r *resolver) list(e *syntax.List) {
	if list := r.lookUp(Key{Formulas, "List"}); list != nil && !list.IsLocal() {
		r.List = list
	}
	for _, item := range e.Items {
		r.expect(item, aTerm)
	}
}

// parameter binds the one name of b, throughout scope.
func (r *resolver) parameter(b *syntax.Binder, scope source.Span) {
	switch {
	case b.Pattern != nil:
		r.entities[b.Name.Index] = &Entity{Name: core.Name{Text: "p", Invented: true}, Kind: Variable, Binder: b.Name, IsTuple: true}
	case b.Quantified:
		r.bind(r.local(b.Name, Quantified, scope))
	default:
		r.bind(r.local(b.Name, Variable, scope))
	}
}

// patterns binds the names in the patterns of some binders. As in the expansion,
// they come after the binders' own names, and so shadow them.
func (r *resolver) patterns(scope source.Span, binders ...*syntax.Binder) {
	for _, b := range binders {
		if b.Pattern == nil {
			continue
		}
		parts := b.Pattern.Binders
		for i, part := range parts {
			if r.parameter(part, scope); i < len(parts)-2 {
				r.patterns(scope, part)
			}
		}
		r.patterns(scope, parts[len(parts)-2:]...)
		if last := parts[len(parts)-1]; last.Quantified {
			r.errorf(last, source.Category, "the witness %s needs a name for its proof after it, as in `(@x, h)`", r.quote(last))
		}
	}
}

// datum resolves what an #eval expects. Its only names are constants: the other
// words are those that results print with, whatever they mean in the file.
func (r *resolver) datum(e syntax.Expr) {
	const want = "after `⇒`, expected data as results print, such as `6`, `true`, `(1, _)`, `[a, b]` or `inl 0`"
	if parts, ok := datumParts(e); ok {
		for _, part := range parts {
			r.datum(part)
		}
	} else if name, ok := e.(*syntax.Name); ok {
		r.use(name, Phrases)
		r.requireName(name, want, Constant)
	} else {
		r.quietly(func() { r.expr(e) })
		r.errorf(e, source.Category, "%s, found %s", want, r.quote(e))
	}
}

// datumParts returns the data inside e, if e is data other than a constant.
func datumParts(e syntax.Expr) (parts []syntax.Expr, ok bool) {
	switch e := e.(type) {
	case *syntax.Numeral, *syntax.Bad:
		return nil, true
	case *syntax.Name:
		return nil, isWord(e, "_") || isWord(e, "true") || isWord(e, "false")
	case *syntax.Paren:
		return []syntax.Expr{e.Inner}, e.Type == nil
	case *syntax.Apply:
		return e.Args, len(e.Args) == 1 && !IsInstance(e.Args[0]) && (isWord(e.Head, "inl") || isWord(e.Head, "inr"))
	case *syntax.Instance:
		return nil, isWord(e.Formula, "_")
	case *syntax.Tuple:
		return e.Items, !IsInstance(e.Items[len(e.Items)-1])
	case *syntax.List:
		return e.Items, true
	case *syntax.Hole, *syntax.Lambda, *syntax.Let, *syntax.Catch, *syntax.Throw,
		*syntax.Mu, *syntax.MuTilde, *syntax.Update, *syntax.Stack, *syntax.Command, *syntax.Closure:
	}
	return nil, false
}

func isWord(n syntax.Node, word string) bool {
	name, ok := n.(*syntax.Name)
	return ok && name.Text == word
}
