// Builds the panels' elements. Strings become text nodes, never markup.
import type { Action } from '../messages';

export type Child = Node | string | false | undefined;

const host = acquireVsCodeApi();

export function send(action: Action): void {
  host.postMessage(action);
}

export function fill(parent: ParentNode, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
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
  node.onclick = () => send(action);
  return node;
}

export function exportButton(): HTMLButtonElement {
  return button('LaTeX', 'Export to LaTeX', { do: 'export' });
}

export function checkbox(label: string, tooltip: string, action: (checked: boolean) => Action) {
  const box = element('input', '');
  box.type = 'checkbox';
  box.onchange = () => send(action(box.checked));
  const node = element('label', '', box, label);
  node.title = tooltip;
  return { node, box };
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
