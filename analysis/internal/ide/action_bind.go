package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/ide/complete"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// bind offers the ways to give the unbound name at span a binder.
func (o *offers) bind(span workspace.Span) {
	f := o.file
	i := f.Syntax().DeclAt(span.Start)
	e, at := f.Entries()[i], span.Start-f.Syntax().Starts[i]
	n := slices.IndexFunc(e.Unbound, func(u workspace.Unbound) bool { return u.Span.Start == at })
	if n < 0 || e.Unbound[n].Key.Text == "_" {
		return
	}
	key := e.Unbound[n].Key
	if module := workspace.StandardHome(key); module != "" {
		// Analysed here, the module is kept for the next request too.
		if _, err := o.snapshot.Module(o.ctx, module); err == nil {
			o.offer(workspace.Fix{Title: "Import " + module, Edits: []workspace.Edit{importEdit(f, i, module)}})
		}
	}
	if key.Space == scope.Formulas {
		o.declare(i, syntax.PathTo(e.Decl.Form(), at))
	}
}

// importEdit imports a module for the i-th declaration: after the last import
// above it, or else before the first declaration.
func importEdit(f *workspace.File, i int, module string) workspace.Edit {
	insert := func(at int, text string) workspace.Edit {
		return workspace.Edit{Span: workspace.Span{Start: at, End: at}, Text: text}
	}
	for j, d := range slices.Backward(f.Syntax().Decls[:i]) {
		form, isImport := d.Heading().(*syntax.Import)
		if !isImport {
			continue
		}
		end := form.End
		if n := strings.IndexAny(d.Text[end:], "\r\n"); n >= 0 && !strings.Contains(d.Text[end:end+n], "{-") {
			end += n
		}
		return insert(f.Syntax().Starts[j]+end, f.LineEnd()+"import "+module)
	}
	first := workspace.FirstForm(f.Syntax())
	if f.Untyped() {
		first++
	}
	return insert(f.Syntax().Starts[first], "import "+module+f.LineEnd()+f.LineEnd())
}

// declare offers to declare the name that path leads to, in the i-th
// declaration, or to quantify it.
func (o *offers) declare(i int, path []syntax.Node) {
	f, name := o.file, path[len(path)-1].(*syntax.Name)
	sort, known := complete.SortOf(path, f.Resolved(i))
	arity := int(max(sort, 0))
	if call, ok := path[len(path)-2].(*syntax.Call); ok && call.Head == name {
		arity = len(call.Args)
	}
	for _, individual := range []bool{false, true} {
		if !known || individual == (sort == types.Individual) {
			declaration, at := declarationOf(name.Text, individual, arity), f.Syntax().Starts[i]
			o.offer(workspace.Fix{Title: "Declare " + declaration, Edits: []workspace.Edit{{Span: workspace.Span{Start: at, End: at}, Text: declaration + f.LineEnd()}}})
		}
	}

	var signature syntax.Formula
	switch form := f.Syntax().Decls[i].Form().(type) {
	case *syntax.Def:
		signature = form.Type
	case *syntax.Directive:
		signature = form.Type
	case *syntax.Assume:
		signature = form.Type
	case *syntax.Abbreviation:
		signature = form.Body
	case *syntax.Atoms, *syntax.Constants, *syntax.Equations, *syntax.Fail, *syntax.Import, *syntax.Lone, *syntax.Symbols,
		*syntax.Untyped:
	}
	if signature == nil {
		return
	}
	o.quantify(i, signature, name.Text)
	var all []string
	seen := map[string]bool{"_": true}
	for _, u := range f.Entries()[i].Unbound {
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
	if q, ok := signature.(*syntax.Quantifier); ok && !q.Exists && q.Domain == nil {
		at, text = q.Names[len(q.Names)-1].End, " "+names
	}
	o.replace("Quantify "+scope.Excerpt(names, workspace.MaxPhrase), i, source.Span{Start: at, End: at}, text)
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
