import * as vscode from 'vscode';
import { messageOf } from './notify';
import type { Server } from './server';
import { isSource } from './source';
import { follow, type Pending } from './shared/abbreviations/pending';
import { Table } from './shared/abbreviations/table';

/**
 * Replaces backslash abbreviations as they are typed.
 *
 * No key is intercepted: the rewriter watches the text, and edits it afterwards. VS Code refuses an edit if the text
 * has changed since it was worked out, so fast typing can delay a replacement but never misplace it.
 */
export class Abbreviations {
  private table?: Table;
  private pending: Pending[] = [];
  /** False between a change of the text and the news of where it left the cursors. */
  private cursorsKnown = true;
  private editing = false;
  private readonly underline = vscode.window.createTextEditorDecorationType({ textDecoration: 'underline' });
  private readonly listeners: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.listeners = vscode.Disposable.from(
      server.onDidChange(() => this.loadTable()),
      vscode.workspace.onDidChangeTextDocument((event) => this.textChanged(event)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor !== vscode.window.activeTextEditor) return;
        this.cursorsKnown = true;
        void this.rewrite();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.pending = [];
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
    try {
      this.table = new Table(await this.server.request('lvtau/abbreviations', {}));
      await this.rewrite();
    } catch (error) {
      this.server.log.warn(`No abbreviations: ${messageOf(error)}`);
    }
  }

  private textChanged({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const editor = vscode.window.activeTextEditor;
    if (!isSource(editor) || editor.document !== document || contentChanges.length === 0) return;
    const undoOrRedo = reason !== undefined;
    this.pending = undoOrRedo || !enabled() ? [] : contentChanges.reduce(follow, this.pending);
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
    if (editor.document.version === version) this.pending = [];
    await this.rewrite();
  }

  /** Drops what is no abbreviation, underlines what may become one, and returns the edits that are due. */
  private review(editor: vscode.TextEditor, table: Table): vscode.TextEdit[] {
    const { document } = editor;
    const between = (start: number, end: number) => new vscode.Range(document.positionAt(start), document.positionAt(end));
    const cursors = editor.selections.map(({ active }) => document.offsetAt(active));
    const edits: vscode.TextEdit[] = [];
    const underlined: vscode.Range[] = [];

    this.pending = this.pending.filter(({ start, end }) => {
      const range = between(start, end);
      const before = document.lineAt(range.start).text.slice(0, range.start.character);
      const typed = document.getText(range).slice(1);
      const reading = table.read(before, typed, this.cursorsKnown && !cursors.some((at) => start < at && at <= end));
      if (typeof reading === 'object') edits.push(new vscode.TextEdit(between(start, start + reading.length), reading.symbol));
      if (reading === 'wait' && table.begins(typed)) underlined.push(range);
      return reading !== 'leave';
    });
    editor.setDecorations(this.underline, underlined);
    return edits;
  }
}

function enabled(): boolean {
  return vscode.workspace.getConfiguration('lvtau').get('abbreviations', true);
}
