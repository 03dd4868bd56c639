package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// partParams name a document, or a range of it.
type partParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        *protocol.Range                 `json:"range"`
}

func (r *request) openPart(ctx context.Context, p *partParams) (*file, analysis.Span, error) {
	switch f, err := r.open(ctx, p.TextDocument.URI); {
	case err != nil:
		return nil, analysis.Span{}, err
	case p.Range == nil:
		return f, analysis.Span{End: len(f.text)}, nil
	default:
		return f, f.span(*p.Range), nil
	}
}

// formatting ignores the client's options, since there is one style.
func formatting(ctx context.Context, r *request, p *partParams) ([]protocol.TextEdit, error) {
	f, part, err := r.openPart(ctx, p)
	if err != nil {
		return nil, err
	}
	return f.textEdits(f.FormatEdits(part)), nil
}
