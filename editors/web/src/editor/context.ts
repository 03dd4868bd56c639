import { Facet, type ChangeSpec, type Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Command, Location, Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { Server } from '../server/server';
import type { Table } from '../extension';

/** What an editor needs of the rest of the playground. */
export interface Services {
  readonly server: Server;
  /** Known once the server has started. */
  readonly abbreviations?: Table;
  reveal(location: Location): Promise<void>;
  /** It fails if a file has changed since the edit was made. */
  applyEdit(edit: WorkspaceEdit): void;
  carryOut(command: Command): Promise<void>;
  report(message: string): void;
}

interface Context {
  uri: string;
  services: Services;
}

export const context = Facet.define<Context, Context>({ combine: (values) => values[0] as Context });

export function positionAt(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

/** A position past the end of its line or file is clamped. */
export function offsetAt(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function rangeAt(doc: Text, { from, to }: { from: number; to: number }): Range {
  return { start: positionAt(doc, from), end: positionAt(doc, to) };
}

export function spanAt(doc: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetAt(doc, start), to: offsetAt(doc, end) };
}

export function changesOf(doc: Text, edits: TextEdit[]): ChangeSpec {
  return edits.map(({ range, newText }) => ({ ...spanAt(doc, range), insert: newText }));
}

/** The parameters of a request about the cursor. */
export function atCursor({ state }: EditorView): { textDocument: { uri: string }; position: Position } {
  return { textDocument: { uri: state.facet(context).uri }, position: positionAt(state.doc, state.selection.main.head) };
}
