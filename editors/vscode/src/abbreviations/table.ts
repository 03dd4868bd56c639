import type { Abbreviation } from '../protocol';

/** A symbol, and how many characters it replaces from the backslash on. */
export interface Replacement {
  length: number;
  symbol: string;
}

const wordAtStart = /^[\p{L}\p{N}_]+/u;
const binders = ['λ', 'μ̃', '∀', '∃'];

/** Decides what becomes of the text that was typed after a backslash. */
export class Table {
  private readonly symbols: Map<string, string>;

  constructor(private readonly all: Abbreviation[]) {
    this.symbols = new Map(all.map(({ name, symbol }) => [name, symbol]));
  }

  /** `ended` says that the cursor has left, so that no more will be typed. */
  read(typed: string, ended: boolean): Replacement | 'wait' | 'leave' {
    const word = wordAtStart.exec(typed)?.[0];
    if (word === undefined) return this.readSign(typed, ended);
    // A backslash is also ASCII's λ, so a word counts only once it is whole: `\top` is not `→p`.
    const next = typed[word.length];
    if (next === undefined && !ended) return 'wait';
    const found = this.lookUp(word) ?? this.readBinder(word);
    if (!found) return 'leave';
    // In `\to. to` the word is a binder, since no connective stands before a dot.
    return next === '.' && /[^\p{L}\p{N}⊥]/u.test(found.symbol) && found.length > word.length ? 'leave' : found;
  }

  /** Whether more typing could make this an abbreviation. */
  begins(typed: string): boolean {
    return this.all.some(({ name }) => name.startsWith(typed));
  }

  private readSign(typed: string, ended: boolean): Replacement | 'wait' | 'leave' {
    if (!ended && this.all.some(({ name }) => name !== typed && name.startsWith(typed))) return 'wait';
    const names = this.all.map(({ name }) => name).filter((name) => typed.startsWith(name));
    return this.lookUp(names.sort((a, b) => b.length - a.length)[0] ?? '') ?? 'leave';
  }

  /** Reads `\mutx` as `μ̃x`. Plain μ is left out for the sake of `\mul`. */
  private readBinder(word: string): Replacement | undefined {
    const found = this.lookUp(word.slice(0, -1));
    return found && binders.includes(found.symbol) ? found : undefined;
  }

  private lookUp(name: string): Replacement | undefined {
    const symbol = this.symbols.get(name);
    return symbol === undefined ? undefined : { length: name.length + 1, symbol };
  }
}

/** Whether a backslash typed after this part of a line can start an abbreviation: not in `/\`, nor in a path. */
export function canStart(before: string): boolean {
  return !/(?<!\\)\/$|\bimport\s*"[^"]*$/.test(before);
}
