package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

var symbolKinds = map[analysis.Class]protocol.SymbolKind{
	analysis.ClassVariable:   protocol.SymbolKindVariable,
	analysis.ClassDefinition: protocol.SymbolKindFunction,
	analysis.ClassCoVariable: protocol.SymbolKindProperty,
	analysis.ClassConstant:   protocol.SymbolKindConstant,
	analysis.ClassCoConstant: protocol.SymbolKindField,
	analysis.ClassPredicate:  protocol.SymbolKindClass,
	analysis.ClassIndividual: protocol.SymbolKindConstructor,
	analysis.ClassDirective:  protocol.SymbolKindMethod,
} // all from the first version of the protocol, which every client knows

func documentSymbols(ctx context.Context, r *request, p *protocol.DocumentSymbolParams) (any, error) {
	f, err := r.open(ctx, p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if r.client.supports("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport") {
		return f.symbolTree(f.Outline()), nil
	}
	return r.symbolList(f.Outline(), nil), nil
}

func workspaceSymbols(ctx context.Context, r *request, p *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	symbols, err := r.snapshot.Search(ctx, p.Query, r.sources(ctx)())
	return r.symbolList(symbols, nil), err
}

func (f *file) symbolTree(symbols []analysis.Symbol) []protocol.DocumentSymbol {
	tree := make([]protocol.DocumentSymbol, len(symbols))
	for i, s := range symbols {
		tree[i] = protocol.DocumentSymbol{
			Name: s.Name, Kind: symbolKinds[s.Class], Range: f.rangeOf(s.Span), SelectionRange: f.rangeOf(s.NameSpan),
		}
		if s.Type != "" {
			tree[i].Detail = &s.Type
		}
		if s.Children != nil {
			tree[i].Children = f.symbolTree(s.Children)
		}
	}
	return tree
}

func (r *request) symbolList(symbols []analysis.Symbol, container *string) []protocol.SymbolInformation {
	list := slices.Grow([]protocol.SymbolInformation{}, len(symbols))
	for _, s := range symbols {
		s.Span.Start = s.NameSpan.Start // a client jumps there, and has no other range for the name
		base := protocol.BaseSymbolInformation{Name: s.Name, Kind: symbolKinds[s.Class], ContainerName: container}
		list = append(list, protocol.SymbolInformation{BaseSymbolInformation: base, Location: r.location(s.Location)})
		list = append(list, r.symbolList(s.Children, &s.Name)...)
	}
	return list
}
