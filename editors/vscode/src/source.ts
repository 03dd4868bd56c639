// Places in the source, as the editor and the server name them.
import * as vscode from 'vscode';
import type { Location, Range, Target } from './shared/protocol';

/** The documents that the server is told of. It cannot read a virtual one, such as the other side of a diff, from the disk. */
export const programs = [{ language: 'lvtau' }, { pattern: '**/*.lvt.md' }];

export function isProgram(document: vscode.TextDocument): boolean {
  return vscode.languages.match(programs, document) > 0;
}

export function isLiterate(document: vscode.TextDocument): boolean {
  return document.uri.path.endsWith('.lvt.md');
}

export function isSource(editor: vscode.TextEditor | undefined): editor is vscode.TextEditor {
  return !!editor && isProgram(editor.document);
}

export function cursorOf(editor: vscode.TextEditor): Target {
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

export function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

function shows(editor: vscode.TextEditor, location: Location): boolean {
  return editor.document.uri.toString() === vscode.Uri.parse(location.uri).toString();
}

/** Selects a place, in an editor that shows its file if there is one. */
export async function reveal(location: Location): Promise<void> {
  const editors = vscode.window.visibleTextEditors;
  const editor = editors.find((e) => shows(e, location)) ?? editors.find(isSource);
  const range = rangeOf(location.range);
  const shown = await vscode.window.showTextDocument(vscode.Uri.parse(location.uri), { viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One });
  // The cursor goes at the start, where the sequent is that of the selected phrase.
  // The option `selection` would put it at the end, and can win over a later assignment.
  shown.selection = new vscode.Selection(range.end, range.start);
  shown.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Opens a text as a new document that is not saved yet. */
export async function openUntitled(language: string, content: string, viewColumn?: vscode.ViewColumn): Promise<void> {
  // A new document can open with the text of one that has just been closed, whatever it is given. So it is written afterwards.
  const document = await vscode.workspace.openTextDocument({ language });
  const editor = await vscode.window.showTextDocument(document, viewColumn);
  await editor.edit((builder) => builder.replace(new vscode.Range(0, 0, document.lineCount, 0), content));
  editor.selection = new vscode.Selection(0, 0, 0, 0);
  editor.revealRange(editor.selection);
}

/** Marks at most one place, in every editor that shows it. */
export class Highlight {
  private readonly type: vscode.TextEditorDecorationType;
  private location?: Location;
  private readonly listener = vscode.window.onDidChangeVisibleTextEditors(() => this.set(this.location));

  constructor(color: string) {
    this.type = vscode.window.createTextEditorDecorationType({
      backgroundColor: new vscode.ThemeColor(color),
      borderRadius: '2px',
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    });
  }

  set(location: Location | undefined): void {
    this.location = location;
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.type, location && shows(editor, location) ? [rangeOf(location.range)] : []);
    }
  }

  dispose(): void {
    this.listener.dispose();
    this.type.dispose();
  }
}
