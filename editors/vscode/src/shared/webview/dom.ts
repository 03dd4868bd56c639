// Builds the panels' elements. Strings become text nodes, never markup.
import type { Action } from '../messages';

export type Child = Node | string | false | undefined;

export const actionEvent = 'lvtau-action';

/** Sends an action up to the panel that holds a node. */
export function send(from: Element, action: Action): void {
  from.dispatchEvent(new CustomEvent(actionEvent, { detail: action, bubbles: true, composed: true }));
}

export function fill(parent: ParentNode, ...children: Child[]): void {
  parent.replaceChildren(...children.flatMap((child) => (typeof child === 'string' ? drawTildes(child) : child || [])));
}

/** Common fonts put the tilde of μ̃ on the next letter, so the style sheet draws it. The character stays, unseen, for those who copy. */
export function drawTildes(text: string): (Node | string)[] {
  return text.split(/(μ̃)/).map((part, i) => (i % 2 ? element('span', 'mu-tilde', 'μ', element('span', 'unseen', '\u0303')) : part));
}

export function element<T extends keyof HTMLElementTagNameMap>(tag: T, className: string, ...children: Child[]): HTMLElementTagNameMap[T] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  fill(node, ...children);
  return node;
}

export function button(label: Child, tooltip: string, action: Action, className = ''): HTMLButtonElement {
  const node = element('button', className, label);
  node.title = tooltip;
  node.onclick = () => send(node, action);
  return node;
}

export function exportButton(): HTMLButtonElement {
  return button('LaTeX', 'Export to LaTeX', { do: 'export' });
}

export function checkbox(label: string, tooltip: string, action: (checked: boolean) => Action) {
  const box = element('input', '');
  box.type = 'checkbox';
  box.onchange = () => send(box, action(box.checked));
  const node = element('label', '', box, label);
  node.title = tooltip;
  return { node, box };
}

/** A row of buttons, of which one is pressed. Each choice has a label and a tooltip. */
export function switcher<T extends string>(name: string, choices: Record<T, [string, string]>, action: (choice: T) => Action) {
  const buttons = (Object.keys(choices) as T[]).map((choice) => ({ choice, node: button(choices[choice][0], choices[choice][1], action(choice)) }));
  const node = element('span', 'switcher', ...buttons.map((b) => b.node));
  node.role = 'group';
  node.ariaLabel = name;
  const select = (chosen: T) => buttons.forEach((b) => (b.node.ariaPressed = String(b.choice === chosen)));
  return { node, select };
}

/** Scrolls a box, and not the page, until something in it is in sight. */
export function bringIntoView(box: Element, part: Element | null): void {
  if (!part) return;
  const [inner, outer] = [part.getBoundingClientRect(), box.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - Math.max(outer.height - inner.height, 0) / 3;
}

/** Whether a click ended a drag, which selects text. */
export function hasSelection(): boolean {
  return getSelection()?.isCollapsed === false;
}

/** Says why a panel no longer shows the program, and offers to work it out again. */
export function staleNote(reason: string, remedy: string): HTMLElement {
  const note = element('p', 'note warning', ...prose(reason), ' ', button(remedy, 'Use the program as it is now', { do: 'again' }, 'link'));
  note.role = 'status';
  return note;
}

/** Raises each ^⊥. The caret stays, unseen, for those who copy the text. */
export function math(text: string): Child[] {
  return text.split(/(\^⊥)/).map((part, i) => (i % 2 ? element('sup', '', element('span', 'unseen', '^'), '⊥') : part));
}

/** Lays out a message, which quotes source between backticks. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]*)`/).map((part, i) => (i % 2 ? element('code', '', ...math(part)) : part));
}

export function count(n: number): string {
  return n.toLocaleString('en-US');
}
