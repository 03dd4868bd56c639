import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Anchor } from '../../src/shared/panels/anchor';

describe('a declaration that starts at 2:4', () => {
  // An edit's range and text, and where the declaration is after it, unless only its fingerprint can say.
  const cases = [
    ['moves with lines above', [0, 0, 0, 0], 'a\nb\r\n', [4, 4]],
    ['moves with text just before it', [2, 4, 2, 4], 'ab', [2, 6]],
    ['moves when its line is broken', [2, 2, 2, 3], '\n  x', [3, 4]],
    ['moves when its line is joined', [1, 7, 2, 1], '', [1, 10]],
    ['stays while it is edited', [2, 5, 3, 0], 'x', [2, 4]],
    ['is sought by its text once it is cut', [2, 0, 3, 0], '', undefined],
  ] as const;
  for (const [name, [line, character, endLine, endCharacter], newText, expected] of cases) {
    it(name, () => {
      const anchor = new Anchor({ uri: 'a', position: { line: 2, character: 4 }, fingerprint: 'f' });
      const edits = [{ range: { start: { line, character }, end: { line: endLine, character: endCharacter } }, newText }];
      anchor.edited('another', edits);
      anchor.edited('a', edits);
      const { position, fingerprint } = anchor.target;
      assert.deepEqual(fingerprint ?? [position.line, position.character], expected ?? 'f');
    });
  }
});
