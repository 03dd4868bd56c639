// What the server adds to the text in view: the colours of names, hints, and a directive's commands.
import { Prec, type Extension, type Range, type Text } from '@codemirror/state';
import { Decoration, ViewPlugin, WidgetType, type EditorView, type PluginValue, type ViewUpdate } from '@codemirror/view';
import type { CodeLens, Command } from 'vscode-languageserver-protocol';
import { button, element } from '../dom';
import type { Requests } from '../server/requests';
import { context, offsetAt, rangeAt } from './context';
import { Layer } from './layer';

type Hint = Requests['textDocument/inlayHint'][1][number];

/** LSP's kind for a hint that is a type. */
const typeHint = 1;

/** How long typing must pause before the annotations catch up, in milliseconds. */
const pause = 80;

const [names, hints, lenses] = [new Layer(), new Layer(), new Layer()];

class HintWidget extends WidgetType {
  constructor(private readonly hint: Hint) {
    super();
  }

  override eq({ hint }: HintWidget): boolean {
    return hint.label === this.hint.label && hint.tooltip === this.hint.tooltip;
  }

  toDOM(): HTMLElement {
    const { label, kind, tooltip = '' } = this.hint;
    const outcome = label.includes('✗') ? 'failed' : label.includes('✓') ? 'passed' : '';
    return Object.assign(element('span', kind === typeHint ? 'hint' : `hint result ${outcome}`, label), { title: tooltip });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

class LensWidget extends WidgetType {
  constructor(private readonly commands: Command[]) {
    super();
  }

  override eq({ commands }: LensWidget): boolean {
    return JSON.stringify(commands) === JSON.stringify(this.commands);
  }

  toDOM(view: EditorView): HTMLElement {
    const { services } = view.state.facet(context);
    const buttons = this.commands.map((command) => button(command.title, '', () => services.carryOut(command)));
    for (const node of buttons) node.tabIndex = -1; // the keyboard has them among the actions
    return element('span', 'lenses', ...buttons);
  }
}

class Annotator implements PluginValue {
  private timer?: ReturnType<typeof setTimeout>;
  private work = new AbortController();

  constructor(private readonly view: EditorView) {}

  update({ docChanged, viewportChanged }: ViewUpdate): void {
    if (docChanged) this.destroy(); // new diagnostics will ask again
    else if (viewportChanged) this.schedule();
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.work.abort();
  }

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.ask(), pause);
  }

  private ask(): void {
    const { view } = this;
    const { doc } = view.state;
    const { uri, services } = view.state.facet(context);
    const { server } = services;
    this.work.abort();
    const { signal } = (this.work = new AbortController());
    const part = () => ({ textDocument: { uri }, range: rangeAt(doc, view.viewport) });
    // If a request fails, the old annotations stay until the next.
    const show = (layer: Layer, found: Promise<Range<Decoration>[]>) =>
      void found.then((ranges) => signal.aborted || view.dispatch({ effects: layer.set(ranges) }), () => undefined);

    const legend = () => server.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
    show(names, server.request('textDocument/semanticTokens/range', part(), signal).then(({ data }) => nameMarks(doc, data, legend())));
    show(lenses, server.request('textDocument/codeLens', { textDocument: { uri } }, signal).then((all) => lensWidgets(doc, all)));
    show(hints, server.request('textDocument/inlayHint', part(), signal).then((all) => all.map((hint) => hintWidget(doc, hint))));
  }
}

function nameMarks(doc: Text, data: number[], legend: string[]): Range<Decoration>[] {
  const marks = legend.map((type) => Decoration.mark({ class: `name-${type}` }));
  const ranges = [];
  for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
    const [lines = 0, characters = 0, length = 0, type = 0] = data.slice(i, i + 4);
    line += lines;
    character = lines > 0 ? characters : character + characters;
    const from = offsetAt(doc, { line, character });
    const mark = marks[type];
    if (mark && length > 0) ranges.push(mark.range(from, from + length));
  }
  return ranges;
}

function hintWidget(doc: Text, hint: Hint): Range<Decoration> {
  return Decoration.widget({ widget: new HintWidget(hint), side: 1 }).range(offsetAt(doc, hint.position));
}

function lensWidgets(doc: Text, all: CodeLens[]): Range<Decoration>[] {
  const byLine = new Map<number, Command[]>();
  for (const { range, command } of all) {
    if (command) byLine.set(range.start.line, [...(byLine.get(range.start.line) ?? []), command]);
  }
  // A definition has only its derivation, for which the panel's tab is enough.
  const directives = [...byLine].filter(([, commands]) => commands.some(({ command }) => command === 'lvtau.run'));
  return directives.map(([line, commands]) =>
    Decoration.widget({ widget: new LensWidget(commands), side: 2 }).range(offsetAt(doc, { line, character: Infinity })),
  );
}

const annotator = ViewPlugin.fromClass(Annotator);

// The highest precedence puts a name's mark inside the grammar's, so that its colour wins.
export const annotations: Extension = [annotator, Prec.highest(names.extension), hints.extension, lenses.extension];

export function annotate(view: EditorView): void {
  view.plugin(annotator)?.schedule();
}
