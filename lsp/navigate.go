package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func definition(ctx context.Context, r *request, p *protocol.DefinitionParams) (any, error) {
	f, offset, err := r.openAt(ctx, p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	from, to := f.Definition(offset)
	locations, links := make([]protocol.Location, len(to)), make([]protocol.LocationLink, len(to))
	for i, target := range to {
		l := r.location(target.Location)
		locations[i] = l
		links[i] = protocol.LocationLink{
			OriginSelectionRange: new(f.rangeOf(from)), TargetURI: l.URI,
			TargetRange: r.fileOf(target.File).rangeOf(target.Whole), TargetSelectionRange: l.Range,
		}
	}
	if r.client.supports("textDocument.definition.linkSupport") {
		return links, nil
	}
	return locations, nil
}

func references(ctx context.Context, r *request, p *protocol.ReferenceParams) ([]protocol.Location, error) {
	f, offset, err := r.openOriginalAt(ctx, p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.References(ctx, f.File, offset, r.sources(ctx))
	var locations []protocol.Location
	for _, o := range found {
		if !o.Binds || p.Context.IncludeDeclaration {
			locations = append(locations, r.location(o.Location))
		}
	}
	return locations, err
}

func highlights(ctx context.Context, r *request, p *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	f, offset, err := r.openAt(ctx, p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	var all []protocol.DocumentHighlight
	for _, o := range f.Occurrences(offset) {
		kind := protocol.DocumentHighlightKindRead
		if o.Binds {
			kind = protocol.DocumentHighlightKindWrite
		}
		all = append(all, protocol.DocumentHighlight{Range: f.rangeOf(o.Span), Kind: kind})
	}
	return all, nil
}

func links(ctx context.Context, r *request, p *protocol.DocumentLinkParams) ([]protocol.DocumentLink, error) {
	f, err := r.open(ctx, p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var all []protocol.DocumentLink
	for _, m := range f.Imports() {
		if m.File != nil {
			all = append(all, protocol.DocumentLink{Range: f.rangeOf(m.Span), Target: &r.fileOf(m.File).uri})
		}
	}
	return all, nil
}
