import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { Models, Problem } from '../messages';
import { messageOf } from '../../notify';
import type { Server } from '../../server';
import { cursorOf, Highlight, isSource } from '../../source';
import { Panel } from './panel';

/** The sequent at the cursor, and the holes of its file. */
export class SequentPanel extends Panel<'sequent'> {
  protected readonly kind = 'sequent';
  protected readonly title = 'Sequent';
  private readonly highlight = new Highlight('editor.hoverHighlightBackground');
  /** The last one to have had the focus, which the panel itself may have taken since. */
  private editor?: vscode.TextEditor;
  private asking = false;
  private outdated = false;

  constructor(server: Server) {
    super(server);
    const refresh = () => this.refresh();
    this.disposables.push(
      this.highlight,
      server.onDidChange(refresh),
      vscode.languages.onDidChangeDiagnostics(refresh),
      vscode.workspace.onDidCloseTextDocument(refresh),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'lvtau' && refresh()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor === this.editor && refresh()),
      vscode.window.onDidChangeActiveTextEditor(() => this.followFocus()),
      vscode.workspace.onDidOpenTextDocument(() => this.followFocus()), // also fires when a file's language is changed
    );
    this.followFocus();
  }

  toggle(): void {
    if (this.visible) this.close();
    else this.show({ focus: false });
  }

  protected override visibilityChanged(): void {
    void this.refresh();
  }

  private followFocus(): void {
    const editor = vscode.window.activeTextEditor;
    if (!isSource(editor)) return;
    const first = !this.editor;
    this.editor = editor;
    if (first && vscode.workspace.getConfiguration('lvtau').get('sequent.autoOpen')) this.show({ focus: false });
    void this.refresh();
  }

  /** Asks one question at a time, and once more if anything happened meanwhile. */
  private async refresh(): Promise<void> {
    this.outdated = true;
    if (this.asking) return;
    this.asking = true;
    while (this.outdated) {
      this.outdated = false;
      const model = this.visible ? await this.ask() : undefined;
      const at = model?.at;
      this.highlight.set(at?.sequent ? { uri: at.uri, range: at.sequent.range } : undefined);
      // Drawing the same again would lose the user's selection.
      if (model && !isDeepStrictEqual(model, this.model)) this.draw(model);
    }
    this.asking = false;
  }

  private async ask(): Promise<Models['sequent']> {
    const { editor } = this;
    if (!isSource(editor) || editor.document.isClosed) return { notice: 'Put the cursor in an lvtau file to see its sequents.' };
    const { uri, position } = cursorOf(editor);
    try {
      const { sequent, holes } = await this.server.request('lvtau/sequent', { textDocument: { uri }, position });
      const place = `${posix.basename(editor.document.uri.path)}:${position.line + 1}:${position.character + 1}`;
      return { at: { uri, place, sequent, holes, problems: problemsOn(editor.document, position.line) } };
    } catch (error) {
      return { notice: messageOf(error) };
    }
  }
}

function problemsOn(document: vscode.TextDocument, line: number): Problem[] {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ range, code }) => range.start.line <= line && line <= range.end.line && (typeof code === 'object' ? code.value : code) !== 'hole')
    .map(({ severity, message }) => ({ severity: vscode.DiagnosticSeverity[severity].toLowerCase(), message }));
}
