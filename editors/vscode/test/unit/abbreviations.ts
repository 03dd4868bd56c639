import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { follow } from '../../src/shared/abbreviations/pending';
import { Table } from '../../src/shared/abbreviations/table';
import { Tracker } from '../../src/shared/abbreviations/tracker';

const symbols = { 'lam': 'λ', 'mu': 'μ', 'mut': 'μ̃', 'to': '→', 'bot': '⊥', 'alpha': 'α', '_1': '₁', '<': '⟨', '||': '‖', '->': '→', 'neg': '¬', 'not': '¬', 'ex': '∃', '<->': '↔' };
const table = new Table(Object.entries(symbols).map(([name, symbol]) => ({ name, symbol })));

describe('what is typed after a backslash', () => {
  // The text typed; what it becomes while the cursor is there; and once the cursor has left.
  const cases = [
    ['', 'wait', 'leave'],
    ['mu', 'wait', 'μ'],
    ['mut', 'wait', 'μ̃'],
    ['mut[]', 'μ̃[]', 'μ̃[]'],
    ['mutx.', 'μ̃x.', 'μ̃x.'],
    ['negB ', '¬B ', '¬B '],
    ['negp(', '¬p(', '¬p('],
    ['notA', 'wait', '¬A'],
    ['note.', 'leave', 'leave'],
    ['exp ', 'leave', 'leave'],
    ['not.', 'leave', 'leave'],
    ['mutex.', 'leave', 'leave'],
    ['mul.', 'leave', 'leave'],
    ['mu\\', 'μ\\', 'μ\\'],
    ['lam_.', 'λ_.', 'λ_.'],
    ['x', 'wait', 'leave'],
    ['x.', 'leave', 'leave'],
    ['_.', 'leave', 'leave'],
    ['/', 'leave', 'leave'],
    ['to\n', '→\n', '→\n'],
    ['to.', 'leave', 'leave'],
    ['top ', 'leave', 'leave'],
    ["alpha'", "α'", "α'"],
    ['alpha.', 'leave', 'leave'],
    ['_1 ', '₁ ', '₁ '],
    ['<', '⟨', '⟨'],
    ['<x', '⟨x', '⟨x'],
    ['|', 'wait', 'leave'],
    ['||', '‖', '‖'],
    ['-x', 'leave', 'leave'],
    ['constructor ', 'leave', 'leave'],
  ] as const;
  for (const [typed, ...expected] of cases) {
    it(JSON.stringify(typed), () => {
      const readings = [false, true].map((ended) => table.read('', typed, ended));
      assert.deepEqual(readings.map((r) => (typeof r === 'string' ? r : r.symbol + typed.slice(r.length - 1))), expected);
    });
  }
});

describe('what stands before a backslash', () => {
  const cases = [
    ['A /', 'alpha ', false],
    ['A \\/', 'alpha ', true],
    ['import "dir', 'to/', false],
    ['import "a" -- ', 'to ', true],
    ['μ', 'alpha.', true],
    ['\\mu', 'alpha.', true],
    ['catch ', 'alpha.', true],
    ['λx : ', 'bot.', true],
    ['λx. ', 'alpha.', false],
    ['-- Binds ', 'alpha.', true],
  ] as const;
  for (const [before, typed, replaced] of cases) {
    it(`${before}\\${typed}`, () => assert.equal(table.read(before, typed, false) !== 'leave', replaced));
  }
});

describe('an abbreviation from 5 to 8', () => {
  const cases = [
    ['moves with text before it', 5, 0, 'ab', [[7, 10]]],
    ['grows with typing', 8, 0, 't', [[5, 9]]],
    ['grows over a closing bracket', 8, 1, ')', [[5, 9]]],
    ['shrinks with a backspace', 7, 1, '', [[5, 7]]],
    ['ignores text after it', 9, 0, 'x', [[5, 8]]],
    ['ends with its backslash', 5, 3, 'μ', []],
    ['is joined by another', 8, 0, '\\', [[5, 9], [8, 9]]],
    ['is not joined by a pasted one', 20, 0, '\\to ', [[5, 8]]],
  ] as const;
  for (const [name, rangeOffset, rangeLength, text, expected] of cases) {
    it(name, () => {
      const after = follow([{ start: 5, end: 8 }], { rangeOffset, rangeLength, text });
      assert.deepEqual(after.map(({ start, end }) => [start, end]), expected);
    });
  }
});

describe('typing key by key', () => {
  const cases = [
    ['\\<', '⟨'],
    ['A \\<-> B', 'A ↔ B'],
    ['\\<-x ⟨-> \\<\\<a', '⟨-x ⟨-> ⟨⟨a'],
    ['\\neg\\negA \\to \\x. x', '¬¬A → \\x. x'],
  ] as const;
  for (const [keys, expected] of cases) {
    it(keys, () => {
      const tracker = new Tracker();
      let text = '';
      const edit = (start: number, end: number, inserted: string) => {
        text = text.slice(0, start) + inserted + text.slice(end);
        tracker.changed([{ rangeOffset: start, rangeLength: end - start, text: inserted }]);
      };
      for (const key of keys) {
        edit(text.length, text.length, key);
        const { edits } = tracker.review(table, { slice: (start, end) => text.slice(start, end), lineBefore: (end) => text.slice(0, end) }, [text.length]);
        for (const { start, end, symbol } of edits.reverse()) edit(start, end, symbol);
      }
      assert.equal(text, expected);
    });
  }
});
