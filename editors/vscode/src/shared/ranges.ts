import type { Position, Range, TextEdit } from './protocol';

/** Is negative if a comes first, and zero if they are one position. */
export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

export function sameRange(a: Range, b: Range): boolean {
  return compare(a.start, b.start) === 0 && compare(a.end, b.end) === 0;
}

/** The position after a text that starts at a position. */
export function after(start: Position, text: string): Position {
  const lines = text.split(/\r\n?|\n/);
  return { line: start.line + lines.length - 1, character: (lines.length > 1 ? 0 : start.character) + (lines.at(-1)?.length ?? 0) };
}

/** Where the character at a position is after an edit, unless the edit deleted it. */
export function carry(at: Position, { range, newText }: TextEdit): Position | undefined {
  if (compare(at, range.start) < 0) return at;
  if (compare(at, range.end) < 0) return undefined;
  const end = after(range.start, newText);
  if (at.line === range.end.line) return { line: end.line, character: end.character + at.character - range.end.character };
  return { line: at.line + end.line - range.end.line, character: at.character };
}
