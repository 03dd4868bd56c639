package lsp

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// maxFullyLensed is how many of a file's directives get all their lenses, since
// they are sent whole after each edit. The rest get the first, and keep their actions.
const maxFullyLensed = 10_000

// maxLensedDefinitions is how many of a file's definitions get a lens. The rest keep their action.
const maxLensedDefinitions = 1000

func codeLenses(ctx context.Context, r *request, p *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	f, err := r.open(ctx, p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var out []protocol.CodeLens
	for n, d := range f.directives() {
		offered := []*lens{runLens}
		if n < maxFullyLensed {
			offered = f.lensesOf(d)
		}
		arguments := []protocol.LSPAny{raw(f.targetOf(d.Span))}
		for i, l := range offered {
			// Each starts further into the verb, since Neovim orders lenses by column alone.
			place := analysis.Span{Start: d.Span.Start + i, End: d.Span.Start + len(d.Verb.String())}
			out = append(out, protocol.CodeLens{
				Range:   f.rangeOf(place),
				Command: protocol.Command{Title: l.title, Command: l.command, Arguments: arguments},
			})
		}
	}
	out = append(out, f.definitionLenses()...)
	slices.SortStableFunc(out, func(a, b protocol.CodeLens) int { return cmp.Compare(a.Range.Start.Line, b.Range.Start.Line) })
	return out, nil
}

func (f *file) definitionLenses() (lenses []protocol.CodeLens) {
	const keyword = "def"
	for _, span := range f.Declarations() {
		if len(lenses) < maxLensedDefinitions && strings.HasPrefix(f.source(span), keyword) && f.Derivable(span.Start) {
			lenses = append(lenses, protocol.CodeLens{
				Range:   f.rangeOf(analysis.Span{Start: span.Start, End: span.Start + len(keyword)}),
				Command: protocol.Command{Title: deriveLens.title, Command: deriveLens.command, Arguments: []protocol.LSPAny{raw(f.targetOf(span))}},
			})
		}
	}
	return lenses
}

func (f *file) lensesOf(d analysis.Directive) []*lens {
	offered := []*lens{runLens}
	if analysis.CanTrace(d.Verb) {
		offered = append(offered, traceLens)
	}
	if analysis.CanCompare(d.Verb) {
		offered = append(offered, compareLens)
	}
	if f.Derivable(d.Span.Start) {
		offered = append(offered, deriveLens)
	}
	return offered
}

// lensActions offers the lenses of the declaration at the cursor.
func lensActions(_ context.Context, _ *request, f *file, selection analysis.Span) []protocol.CodeAction {
	span, ok := f.declarationAt(selection.Start)
	if !ok {
		return nil
	}
	var offered []*lens
	if d, ok := f.directive(span); ok && f.Runnable(d) {
		offered = f.lensesOf(d)
	} else if !ok && f.Derivable(span.Start) {
		offered = []*lens{deriveLens}
	}
	var actions []protocol.CodeAction
	for _, l := range offered {
		actions = append(actions, protocol.CodeAction{
			Title:   l.action,
			Command: protocol.Command{Title: l.title, Command: l.command, Arguments: []protocol.LSPAny{raw(f.targetOf(span))}},
		})
	}
	return actions
}
