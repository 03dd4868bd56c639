// Highlighting and brackets, from the VS Code extension's own grammar and configuration.
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry, type IGrammar, type IRawGrammar, type IToken, type StateStack } from 'vscode-textmate';
import { configuration, grammar, inBlock } from '../extension';

/** The first prefix of a scope that matches gives its token. */
const tokens = Object.entries({
  comment: 'comment',
  string: 'string',
  'keyword.control.directive': 'meta',
  'keyword.operator': 'operator',
  keyword: 'keyword',
  storage: 'keyword',
  'entity.name.function': 'labelName',
  'entity.name': 'typeName',
  'support.type': 'typeName',
  'constant.language.hole': 'invalid',
  constant: 'atom',
  punctuation: 'bracket',
});

const style = HighlightStyle.define([
  { tag: tags.comment, class: 'comment' },
  { tag: [tags.string, tags.atom], class: 'constant' },
  { tag: tags.meta, class: 'directive' },
  { tag: [tags.operator, tags.bracket], class: 'operator' },
  { tag: tags.keyword, class: 'keyword' },
  { tag: tags.labelName, class: 'definition' },
  { tag: tags.typeName, class: 'formula' },
  { tag: tags.invalid, class: 'goal' },
]);

interface State {
  stack: StateStack;
  line: IToken[];
  /** The lines so far that may be fences, in a literate file. */
  fences: string[];
  inCode: boolean;
}

export type Language = (literate: boolean) => Extension;

export async function loadLanguage(): Promise<Language> {
  await loadWASM(await (await fetch(`oniguruma.wasm${BUILD.query}`)).arrayBuffer());
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: () => Promise.resolve(null),
  });
  const textMate = await registry.addGrammar(grammar as unknown as IRawGrammar);
  return (literate) => [define(textMate, literate), syntaxHighlighting(style)];
}

function define(textMate: IGrammar, literate: boolean): StreamLanguage<State> {
  const { lineComment, blockComment } = configuration.comments;
  const brackets = configuration.autoClosingPairs.map(({ open }) => open).filter((open) => open.length === 1);
  return StreamLanguage.define<State>({
    // Hovers take their highlighter from the file's language if it has this name.
    name: literate ? 'markdown' : 'lvtau',
    languageData: {
      commentTokens: { line: lineComment, block: { open: blockComment[0], close: blockComment[1] } },
      closeBrackets: { brackets, before: configuration.autoCloseBefore },
    },
    startState: () => ({ stack: INITIAL, line: [], fences: [], inCode: !literate }),
    copyState: (state) => ({ ...state }),
    token(stream, state) {
      if (stream.sol() && literate && isProse(stream, state)) {
        stream.skipToEnd();
        return 'comment';
      }
      if (stream.sol()) ({ tokens: state.line, ruleStack: state.stack } = textMate.tokenizeLine(stream.string, state.stack));
      const token = state.line.find(({ endIndex }) => endIndex > stream.pos);
      stream.pos = Math.min(token?.endIndex ?? Infinity, stream.string.length);
      const scope = token?.scopes.at(-1) ?? '';
      return tokens.find(([prefix]) => scope.startsWith(prefix))?.[1] ?? null;
    },
  });
}

function isProse({ string }: StringStream, state: State): boolean {
  if (!/```|~~~/.test(string)) return !state.inCode;
  state.fences = [...state.fences, string];
  state.inCode = inBlock(state.fences);
  return true;
}
