package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/complete"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// bind offers the ways to give the unbound name at span a binder.
func (o *offers) bind(span Span) {
	f := o.file
	i := f.syntax.DeclAt(span.Start)
	e, at := f.entries[i], span.Start-f.syntax.Starts[i]
	n := slices.IndexFunc(e.unbound, func(u unbound) bool { return u.Span.Start == at })
	if n < 0 || e.unbound[n].Key.Text == "_" {
		return
	}
	key := e.unbound[n].Key
	if module := standardHome(key); module != "" {
		// Analysed here, the module is kept for the next request too.
		if _, err := o.snapshot.Module(o.ctx, module); err == nil {
			o.offer(Fix{"Import " + module, []Edit{f.importEdit(i, module)}})
		}
	}
	if key.Space == scope.Formulas {
		o.declare(i, syntax.PathTo(e.decl.Form, at))
	}
}

// importEdit imports a module for the i-th declaration: after the last import
// above it, or else before the first declaration.
func (f *File) importEdit(i int, module string) Edit {
	insert := func(at int, text string) Edit { return Edit{Span{at, at}, text} }
	for j, d := range slices.Backward(f.syntax.Decls[:i]) {
		form, isImport := d.Form.(*syntax.Import)
		if !isImport {
			continue
		}
		end := form.End
		if n := strings.IndexAny(d.Text[end:], "\r\n"); n >= 0 && !strings.Contains(d.Text[end:end+n], "{-") {
			end += n
		}
		return insert(f.syntax.Starts[j]+end, f.lineEnd()+"import "+module)
	}
	first := firstForm(f.syntax)
	if f.untyped {
		first++
	}
	return insert(f.syntax.Starts[first], "import "+module+f.lineEnd()+f.lineEnd())
}

// declare offers to declare the name that path leads to, in the i-th
// declaration, or to quantify it.
func (o *offers) declare(i int, path []syntax.Node) {
	f, name := o.file, path[len(path)-1].(*syntax.Name)
	sort, known := complete.SortOf(path, f.resolved(i))
	arity := int(max(sort, 0))
	if call, ok := path[len(path)-2].(*syntax.Call); ok && call.Head == name {
		arity = len(call.Args)
	}
	for _, individual := range []bool{false, true} {
		if !known || individual == (sort == types.Individual) {
			declaration, at := declarationOf(name.Text, individual, arity), f.syntax.Starts[i]
			o.offer(Fix{"Declare " + declaration, []Edit{{Span{at, at}, declaration + f.lineEnd()}}})
		}
	}

	var signature syntax.Formula
	switch form := f.syntax.Decls[i].Form.(type) {
	case *syntax.Def:
		signature = form.Type
	case *syntax.Directive:
		signature = form.Type
	case *syntax.Abbreviation:
		signature = form.Body
	}
	if signature == nil {
		return
	}
	o.quantify(i, signature, name.Text)
	var all []string
	seen := map[string]bool{"_": true}
	for _, u := range f.entries[i].unbound {
		if signature.Span().Covers(u.Span) && !seen[u.Key.Text] {
			all, seen[u.Key.Text] = append(all, u.Key.Text), true
		}
	}
	if len(all) > 1 {
		o.quantify(i, signature, strings.Join(all, " "))
	}
}

// quantify offers to add names to the leading ∀ of a signature.
func (o *offers) quantify(i int, signature syntax.Formula, names string) {
	at, text := signature.Span().Start, "∀"+names+". "
	if q, ok := signature.(*syntax.Quantifier); ok && !q.Exists {
		at, text = q.Names[len(q.Names)-1].End, " "+names
	}
	o.replace("Quantify "+scope.Excerpt(names, maxPhrase), i, source.Span{Start: at, End: at}, text)
}

// declarationOf writes the declaration of an atom or a function symbol.
func declarationOf(name string, individual bool, arity int) string {
	keyword := "atom"
	if individual {
		keyword = "symbol"
	}
	if arity == 0 {
		return keyword + " " + name
	}
	params := make([]string, arity)
	for i := range params {
		params[i] = types.FreshName(types.Individual, i)
	}
	return fmt.Sprintf("%s %s(%s)", keyword, name, strings.Join(params, ", "))
}
