package lsp

import (
	"cmp"
	"context"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// hintSources each give the hints of one sort for a part of a file.
var hintSources = []func(ctx context.Context, r *request, f *file, part analysis.Span) []protocol.InlayHint{
	typeHints,
	resultHints,
}

func inlayHints(ctx context.Context, r *request, p *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	f, err := r.open(ctx, p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var hints []protocol.InlayHint
	for _, source := range hintSources {
		hints = append(hints, source(ctx, r, f, f.span(p.Range))...)
	}
	slices.SortStableFunc(hints, func(a, b protocol.InlayHint) int {
		return cmp.Or(cmp.Compare(a.Position.Line, b.Position.Line), cmp.Compare(a.Position.Character, b.Position.Character))
	})
	return hints, nil
}

const (
	hintWidth = 60
	// hintWait is how long a client that can be told to ask again waits for
	// results. Any other waits for all of them, or until its document changes.
	hintWait = 100 * time.Millisecond
)

func resultHints(ctx context.Context, r *request, f *file, part analysis.Span) []protocol.InlayHint {
	if !r.settings.Hints.Results || f.document == nil {
		return nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if r.client.refreshes("inlayHint") {
		defer time.AfterFunc(hintWait, cancel).Stop()
	}
	r.server.spawn(func() {
		r.server.follow(ctx, func(v *view) {
			if now := v.documents[f.document.path]; now == nil || now.text != f.text {
				cancel()
			}
		})
	})
	_ = r.awaitDiagnostics(ctx) // results that are known are given in any case

	var hints []protocol.InlayHint
	for _, d := range f.directivesIn(part) {
		if part.End < d.Span.End { // a hint stands at the end
			continue
		}
		if result, ok := r.result(ctx, f, d); ok {
			hints = append(hints, protocol.InlayHint{
				Position:    f.position(d.Span.End),
				Label:       protocol.String(oneLine(headline(result), hintWidth)),
				Tooltip:     protocol.String(describe(result, "hints.maxSteps")),
				PaddingLeft: new(true),
			})
		}
	}
	return hints
}
