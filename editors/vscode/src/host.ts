import { posix } from 'node:path';
import * as vscode from 'vscode';
import { plain } from './notify';
import type { Server } from './server';
import type { Cursor, Host, Surface } from './shared/host';
import type { Kind, Problem } from './shared/messages';
import type { Location, Requests, TextEdit } from './shared/protocol';
import { cursorOf, isSource, openUntitled, rangeOf, reveal } from './source';
import { Webview } from './surface';

/** VS Code, as the panels see it. */
export class Editor implements Host {
  readonly webviews: { [K in Kind]: Webview<K> };
  /** The last one to have had the focus, which a panel may have taken since. */
  private editor?: vscode.TextEditor;

  constructor(
    private readonly server: Server,
    memory: vscode.Memento,
  ) {
    this.webviews = {
      sequent: new Webview('sequent', memory),
      stepper: new Webview('stepper', memory),
      derivation: new Webview('derivation', memory),
      comparison: new Webview('comparison', memory),
    };
  }

  request<M extends keyof Requests>(method: M, params: Requests[M][0], signal?: AbortSignal): Promise<Requests[M][1]> {
    return this.server.request(method, params, signal);
  }

  cursor(): Cursor | undefined {
    const candidates = [vscode.window.activeTextEditor, this.editor, ...vscode.window.visibleTextEditors];
    const editor = (this.editor = candidates.find((e) => isSource(e) && !e.document.isClosed));
    if (!editor) return undefined;
    const { uri, position } = cursorOf(editor);
    return { uri, position, name: posix.basename(editor.document.uri.path), problems: problemsOn(editor.document, position.line) };
  }

  surface<K extends Kind>(kind: K): Surface<K> {
    return this.webviews[kind];
  }

  reveal(location: Location): Promise<void> {
    return reveal(location);
  }

  async edit(uri: string, version: number, edits: TextEdit[]): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    if (document.version !== version) throw new Error('The program has changed since that was offered. Try again.');
    const edit = new vscode.WorkspaceEdit();
    for (const { range, newText } of edits) edit.replace(document.uri, rangeOf(range), newText);
    if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${posix.basename(document.uri.path)} could not be edited.`);
  }

  async copy(text: string): Promise<void> {
    await vscode.env.clipboard.writeText(text);
    vscode.window.setStatusBarMessage('Copied', 3000);
  }

  /** Opens a new document, for the user to save or copy from. */
  openLaTeX(content: string): Promise<void> {
    return openUntitled('latex', content);
  }

  report(message: string): void {
    void vscode.window.showErrorMessage(plain(message));
  }
}

function problemsOn(document: vscode.TextDocument, line: number): Problem[] {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ range, code }) => range.start.line <= line && line <= range.end.line && (typeof code === 'object' ? code.value : code) !== 'hole')
    .map(({ severity, message }) => ({ severity: vscode.DiagnosticSeverity[severity].toLowerCase(), message }));
}
