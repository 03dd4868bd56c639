import { follow, type Change, type Pending } from './pending';
import type { Table } from './table';

/** A document, by offsets in UTF-16 code units. */
export interface Text {
  slice(start: number, end: number): string;
  /** The line up to an offset. */
  lineBefore(offset: number): string;
  /** False in the prose of a literate file, where a backslash is TeX's or Markdown's. */
  isCode?(offset: number): boolean;
}

export interface Review {
  /** The replacements that are due. They do not overlap, and come back through `changed` like any edit. */
  edits: (Pending & { symbol: string })[];
  /** What may yet become an abbreviation. */
  underlined: Pending[];
}

/** Follows the backslashes that are typed in one document, until each is replaced or left alone. */
export class Tracker {
  private pending: Pending[] = [];

  /** Each change counts its offsets in the text that the one before it left. */
  changed(changes: readonly Change[]): void {
    this.pending = changes.reduce(follow, this.pending);
  }

  /** Forgets what was typed: after an undo, or when another document takes the focus. */
  clear(): void {
    this.pending = [];
  }

  /** Leave out the cursors while it is not known where a change has left them. */
  review(table: Table, text: Text, cursors?: number[]): Review {
    const review: Review = { edits: [], underlined: [] };
    this.pending = this.pending.filter((pending) => {
      const { start, end, replaced } = pending;
      if (text.isCode?.(start) === false) return false;
      const typed = text.slice(start + (replaced?.length ?? 1), end);
      const ended = !!cursors && !cursors.some((at) => start < at && at <= end);
      const reading = replaced ? table.readOn(replaced, typed, ended) : table.read(text.lineBefore(start), typed, ended);
      if (typeof reading === 'object') {
        pending.due = reading.symbol;
        review.edits.push({ start, end: start + reading.length, symbol: reading.symbol });
      }
      if (reading === 'wait' && !replaced && table.begins(typed)) review.underlined.push({ start, end });
      return reading !== 'leave';
    });
    return review;
  }
}
