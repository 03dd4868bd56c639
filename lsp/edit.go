package lsp

import (
	"context"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/lvtau/lvtau/analysis"
)

type fileEdits struct {
	file  *file
	edits []analysis.Edit
}

func (f *file) textEdits(edits []analysis.Edit) []protocol.TextEdit {
	out := make([]protocol.TextEdit, len(edits))
	for i, e := range edits {
		out[i] = protocol.TextEdit{Range: f.rangeOf(e.Span), NewText: e.Text}
	}
	return out
}

// workspaceEdit names each document's version if the client can check it.
func (r *request) workspaceEdit(files ...fileEdits) *protocol.WorkspaceEdit {
	if !r.client.supports("workspace.workspaceEdit.documentChanges") {
		changes := map[uri.URI][]protocol.TextEdit{}
		for _, f := range files {
			changes[f.file.uri] = f.file.textEdits(f.edits)
		}
		return &protocol.WorkspaceEdit{Changes: changes}
	}
	var changes []protocol.DocumentChange
	for _, f := range files {
		change := new(protocol.TextDocumentEdit)
		change.TextDocument.URI = f.file.uri
		if d := f.file.document; d != nil {
			change.TextDocument.Version = &d.version
		}
		for _, e := range f.file.textEdits(f.edits) {
			change.Edits = append(change.Edits, &e)
		}
		changes = append(changes, change)
	}
	return &protocol.WorkspaceEdit{DocumentChanges: changes}
}

// commandApply carries an edit to a client whose code actions cannot.
const commandApply = "lvtau.applyEdit"

// applyEdit hands the edit back undecoded, so that its URIs keep their spelling.
func applyEdit(ctx context.Context, r *request, p *protocol.ExecuteCommandParams) (any, error) {
	if _, err := decode[protocol.WorkspaceEdit](p.Arguments[0]); err != nil {
		return nil, err
	}
	params := map[string]protocol.LSPAny{"edit": p.Arguments[0]}
	return nil, r.server.call(ctx, protocol.MethodWorkspaceApplyEdit, params, nil)
}
