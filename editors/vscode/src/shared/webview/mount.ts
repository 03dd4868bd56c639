import type { Action, Kind, Models } from '../messages';
import { comparison } from './comparison';
import { derivation } from './derivation';
import { actionEvent } from './dom';
import { sequent } from './sequent';
import { stepper } from './stepper';
import { symbols } from './symbols';

const pages: { [K in Kind]: (page: HTMLElement) => (model: Models[K]) => void } = { sequent, stepper, derivation, comparison };

/**
 * Lays out a panel in an empty element, and returns the function that draws a model there.
 * The element must be in a document or a shadow root that has style.css.
 */
export function mount<K extends Kind>(kind: K, page: HTMLElement, send: (action: Action) => void): (model: Models[K]) => void {
  (page.getRootNode() as Document | ShadowRoot).adoptedStyleSheets.push(symbols);
  page.classList.add('panel');
  page.dataset.kind = kind;
  page.tabIndex = -1; // a click gives it the keys
  page.addEventListener(actionEvent, (event) => send((event as CustomEvent<Action>).detail));
  return pages[kind](page);
}
