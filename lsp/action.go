package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// An actionSource offers code actions of one kind for a selection.
type actionSource struct {
	kind  protocol.CodeActionKind
	offer func(ctx context.Context, r *request, f *file, selection analysis.Span) []protocol.CodeAction
}

// kindCommand marks the lenses among the code actions, for editors that have no lenses.
const kindCommand protocol.CodeActionKind = "lvtau.command"

var actionSources = []actionSource{
	{protocol.CodeActionKindQuickFix, quickFixes},
	{protocol.CodeActionKindQuickFix, proofActions},
	{protocol.CodeActionKindRefactorRewrite, rewrites},
	{protocol.CodeActionKindRefactor, interpretationActions},
	{kindCommand, lensActions},
}

const actionLiterals = "textDocument.codeAction.codeActionLiteralSupport"

func codeActionProvider(c *client) protocol.CodeActionProvider {
	if !c.supports(actionLiterals) {
		return protocol.Boolean(true)
	}
	var kinds []protocol.CodeActionKind
	for _, source := range actionSources {
		kinds = append(kinds, source.kind)
	}
	slices.Sort(kinds)
	return &protocol.CodeActionOptions{CodeActionKinds: slices.Compact(kinds)}
}

func codeActions(ctx context.Context, r *request, p *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	f, err := r.open(ctx, p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var actions []protocol.CommandOrCodeAction
	for _, source := range actionSources {
		if !wanted(source.kind, p.Context.Only) {
			continue
		}
		for _, action := range source.offer(ctx, r, f, f.span(p.Range)) {
			action.Kind = &source.kind
			actions = append(actions, r.client.adapt(action))
		}
	}
	return actions, nil
}

// wanted treats kinds as a hierarchy: "refactor" covers "refactor.rewrite".
func wanted(kind protocol.CodeActionKind, only []protocol.CodeActionKind) bool {
	return len(only) == 0 || slices.ContainsFunc(only, func(parent protocol.CodeActionKind) bool {
		return parent == "" || strings.HasPrefix(string(kind)+".", string(parent)+".")
	})
}

// adapt turns an action into a command for a client that knows only those. If
// it does not claim to apply a command's edit either, a literal is the only way left.
func (c *client) adapt(action protocol.CodeAction) protocol.CommandOrCodeAction {
	switch {
	case c.supports(actionLiterals), action.Edit != nil && !c.supports("workspace.applyEdit"):
		if !c.supports("textDocument.codeAction.isPreferredSupport") {
			action.IsPreferred = nil
		}
		return &action
	case action.Edit != nil:
		return &protocol.Command{Title: action.Title, Command: commandApply, Arguments: []protocol.LSPAny{raw(action.Edit)}}
	default:
		action.Command.Title = action.Title
		return &action.Command
	}
}

// quickFixes offers the cures of the diagnostics at the selection.
func quickFixes(ctx context.Context, r *request, f *file, selection analysis.Span) []protocol.CodeAction {
	tests := slices.DeleteFunc(f.directivesIn(selection), func(d analysis.Directive) bool { return !isTest(d) })
	for _, d := range tests {
		r.result(ctx, f, d)
	}
	return r.editActions(f, r.snapshot.Cures(ctx, f.File, selection, r.failures(f, tests)...))
}

func rewrites(ctx context.Context, r *request, f *file, selection analysis.Span) []protocol.CodeAction {
	return r.editActions(f, r.snapshot.Rewrites(ctx, f.File, selection))
}

func (r *request) editActions(f *file, offered []analysis.Action) []protocol.CodeAction {
	actions := make([]protocol.CodeAction, len(offered))
	for i, a := range offered {
		actions[i] = protocol.CodeAction{Title: a.Title, Edit: r.workspaceEdit(fileEdits{f, a.Edits})}
		if a.Cures != nil {
			actions[i].Diagnostics = []protocol.Diagnostic{r.diagnostic(f, *a.Cures)}
		}
		if a.Preferred {
			actions[i].IsPreferred = new(true)
		}
	}
	return actions
}
