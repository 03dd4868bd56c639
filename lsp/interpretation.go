package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// interpretationActions offers to write out the realizers of the type at the selection.
func interpretationActions(_ context.Context, r *request, f *file, selection analysis.Span) []protocol.CodeAction {
	edit, ok := f.Interpretation(selection)
	if !ok {
		return nil
	}
	return []protocol.CodeAction{{
		Title: "Unfold the realizability interpretation of this type",
		Edit:  r.workspaceEdit(fileEdits{f, []analysis.Edit{edit}}),
	}}
}
