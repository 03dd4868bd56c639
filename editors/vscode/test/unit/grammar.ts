import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { before, describe, it } from 'node:test';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry, type IGrammar } from 'vscode-textmate';

describe('the TextMate grammar', () => {
  let grammar: IGrammar;
  before(async () => {
    await loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
    const registry = new Registry({
      onigLib: Promise.resolve({ createOnigScanner: (sources) => new OnigScanner(sources), createOnigString: (s) => new OnigString(s) }),
      loadGrammar: () => Promise.resolve(null),
    });
    const path = 'language/grammar.json';
    grammar = await registry.addGrammar(parseRawGrammar(readFileSync(path, 'utf8'), path));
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
