import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { before, describe, it } from 'node:test';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry, type IGrammar } from 'vscode-textmate';
import { inBlock } from '../../src/shared/literate';
import { fromEnvironment } from '../profile';

const read = (path: string) => parseRawGrammar(readFileSync(path, 'utf8'), path);

describe('the TextMate grammar', () => {
  let grammar: IGrammar;
  let markdown: IGrammar;
  before(async () => {
    await loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
    const files: Record<string, string> = {
      'source.lvtau': 'language/grammar.json',
      'markdown.lvtau.block': 'language/markdown.json',
      'text.html.markdown': `${fromEnvironment('LVTAU_CODE_SERVER')}/code-server/lib/vscode/extensions/markdown-basics/syntaxes/markdown.tmLanguage.json`,
    };
    const registry = new Registry({
      onigLib: Promise.resolve({ createOnigScanner: (sources) => new OnigScanner(sources), createOnigString: (s) => new OnigString(s) }),
      loadGrammar: (scope) => Promise.resolve(files[scope] ? read(files[scope]) : null),
      getInjections: (scope) => (scope === 'text.html.markdown' ? ['markdown.lvtau.block'] : []),
    });
    grammar = (await registry.loadGrammar('source.lvtau')) ?? assert.fail();
    markdown = (await registry.loadGrammar('text.html.markdown')) ?? assert.fail();
  });

  /** Names each token by the last word of its scope. Touching tokens of one scope count as one. */
  function scopes(line: string): string[] {
    const all = grammar.tokenizeLine(line, INITIAL).tokens.map((token) => token.scopes[1]?.split('.').at(-2));
    return all.flatMap((scope, i) => (scope && scope !== all[i - 1] ? scope : []));
  }

  for (const line of readFileSync('test/unit/grammar.txt', 'utf8').split('\n')) {
    const [source = '', expected] = line.split(' ==> ');
    if (expected) it(source, () => assert.deepEqual(scopes(source), expected.split(' ')));
  }

  // `def yes` is in an lvtau block, and `def no` is not. The abbreviations must agree with the colours.
  const documents = [
    'def no\n```lvtau\ndef yes\n\ndef yes\n```\ndef no',
    '~~~~ lvtau ignore\ndef yes\n~~~\ndef yes\n~~~~~\ndef no',
    '```lvtau\n{- unclosed\n```\ndef no\n\n```lvtau\ndef yes\n```',
    '```lvtau\n```\ndef no',
    '- ```lvtau\n  def yes\n  ```\n\n1. a\n\n   ```lvtau\n   def yes\n   ```\ndef no',
    '> ```lvtau\n> def yes\n\ndef no',
    '````text\n```lvtau\ndef no\n```\n````\ndef no',
    '```lvtaux\ndef no\n```\n```lvtau``` is inline\ndef no',
  ];
  for (const text of documents) {
    it(`in Markdown: ${JSON.stringify(text)}`, () => {
      let stack = INITIAL;
      const lines = text.split('\n');
      for (const [i, line] of lines.entries()) {
        const { tokens, ruleStack } = markdown.tokenizeLine(line, stack);
        stack = ruleStack;
        if (!line.includes('def')) continue;
        const found = [tokens.some((token) => token.scopes.includes('storage.type.lvtau')), inBlock(lines.slice(0, i + 1))];
        assert.deepEqual(found, [line.includes('yes'), line.includes('yes')], `line ${i + 1}`);
      }
    });
  }

  it("has every spelling of the parser's grammar", () => {
    const table = /^const spellings = \{\n([^]*?)^\};/m.exec(readFileSync('../../grammar/grammar.js', 'utf8'))?.[1];
    assert.ok(table, 'grammar.js has a table of spellings');
    const unescape = (text: string) =>
      text.replace(/\\u\{?([0-9A-F]+)\}?|\\\\/g, (_, code?: string) => (code ? String.fromCodePoint(parseInt(code, 16)) : '\\'));
    for (const row of table.trim().split('\n')) {
      const spellings = [...row.matchAll(/'([^']+)'/g)].map(([, text = '']) => unescape(text));
      const tokens = spellings.map((text) => grammar.tokenizeLine(text, INITIAL).tokens.map((token) => token.scopes[1]));
      const scope = tokens[0]?.[0];
      assert.ok(scope && scope !== 'meta.name.lvtau', `${row}: the symbol has a scope`);
      assert.deepEqual(tokens, spellings.map(() => [scope]), row);
    }
  });
});
