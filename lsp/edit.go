package lsp

import (
	"errors"
	"time"

	"go.lsp.dev/jsonrpc2"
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

func (r *request) changes(changes []analysis.Change) *protocol.WorkspaceEdit {
	files := make([]fileEdits, len(changes))
	for i, c := range changes {
		files[i] = fileEdits{r.fileOf(c.File), c.Edits}
	}
	return r.workspaceEdit(files...)
}

// commandApply carries an edit to a client whose code actions cannot.
const commandApply = "lvtau.applyEdit"

// applyEdit hands the edit back undecoded, so that its URIs keep their spelling.
func applyEdit(r *request, p *protocol.ExecuteCommandParams) (any, error) {
	if _, err := decode[protocol.WorkspaceEdit](p.Arguments[0]); err != nil {
		return nil, err
	}
	r.server.apply(p.Arguments[0])
	return nil, nil
}

// applyWait is how long a command's reply waits for its edit to be applied. Some
// clients do nothing else until they have the reply.
const applyWait = time.Second

// apply has the client make an edit, and tells the user if it will not.
func (s *server) apply(edit protocol.LSPAny) {
	answered := make(chan struct{})
	s.spawn(func() {
		defer close(answered)
		var result *protocol.ApplyWorkspaceEditResult
		err := s.call(s.life, protocol.MethodWorkspaceApplyEdit, map[string]protocol.LSPAny{"edit": edit}, &result)
		var refusal *jsonrpc2.Error
		if errors.As(err, &refusal) || err == nil && result != nil && !result.Applied {
			s.tell(protocol.MessageTypeWarning, "The editor did not apply the edit.")
		}
	})
	within(applyWait, func() { <-answered })
}
