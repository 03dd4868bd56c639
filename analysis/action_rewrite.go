package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/rewrite"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// Rewrites returns the actions that say what is at selection in another way.
func (s *Snapshot) Rewrites(ctx context.Context, f *File, selection Span) []Action {
	o := offers{ctx: ctx, snapshot: s, file: f}
	i, end := f.declarationsIn(selection)
	d, at := f.syntax.Decls[i], source.Span(selection).Shift(-f.syntax.Starts[i])
	isInside := end == i+1 && d.Form != nil && touch(f.span(i, d.Form.Span()), selection)
	if isInside && len(d.Errors) == 0 {
		o.sign(i)
		o.expand(i, at)
	}
	if at.Len() > 0 {
		o.respell("the selection", selection)
	} else if isInside {
		o.respell("the declaration", f.span(i, d.Form.Span()))
	}
	return o.list
}

// sign offers to write the inferred type of the i-th declaration.
func (o *offers) sign(i int) {
	e := o.file.entries[i]
	def, ok := e.decl.Form.(*syntax.Def)
	if !ok || def.Type != nil || !isKnown(e.declared[0].Entity.Type) {
		return
	}
	if t := e.declared[0].Entity.Type.String(); !strings.Contains(t, types.Ellipsis) {
		title := "Add the signature " + scope.Excerpt(o.file.spelled(i, t), maxPhrase)
		o.replace(title, i, source.Span{Start: def.Name.End, End: def.Name.End}, " : "+t)
	}
}

// expand offers to expand the innermost sugar around a span of the i-th
// declaration, and all of its sugar.
func (o *offers) expand(i int, at source.Span) {
	d := o.file.syntax.Decls[i]
	offer := func(title string, n syntax.Node, deep bool) {
		last := n.Span().In(d.Text)
		for _, typed := range []bool{false, true} {
			text := rewrite.Expand(d, n, rewrite.NewSupply(d, o.file.isASCII(i)), rewrite.Options{Deep: deep, TypedNumerals: typed})
			if text == last || o.replace(title, i, n.Span(), text) {
				return
			}
			last = text
		}
	}
	path := pathAt(d, at.Start)
	for j, n := range slices.Backward(path) {
		if numeral, ok := n.(*syntax.Numeral); ok && inFormula(path[:j], numeral) {
			continue
		}
		if sugar := rewrite.Sugar(n); sugar != "" && n.Span().Covers(at) {
			offer("Expand this "+sugar, n, false)
			break
		}
	}
	const all = "Expand all sugar to the core calculus"
	switch form := d.Form.(type) {
	case *syntax.Def:
		offer(all, form.Body, true)
	case *syntax.Directive:
		offer(all, form.Subject, true)
	}
}

// respell offers to convert the symbols in part.
func (o *offers) respell(what string, part Span) {
	f := o.file
	first, end := f.declarationsIn(part)
	for _, to := range []Spelling{ASCII, Unicode} {
		var edits []Edit
		for i := first; i < end; i++ {
			whole := f.extent(i, i+1)
			s := Span{max(part.Start, whole.Start), min(part.End, whole.End)}
			if old, text := f.Text()[s.Start:s.End], f.respelled(s, to); text != old {
				edits = append(edits, trimmed(old, text, s.Start))
			}
		}
		o.offer(Fix{"Convert " + what + " to " + [...]string{ASCII: "ASCII", Unicode: "Unicode"}[to], edits})
	}
}
