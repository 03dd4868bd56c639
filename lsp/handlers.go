package lsp

import (
	"go.lsp.dev/protocol"
)

// A feature is a file of its own, a line in this table and one in capabilities.
var requests = map[string]requestHandler{
	protocol.MethodTextDocumentHover:       answer(hover),
	protocol.MethodTextDocumentCodeLens:    answer(codeLenses),
	protocol.MethodTextDocumentCodeAction:  answer(codeActions),
	protocol.MethodTextDocumentInlayHint:   answer(inlayHints),
	protocol.MethodWorkspaceExecuteCommand: answer(executeCommand),

	protocol.MethodTextDocumentDefinition:          answer(definition),
	protocol.MethodTextDocumentReferences:          answer(references),
	protocol.MethodTextDocumentDocumentHighlight:   answer(highlights),
	protocol.MethodTextDocumentDocumentLink:        answer(links),
	protocol.MethodTextDocumentDocumentSymbol:      answer(documentSymbols),
	protocol.MethodWorkspaceSymbol:                 answer(workspaceSymbols),
	protocol.MethodTextDocumentFoldingRange:        answer(foldingRanges),
	protocol.MethodTextDocumentSelectionRange:      answer(selectionRanges),
	protocol.MethodTextDocumentPrepareRename:       answer(prepareRename),
	protocol.MethodTextDocumentRename:              answer(rename),
	protocol.MethodWorkspaceWillRenameFiles:        answer(willRenameFiles),
	protocol.MethodTextDocumentCompletion:          answer(completion),
	protocol.MethodTextDocumentSemanticTokensFull:  answer(semanticTokens),
	protocol.MethodTextDocumentSemanticTokensRange: answer(semanticTokens),
	protocol.MethodTextDocumentFormatting:          answer(formatting),
	protocol.MethodTextDocumentRangeFormatting:     answer(formatting),

	"lvtau/sequent":       answer(sequentAt),
	"lvtau/holeActions":   answer(holeActions),
	"lvtau/step":          answer(step),
	"lvtau/history":       answer(stepHistory),
	"lvtau/render":        answer(render),
	"lvtau/module":        answer(standardModule),
	"lvtau/abbreviations": answer(abbreviations),
}

var notifications = map[string]notificationHandler{
	protocol.MethodInitialized:                        accept((*server).initialized),
	protocol.MethodTextDocumentDidOpen:                accept((*server).didOpen),
	protocol.MethodTextDocumentDidChange:              accept((*server).didChange),
	protocol.MethodTextDocumentDidSave:                accept((*server).didSave),
	protocol.MethodTextDocumentDidClose:               accept((*server).didClose),
	protocol.MethodWorkspaceDidChangeConfiguration:    accept((*server).didChangeConfiguration),
	protocol.MethodWorkspaceDidChangeWatchedFiles:     accept((*server).didChangeWatchedFiles),
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: accept((*server).didChangeFolders),
	protocol.MethodWindowWorkDoneProgressCancel:       accept((*server).cancelProgress),
}

func capabilities(c *client) protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	return protocol.ServerCapabilities{
		PositionEncoding: c.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      yes,
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			FileOperations:   fileOperations,
		},

		DefinitionProvider:              yes,
		ReferencesProvider:              yes,
		DocumentHighlightProvider:       yes,
		DocumentLinkProvider:            &protocol.DocumentLinkOptions{},
		DocumentSymbolProvider:          yes,
		WorkspaceSymbolProvider:         yes,
		FoldingRangeProvider:            yes,
		SelectionRangeProvider:          yes,
		RenameProvider:                  renameProvider(c),
		CompletionProvider:              &protocol.CompletionOptions{TriggerCharacters: completionTriggers},
		SemanticTokensProvider:          &protocol.SemanticTokensOptions{Legend: tokenLegend, Full: yes, Range: yes},
		DocumentFormattingProvider:      yes,
		DocumentRangeFormattingProvider: yes,

		HoverProvider:      yes,
		CodeLensProvider:   &protocol.CodeLensOptions{},
		CodeActionProvider: codeActionProvider(c),
		InlayHintProvider:  yes,
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{
			Commands:                commandIDs(),
			WorkDoneProgressOptions: protocol.WorkDoneProgressOptions{WorkDoneProgress: new(c.supports("window.workDoneProgress"))},
		},
	}
}
