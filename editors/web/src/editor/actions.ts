// The menu of code actions, at the cursor.
import { StateEffect, StateField } from '@codemirror/state';
import { showTooltip, type EditorView, type Tooltip } from '@codemirror/view';
import type { CodeAction } from 'vscode-languageserver-protocol';
import { element, prose } from '../dom';
import { reporting } from '../extension';
import { context, rangeAt } from './context';

const setMenu = StateEffect.define<Tooltip | null>();

export const actionMenu = StateField.define<Tooltip | null>({
  create: () => null,
  update(menu, transaction) {
    for (const effect of transaction.effects) if (effect.is(setMenu)) return effect.value;
    return transaction.docChanged || transaction.selection ? null : menu;
  },
  provide: (field) => showTooltip.from(field),
});

export async function offerActions(view: EditorView): Promise<void> {
  const { doc, selection } = view.state;
  const { uri, services } = view.state.facet(context);
  const params = { textDocument: { uri }, range: rangeAt(doc, selection.main), context: { diagnostics: [] } };
  const actions = await services.server.request('textDocument/codeAction', params);
  if (view.state.doc !== doc || !view.state.selection.eq(selection)) return;
  const create = () => {
    const dom = menuOf(view, actions);
    // It cannot take the focus until it has been placed.
    return { dom, mount: () => requestAnimationFrame(() => dom.querySelector('button')?.focus({ preventScroll: true })) };
  };
  view.dispatch({ effects: setMenu.of({ pos: selection.main.head, create }), scrollIntoView: true });
}

function menuOf(view: EditorView, actions: CodeAction[]): HTMLElement {
  const { services } = view.state.facet(context);
  const close = () => {
    view.focus();
    view.dispatch({ effects: setMenu.of(null) });
  };
  const take = async ({ edit, command }: CodeAction) => {
    close();
    if (edit) services.applyEdit(edit);
    if (command) await services.carryOut(command);
  };
  const items = (actions.length > 0 ? actions : [{ title: 'There is no action here.' }]).map((action) =>
    Object.assign(element('button', '', ...prose(action.title)), { role: 'menuitem', onclick: () => reporting(services, take(action)) }),
  );
  const menu = Object.assign(element('div', 'actions', ...items), { role: 'menu' });
  // Safari gives a button no focus on a click, which would close the menu before the click ends.
  menu.onmousedown = (event) => event.preventDefault();
  menu.addEventListener('focusout', () => {
    setTimeout(() => menu.isConnected && !menu.matches(':focus-within') && view.dispatch({ effects: setMenu.of(null) }));
  });
  menu.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) items.at((items.findIndex((item) => item === event.target) + step) % items.length)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else return;
    event.preventDefault();
  };
  return menu;
}
