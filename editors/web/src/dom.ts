// Builds the page's elements. Strings become text nodes, never markup.

export function element<T extends keyof HTMLElementTagNameMap>(tag: T, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[T] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export function button(label: string, className: string, onclick: () => unknown): HTMLButtonElement {
  return Object.assign(element('button', className, label), { onclick });
}

/** Lays out a message, which quotes source between backticks. */
export function prose(text: string): (Node | string)[] {
  return text.split(/`([^`]*)`/).map((part, i) => (i % 2 ? element('code', '', part) : part));
}

/** Finds an element of index.html. */
export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const node = document.getElementById(id);
  if (!(node instanceof type)) throw new Error(`The page has no ${type.name} #${id}.`);
  return node;
}

/** Styles are adopted, since the content security policy allows no style element. */
export function shadow(host: HTMLElement, css: string): ShadowRoot {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  return root;
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(element('a', ''), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
