package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

func renameProvider(c *client) protocol.RenameProvider {
	if c.supports("textDocument.rename.prepareSupport") {
		return &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return protocol.Boolean(true)
}

func prepareRename(ctx context.Context, r *request, p *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	f, offset, err := r.openOriginalAt(ctx, p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	name, err := f.Renamable(offset)
	if errors.Is(err, analysis.ErrNoName) {
		return nil, nil
	}
	return &protocol.PrepareRenamePlaceholder{Range: f.rangeOf(name), Placeholder: f.text[name.Start:name.End]}, err
}

func rename(ctx context.Context, r *request, p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	r = r.withFreshDisk()
	f, offset, err := r.openOriginalAt(ctx, p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	changes, err := r.snapshot.Rename(ctx, f.File, offset, r.settings.CustomAbbreviations.expand(p.NewName), r.sources(ctx))
	return r.changes(changes), err
}
