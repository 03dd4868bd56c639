import { StateEffect, StateField, type Extension, type Range } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

/** Decorations that move with the text until they are replaced. */
export class Layer {
  readonly extension: Extension;
  private readonly effect = StateEffect.define<DecorationSet>();

  constructor() {
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (old, { effects, changes }) => effects.find((e) => e.is(this.effect))?.value ?? old.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  set(decorations: Range<Decoration>[]): StateEffect<DecorationSet> {
    return this.effect.of(Decoration.set(decorations, true));
  }
}
