import type { Models } from '../messages';
import { checkbox, drawTildes, element, exportButton, fill, staleNote } from './dom';
import { symbols } from './symbols';

const minZoom = 0.6;

export function derivation(page: HTMLElement) {
  const title = element('h1', 'code grow');
  const lifts = checkbox('Lifts', 'Show the rules ↑V, ↑t, ↑E and ↑e', (checked) => ({ do: 'showLifts', lifts: checked }));
  const fit = element('input', '');
  fit.type = 'checkbox';
  fit.checked = true;
  const main = element('main', 'derivation');
  const notes = element('div', 'notes');
  page.append(element('nav', '', title, element('label', '', fit, 'Fit'), lifts.node, exportButton()), notes, main);

  // The server's page brings its own layout, which is kept apart from ours. Only its colours are replaced.
  const tree = main.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  tree.adoptedStyleSheets = [sheet, symbols];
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
  fit.onchange = zoom;
  new ResizeObserver(zoom).observe(notes);
  let drawn = '';

  return (model: Models['derivation']) => {
    fill(title, model.title);
    fill(notes, model.stale && staleNote(model.stale, 'Try again'));
    main.classList.toggle('stale', !!model.stale);
    lifts.box.checked = model.lifts;
    // Drawing the same again would unfold what the user has folded.
    if (model.html === drawn) return;
    drawn = model.html;

    // Parsing the style element would count as a breach of the content security policy.
    const [style = '', css = ''] = /<style>([^]*?)<\/style>/.exec(model.html) ?? [];
    const source = new DOMParser().parseFromString(model.html.replace(style, ''), 'text/html');
    source.querySelector('h1')?.remove();
    for (const parent of source.body.querySelectorAll('*')) {
      for (const node of [...parent.childNodes]) if (node instanceof Text && node.data.includes('μ̃')) node.replaceWith(...drawTildes(node.data));
    }
    sheet.replaceSync(css);
    fill(tree, ...source.body.children);
    zoom();
  };
}
