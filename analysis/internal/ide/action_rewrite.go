package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/ide/rewrite"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Rewrites returns the actions that say what is at selection in another way.
func Rewrites(ctx context.Context, s *workspace.Snapshot, f *workspace.File, selection workspace.Span) []Action {
	o := offers{ctx: ctx, snapshot: s, file: f}
	i, end := f.DeclarationsIn(selection)
	d, at := f.Syntax().Decls[i], source.Span(selection).Shift(-f.Syntax().Starts[i])
	isInside := end == i+1 && d.Heading() != nil && workspace.Touch(f.Span(i, d.Span()), selection)
	if isInside && len(d.Errors) == 0 {
		o.sign(i)
		o.expand(i, at)
	}
	if at.Len() > 0 {
		o.respell("the selection", selection)
	} else if isInside {
		o.respell("the declaration", f.Span(i, d.Span()))
	}
	return o.list
}

// sign offers to write the inferred type of the i-th declaration.
func (o *offers) sign(i int) {
	e := o.file.Entries()[i]
	def, ok := e.Decl.Form().(*syntax.Def)
	if !ok || def.Type != nil || !workspace.IsKnown(e.Declared[0].Entity.Type) {
		return
	}
	p := o.file.TypePrinter(i)
	if t := p.Print(e.Declared[0].Entity.Type); !p.Qualified && !strings.Contains(t, types.Ellipsis) {
		title := "Add the signature " + scope.Excerpt(o.file.Spelled(i, t), workspace.MaxPhrase)
		o.replace(title, i, source.Span{Start: def.Name.End, End: def.Name.End}, " : "+t)
	}
}

// expand offers to expand the innermost sugar around a span of the i-th
// declaration, and all of its sugar.
func (o *offers) expand(i int, at source.Span) {
	d := o.file.Syntax().Decls[i]
	offer := func(title string, n syntax.Node, deep bool) {
		last := n.Span().In(d.Text)
		for _, typed := range []bool{false, true} {
			text := rewrite.Expand(d, n, rewrite.NewSupply(d, o.file.IsASCII(i)), rewrite.Options{Deep: deep, TypedNumerals: typed})
			if text == last || o.replace(title, i, n.Span(), text) {
				return
			}
			last = text
		}
	}
	path := pathAt(d, at.Start)
	form, _ := scope.Inner(d.Form())
	for j, n := range slices.Backward(path) {
		if numeral, ok := n.(*syntax.Numeral); ok && inFormula(path[:j], numeral) || inDatum(form, n) {
			continue
		}
		if sugar := rewrite.Sugar(n); sugar != "" && n.Span().Covers(at) {
			offer("Expand this "+sugar, n, false)
			break
		}
	}
	const all = "Expand all sugar to the core calculus"
	switch form := d.Form().(type) {
	case *syntax.Def:
		offer(all, form.Body, true)
	case *syntax.Directive:
		offer(all, form.Subject, true)
	case *syntax.Abbreviation, *syntax.Assume, *syntax.Atoms, *syntax.Constants, *syntax.Equations, *syntax.Fail,
		*syntax.Import, *syntax.Lone, *syntax.Symbols, *syntax.Untyped:
	}
}

// respell offers to convert the symbols in part.
func (o *offers) respell(what string, part workspace.Span) {
	f := o.file
	first, end := f.DeclarationsIn(part)
	for _, to := range []Spelling{ASCII, Unicode} {
		var edits []workspace.Edit
		for i := first; i < end; i++ {
			whole := f.Extent(i, i+1)
			s := workspace.Span{Start: max(part.Start, whole.Start), End: min(part.End, whole.End)}
			if old, text := f.Syntax().Text[s.Start:s.End], respelled(f, s, to); text != old {
				edits = append(edits, trimmed(old, text, s.Start))
			}
		}
		o.offer(workspace.Fix{Title: "Convert " + what + " to " + [...]string{ASCII: "ASCII", Unicode: "Unicode"}[to], Edits: edits})
	}
}
