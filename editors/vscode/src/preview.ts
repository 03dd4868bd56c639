// Colours lvtau blocks in the Markdown preview, with the editor's own grammar.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry, type IGrammar } from 'vscode-textmate';

/** The part of markdown-it that is used here. */
export interface MarkdownIt {
  options: { highlight?: (code: string, language: string, attributes: string) => string };
  utils: { escapeHtml(text: string): string };
}

// The preview's style sheet has colours for the classes of highlight.js.
const classes = Object.entries({
  'comment': 'hljs-comment',
  'string': 'hljs-string',
  'constant': 'hljs-number',
  'entity': 'hljs-title',
  'keyword.operator': 'hljs-operator',
  'keyword': 'hljs-keyword',
  'storage': 'hljs-keyword',
});

async function loadGrammar(path: string, wasm: string): Promise<IGrammar> {
  await loadWASM(await readFile(wasm));
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner: (sources) => new OnigScanner(sources), createOnigString: (s) => new OnigString(s) }),
    loadGrammar: () => Promise.resolve(null),
  });
  return registry.addGrammar(parseRawGrammar(await readFile(path, 'utf8'), path));
}

/** Returns what VS Code's Markdown extension asks of ours. */
export async function previewPlugin(extensionPath: string): Promise<{ extendMarkdownIt(markdown: MarkdownIt): MarkdownIt }> {
  const grammar = await loadGrammar(join(extensionPath, 'language/grammar.json'), join(extensionPath, 'dist/onig.wasm'));
  return {
    extendMarkdownIt(markdown: MarkdownIt): MarkdownIt {
      const other = markdown.options.highlight;
      markdown.options.highlight = (code, language, attributes) =>
        language === 'lvtau' ? highlight(grammar, code, markdown.utils) : (other?.(code, language, attributes) ?? '');
      return markdown;
    },
  };
}

function highlight(grammar: IGrammar, code: string, utils: MarkdownIt['utils']): string {
  let stack = INITIAL;
  const lines = code.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    const spans = tokens.map(({ startIndex, endIndex, scopes }) => {
      const text = utils.escapeHtml(line.slice(startIndex, endIndex));
      const found = classes.find(([scope]) => scopes.at(-1)?.startsWith(scope));
      return found ? `<span class="${found[1]}">${text}</span>` : text;
    });
    return spans.join('');
  });
  return lines.join('\n');
}
