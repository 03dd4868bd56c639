import type * as lsp from 'vscode-languageserver-protocol';
import type { PanelRequests } from '../extension';

/** The parameters and the reply of each request that the playground makes itself. */
export interface Requests extends PanelRequests {
  'lvtau/module': [{ name: string }, { uri: string; text: string }];
  'textDocument/codeAction': [lsp.CodeActionParams, lsp.CodeAction[]];
  'textDocument/codeLens': [lsp.CodeLensParams, lsp.CodeLens[]];
  'textDocument/definition': [lsp.DefinitionParams, lsp.Location[] | lsp.Location | null];
  'textDocument/inlayHint': [lsp.InlayHintParams, { position: lsp.Position; label: string; tooltip?: string; kind?: number }[]];
  'textDocument/prepareRename': [lsp.PrepareRenameParams, { placeholder: string } | null];
  'textDocument/rename': [lsp.RenameParams, lsp.WorkspaceEdit];
  'textDocument/semanticTokens/range': [lsp.SemanticTokensRangeParams, lsp.SemanticTokens];
}

/** What the playground can do, beyond what CodeMirror's client declares. */
export const capabilities = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    publishDiagnostics: { versionSupport: true },
    rename: { prepareSupport: true },
  },
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    semanticTokens: { refreshSupport: true },
  },
} satisfies lsp.ClientCapabilities;
