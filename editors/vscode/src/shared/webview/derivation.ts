import type { Models } from '../messages';
import { checkbox, element, exportButton, fill } from './dom';

const minZoom = 0.6;

export function derivation(page: HTMLElement) {
  const title = element('h1', 'code grow');
  const lifts = checkbox('Lifts', 'Show the rules ↑V, ↑t, ↑E and ↑e', (checked) => ({ do: 'showLifts', lifts: checked }));
  const fit = element('input', '');
  fit.type = 'checkbox';
  fit.checked = true;
  const main = element('main', 'derivation');
  page.append(element('nav', '', title, element('label', '', fit, 'Fit'), lifts.node, exportButton()), main);

  // The server's page brings its own layout, which is kept apart from ours. Only its colours are replaced.
  const tree = main.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  tree.adoptedStyleSheets = [sheet];
  tree.addEventListener('click', (event) => {
    const part = event.target instanceof Element && event.target.closest('a')?.hash;
    if (!part) return;
    event.preventDefault();
    event.stopPropagation();
    tree.getElementById(part.slice(1))?.scrollIntoView({ block: 'center' });
  });

  function zoom(): void {
    const parts = [...tree.querySelectorAll('section')];
    for (const part of parts) part.style.zoom = '';
    const scales = parts.map((part) => (fit.checked ? Math.max(part.clientWidth / (part.scrollWidth + 2), minZoom) : 1));
    parts.forEach((part, i) => (part.style.zoom = String(scales[i])));
  }
  fit.onchange = window.onresize = zoom;

  return (model: Models['derivation']) => {
    const source = new DOMParser().parseFromString(model.html, 'text/html');
    source.querySelector('h1')?.remove();
    title.textContent = model.title;
    lifts.box.checked = model.lifts;
    sheet.replaceSync(source.querySelector('style')?.textContent ?? '');
    fill(tree, ...source.body.children);
    zoom();
  };
}
