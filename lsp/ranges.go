package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// foldingRanges sends whole lines, which every client can fold.
func foldingRanges(ctx context.Context, r *request, p *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	f, err := r.open(ctx, p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var ranges []protocol.FoldingRange
	for _, fold := range f.Folds() {
		lines := f.rangeOf(fold.Span)
		ranges = append(ranges, protocol.FoldingRange{
			StartLine: lines.Start.Line, EndLine: lines.End.Line, Kind: protocol.FoldingRangeKind(fold.Kind),
		})
	}
	if limit, _ := r.client.capability("textDocument.foldingRange.rangeLimit").(float64); 0 < limit && limit < float64(len(ranges)) {
		ranges = ranges[:int(limit)]
	}
	return ranges, nil
}

func selectionRanges(ctx context.Context, r *request, p *protocol.SelectionRangeParams) ([]*protocol.SelectionRange, error) {
	f, err := r.open(ctx, p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	chains := make([]*protocol.SelectionRange, len(p.Positions))
	for i, position := range p.Positions {
		offset := f.offset(position)
		spans := f.Enclosing(offset)
		if spans == nil { // each position must have an answer
			spans = []analysis.Span{{Start: offset, End: offset}}
		}
		for _, s := range slices.Backward(spans) {
			chains[i] = &protocol.SelectionRange{Range: f.rangeOf(s), Parent: chains[i]}
		}
	}
	return chains, nil
}
