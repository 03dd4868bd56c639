import * as vscode from 'vscode';
import type { Server } from './server';
import { Table } from './shared/abbreviations/table';
import { Tracker, type Text } from './shared/abbreviations/tracker';
import { messageOf } from './shared/errors';
import { inBlock } from './shared/literate';
import { isLiterate, isSource } from './source';

/**
 * Replaces backslash abbreviations as they are typed.
 *
 * No key is intercepted: the rewriter watches the text, and edits it afterwards. VS Code refuses an edit if the text
 * has changed since it was worked out, so fast typing can delay a replacement but never misplace it.
 */
export class Abbreviations {
  private table?: Table;
  private readonly tracker = new Tracker();
  /** False between a change of the text and the news of where it left the cursors. */
  private cursorsKnown = true;
  private editing = false;
  private readonly underline = vscode.window.createTextEditorDecorationType({ textDecoration: 'underline' });
  private readonly listeners: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.listeners = vscode.Disposable.from(
      server.onDidChange(() => this.loadTable()),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('lvtau.customAbbreviations') && this.loadTable()),
      vscode.workspace.onDidChangeTextDocument((event) => this.textChanged(event)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor !== vscode.window.activeTextEditor) return;
        this.cursorsKnown = true;
        void this.rewrite();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.tracker.clear();
        for (const editor of vscode.window.visibleTextEditors) editor.setDecorations(this.underline, []);
      }),
    );
  }

  async toggle(): Promise<void> {
    const settings = vscode.workspace.getConfiguration('lvtau');
    const inWorkspace = settings.inspect('abbreviations')?.workspaceValue !== undefined;
    await settings.update('abbreviations', !enabled(), !inWorkspace);
    vscode.window.setStatusBarMessage(`Abbreviations are ${enabled() ? 'on' : 'off'}`, 10_000);
  }

  dispose(): void {
    this.listeners.dispose();
    this.underline.dispose();
  }

  private async loadTable(): Promise<void> {
    if (!this.server.running) return;
    // The server may not have read the new settings yet.
    const custom = vscode.workspace.getConfiguration('lvtau').get('customAbbreviations');
    try {
      this.table = new Table(await this.server.request('lvtau/abbreviations', { custom }));
      await this.rewrite();
    } catch (error) {
      this.server.log.warn(`No abbreviations: ${messageOf(error)}`);
    }
  }

  private textChanged({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const editor = vscode.window.activeTextEditor;
    if (!isSource(editor) || editor.document !== document || contentChanges.length === 0) return;
    const undoOrRedo = reason !== undefined;
    if (undoOrRedo || !enabled()) this.tracker.clear();
    else this.tracker.changed(contentChanges);
    this.cursorsKnown = false;
    void this.rewrite();
  }

  private async rewrite(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!isSource(editor) || !this.table || this.editing) return;
    const edits = this.review(editor, this.table);
    if (edits.length === 0) return;

    const { version } = editor.document;
    this.editing = true;
    try {
      await editor.edit((builder) => {
        for (const { range, newText } of edits) builder.replace(range, newText);
      });
    } catch (error) {
      this.server.log.warn(`An abbreviation was not replaced: ${messageOf(error)}`);
    }
    this.editing = false;
    // Either this edit or a keystroke has changed the text, unless it cannot be edited at all.
    if (editor.document.version === version) this.tracker.clear();
    await this.rewrite();
  }

  /** Underlines what may become an abbreviation, and returns the edits that are due. */
  private review(editor: vscode.TextEditor, table: Table): vscode.TextEdit[] {
    const { document } = editor;
    const cursors = this.cursorsKnown ? editor.selections.map(({ active }) => document.offsetAt(active)) : undefined;
    const { edits, underlined } = this.tracker.review(table, textOf(document), cursors);
    editor.setDecorations(this.underline, underlined.map(({ start, end }) => between(document, start, end)));
    return edits.map(({ start, end, symbol }) => new vscode.TextEdit(between(document, start, end), symbol));
  }
}

function between(document: vscode.TextDocument, start: number, end: number): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

function textOf(document: vscode.TextDocument): Text {
  return {
    slice: (start, end) => document.getText(between(document, start, end)),
    lineBefore(offset) {
      const { line, character } = document.positionAt(offset);
      return document.lineAt(line).text.slice(0, character);
    },
    isCode: (offset) => !isLiterate(document) || inBlock(Array.from({ length: document.positionAt(offset).line + 1 }, (_, i) => document.lineAt(i).text)),
  };
}

function enabled(): boolean {
  return vscode.workspace.getConfiguration('lvtau').get('abbreviations', true);
}
