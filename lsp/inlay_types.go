package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

const typeHintWidth = 40

func typeHints(ctx context.Context, r *request, f *file, part analysis.Span) []protocol.InlayHint {
	if !r.settings.Hints.Types {
		return nil
	}
	var hints []protocol.InlayHint
	for _, t := range f.InferredTypes(ctx, part) {
		if t.Local && !r.settings.Hints.Binders {
			continue
		}
		short := oneLine(t.Type, typeHintWidth)
		hint := protocol.InlayHint{Position: f.position(t.Name.End), Label: protocol.String(": " + short), Kind: protocol.InlayHintKindType}
		if short != t.Type {
			hint.Tooltip = protocol.String(t.Type)
		}
		hints = append(hints, hint)
	}
	return hints
}
