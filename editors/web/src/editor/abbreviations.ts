// Replaces backslash abbreviations as they are typed, with the extension's tracker.
import { isolateHistory } from '@codemirror/commands';
import type { Extension, Transaction } from '@codemirror/state';
import { Decoration, ViewPlugin, type EditorView, type PluginValue, type ViewUpdate } from '@codemirror/view';
import { inBlock, Tracker } from '../extension';
import { context } from './context';

const underline = Decoration.mark({ class: 'abbreviation' });

class Rewriter implements PluginValue {
  decorations = Decoration.none;
  private readonly tracker = new Tracker();

  constructor(private readonly literate: boolean) {}

  update({ view, state, transactions }: ViewUpdate): void {
    for (const transaction of transactions) this.follow(transaction);
    const { edits, underlined } = this.review(view);
    this.decorations = Decoration.set(underlined.map(({ start, end }) => underline.range(start, end)), true);
    if (edits.length === 0) return;
    // No edit may be made during an update. Any update meanwhile finds these edits again.
    queueMicrotask(() => {
      if (view.state !== state) return;
      const changes = edits.map(({ start, end, symbol }) => ({ from: start, to: end, insert: symbol }));
      view.dispatch({ changes, annotations: isolateHistory.of('before'), userEvent: 'input.abbreviation' });
    });
  }

  private follow(transaction: Transaction): void {
    if (transaction.isUserEvent('undo') || transaction.isUserEvent('redo')) {
      this.tracker.clear();
      return;
    }
    transaction.changes.iterChanges((from, to, newFrom, _, text) => {
      this.tracker.changed([{ rangeOffset: newFrom, rangeLength: to - from, text: text.toString() }]);
    }, true);
  }

  private review({ state }: EditorView): ReturnType<Tracker['review']> {
    const { doc } = state;
    const table = state.facet(context).services.abbreviations;
    if (!table) return { edits: [], underlined: [] };
    const text = {
      slice: (start: number, end: number) => doc.sliceString(start, end),
      lineBefore: (offset: number) => doc.sliceString(doc.lineAt(offset).from, offset),
      isCode: (offset: number) => !this.literate || inBlock(doc.iterLines(1, doc.lineAt(offset).number)),
    };
    return this.tracker.review(table, text, state.selection.ranges.map(({ head }) => head));
  }
}

export function abbreviations(literate: boolean): Extension {
  return ViewPlugin.define(() => new Rewriter(literate), { decorations: (rewriter) => rewriter.decorations });
}
