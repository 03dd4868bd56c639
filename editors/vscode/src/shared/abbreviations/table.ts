import type { Abbreviation } from '../protocol';

/** A symbol, and how many characters it replaces from the backslash on. */
export interface Replacement {
  length: number;
  symbol: string;
}

const wordAtStart = /^[\p{L}\p{N}_]+/u;
const inConjunctionOrPath = /(?<!\\)\/$|\bimport\s*"[^"]*$/;
const awaitsDot = /(?:[λμ∀∃\\]|\b(?:mu|catch|forall|exists)\b)[^.]*$|--/;
// A one-letter name may follow these symbols directly. Plain μ is left out for the sake of `\mul`.
const prefixes = ['λ', 'μ̃', '∀', '∃', '¬'];
// After any other of their names the letter must be a capital, or ASCII's `\note.` and `\exp.` would be lost.
const beforeAnyLetter = ['lam', 'lambda', 'mut', 'mutilde', 'forall', 'exists', 'neg', 'lnot'];

/** Decides what becomes of the text that was typed after a backslash. */
export class Table {
  private readonly symbols: Map<string, string>;

  constructor(private readonly all: Abbreviation[]) {
    this.symbols = new Map(all.map(({ name, symbol }) => [name, symbol]));
  }

  /** `before` is the line up to the backslash. `ended` says that the cursor has left, so no more will be typed. */
  read(before: string, typed: string, ended: boolean): Replacement | 'wait' | 'leave' {
    if (inConjunctionOrPath.test(before)) return 'leave';
    const word = wordAtStart.exec(typed)?.[0];
    if (word === undefined) return this.readSign(typed, ended);
    // A backslash is also ASCII's λ, so a word counts only once it is whole: `\top` is not `→p`.
    const next = typed[word.length];
    if (next === undefined && !ended) return 'wait';
    // In `\eta. eta` the backslash is the λ, since nothing before it wants the dot.
    const whole = next === '.' && !awaitsDot.test(before) ? undefined : this.lookUp(word);
    return whole ?? this.readPrefix(word) ?? 'leave';
  }

  /** Whether more typing could make this an abbreviation. */
  begins(typed: string): boolean {
    return this.all.some(({ name }) => name.startsWith(typed));
  }

  /** Reads on after a sign that was replaced at once but begins a longer name: `⟨` and then `->` make `↔`. */
  readOn(symbol: string, typed: string, ended: boolean): Replacement | 'wait' | 'leave' {
    const signs = this.all.filter((a) => a.symbol === symbol && !wordAtStart.test(a.name));
    const longer = signs.flatMap((sign) =>
      this.all.filter(({ name }) => name !== sign.name && name.startsWith(sign.name)).map((a) => ({ ...a, rest: a.name.slice(sign.name.length) })),
    );
    const found = longer.find(({ rest }) => typed.startsWith(rest));
    if (found) return { length: symbol.length + found.rest.length, symbol: found.symbol };
    return !ended && longer.some(({ rest }) => rest.startsWith(typed)) ? 'wait' : 'leave';
  }

  private readSign(typed: string, ended: boolean): Replacement | 'wait' | 'leave' {
    if (!ended && !this.symbols.has(typed) && this.begins(typed)) return 'wait';
    const names = this.all.map(({ name }) => name).filter((name) => typed.startsWith(name));
    return this.lookUp(names.sort((a, b) => b.length - a.length)[0] ?? '') ?? 'leave';
  }

  /** Reads `\mutx` as `μ̃x`. */
  private readPrefix(word: string): Replacement | undefined {
    const name = word.replace(/.$/u, '');
    const found = beforeAnyLetter.includes(name) || /\p{Lu}$/u.test(word) ? this.lookUp(name) : undefined;
    return found && prefixes.includes(found.symbol) ? found : undefined;
  }

  private lookUp(name: string): Replacement | undefined {
    const symbol = this.symbols.get(name);
    return symbol === undefined ? undefined : { length: name.length + 1, symbol };
  }
}
