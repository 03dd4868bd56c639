package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// tokenLegend has a type for each class of name, in their order. They are the
// standard types that ordinary themes colour most differently.
var tokenLegend = protocol.SemanticTokensLegend{
	TokenTypes: []string{
		analysis.ClassVariable:       "variable",
		analysis.ClassDefinition:     "function",
		analysis.ClassCoVariable:     "macro",
		analysis.ClassConstant:       "enumMember",
		analysis.ClassCoConstant:     "regexp",
		analysis.ClassPredicate:      "type",
		analysis.ClassBoundPredicate: "typeParameter",
		analysis.ClassIndividual:     "number",
	},
	TokenModifiers: []string{"declaration", "defaultLibrary"},
}

const (
	modifierDeclaration = 1 << iota
	modifierDefaultLibrary
)

func semanticTokens(ctx context.Context, r *request, p *partParams) (*protocol.SemanticTokens, error) {
	f, part, err := r.openPart(ctx, p)
	if err != nil {
		return nil, err
	}
	words := f.Words(ctx, part)
	data := make([]uint32, 0, 5*len(words))
	var last protocol.Position
	for _, w := range words {
		var modifiers uint32
		if w.Binds {
			modifiers |= modifierDeclaration
		}
		if w.Standard {
			modifiers |= modifierDefaultLibrary
		}
		start := f.position(w.Span.Start)
		if start.Line != last.Line {
			last.Character = 0
		}
		length := uint32(f.width(w.Span.Start, w.Span.End))
		data = append(data, start.Line-last.Line, start.Character-last.Character, length, uint32(w.Class), modifiers)
		last = start
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
