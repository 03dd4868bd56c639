// The row of symbols to tap, and the table of abbreviations in the help.
import { button, byId, element } from './dom';
import type { Files } from './files';
import type { Abbreviation } from './extension';

const common = ['λ', 'μ', 'μ̃', '⟨', '‖', '⟩', '·', '→', '¬', '∧', '∨', '∀', '∃', '⊥', '⇒', 'α', 'κ'];

export function drawSymbols(table: Abbreviation[], files: Files): void {
  const names = new Map<string, string[]>();
  for (const { name, symbol } of table) names.set(symbol, [...(names.get(symbol) ?? []), `\\${name}`]);

  const keys = common.map((symbol) => {
    const key = button(symbol, '', () => {
      const view = files.active?.view;
      view?.dispatch(view.state.replaceSelection(symbol), { userEvent: 'input.type', scrollIntoView: true });
      view?.focus();
    });
    key.title = `Type ${names.get(symbol)?.join(' or ') ?? symbol}`;
    key.tabIndex = -1; // the keyboard has the abbreviations
    key.onmousedown = (event) => event.preventDefault(); // or a tablet would hide its keyboard
    return key;
  });
  byId('symbols', HTMLDivElement).replaceChildren(...keys);
  byId('abbreviations', HTMLUListElement).replaceChildren(
    ...[...names].map(([symbol, all]) => element('li', '', element('b', '', symbol), all.join(' '))),
  );
}
