import type { Models } from '../messages';
import type { Location } from '../protocol';
import { checkbox, drawTildes, element, exportButton, fill, hasSelection, send, staleNote, switcher } from './dom';
import { symbols } from './symbols';

const minZoom = 0.6;
/** The mean width of a character of a derivation, in ems. */
const characterWidth = 0.49;

export function derivation(page: HTMLElement) {
  const title = element('h1', 'code grow');
  const readings = switcher(
    'View',
    {
      source: ['Source', 'Natural deduction, with the terms as they were written'],
      logic: ['Logic', 'Sequents without their terms, and with only the hypotheses that are used'],
      machine: ['Machine', 'The paper’s own rules, with all sugar expanded'],
    },
    (reading) => ({ do: 'drawWith', choices: { reading } }),
  );
  const lifts = checkbox('Lifts', 'Show the rules ↑V, ↑t, ↑E and ↑e', (checked) => ({ do: 'drawWith', choices: { lifts: checked } }));
  const fit = element('input', '');
  fit.type = 'checkbox';
  fit.checked = true;
  const main = element('main', 'derivation');
  const notes = element('div', 'notes');
  const hint = element('p', 'notes caption', 'A click on a conclusion shows its source, and one on the name of a rule folds its premises.');
  page.append(element('nav', '', title, lifts.node, element('label', '', fit, 'Fit'), readings.node, exportButton()), notes, main, hint);

  // The server's page brings its own layout, which is kept apart from ours. Only its colours are replaced.
  const tree = main.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  tree.adoptedStyleSheets = [sheet, symbols];
  let nodes: Location[] = [];
  const sourceOf = ({ target }: Event) => nodes[Number((target as Element).closest<HTMLElement>('[data-node]')?.dataset.node)];
  tree.addEventListener('mouseover', (event) => send(page, { do: 'point', location: sourceOf(event) }));
  main.onmouseleave = () => send(page, { do: 'point' });
  tree.addEventListener('click', (event) => {
    const target = event.target as Element;
    const part = target.closest('a')?.hash;
    const location = target.closest('.rule') ? undefined : sourceOf(event);
    // From the keyboard, Enter folds.
    if (!part && (!location || (event as MouseEvent).detail === 0)) return;
    event.preventDefault();
    event.stopPropagation();
    if (part) tree.getElementById(part.slice(1))?.scrollIntoView({ block: 'center' });
    else if (location && !hasSelection()) send(page, { do: 'reveal', location });
  });

  function zoom(): void {
    const parts = [...tree.querySelectorAll('section')];
    for (const part of parts) part.style.zoom = '';
    const scales = parts.map((part) => (fit.checked ? Math.max(part.clientWidth / (part.scrollWidth + 2), minZoom) : 1));
    parts.forEach((part, i) => (part.style.zoom = String(scales[i])));
  }
  fit.onchange = zoom;
  let settling: ReturnType<typeof setTimeout> | undefined;
  new ResizeObserver(() => {
    zoom();
    clearTimeout(settling);
    const width = Math.floor(main.clientWidth / parseFloat(getComputedStyle(main).fontSize) / characterWidth);
    if (width > 0) settling = setTimeout(() => send(page, { do: 'drawWith', choices: { width } }), 100);
  }).observe(notes);
  let drawn = '';

  return (model: Models['derivation']) => {
    fill(title, model.title);
    fill(notes, model.stale && staleNote(model.stale, 'Try again'));
    main.classList.toggle('stale', !!model.stale);
    readings.select(model.reading);
    lifts.box.checked = model.lifts;
    lifts.node.hidden = model.reading !== 'machine';
    nodes = model.stale ? [] : model.nodes;
    // Drawing the same again would unfold what the user has folded.
    if (model.html === drawn) return;
    drawn = model.html;

    // Parsing the style element would count as a breach of the content security policy.
    const [style = '', css = ''] = /<style>([^]*?)<\/style>/.exec(model.html) ?? [];
    const source = new DOMParser().parseFromString(model.html.replace(style, ''), 'text/html');
    for (const own of source.querySelectorAll('h1, .hint')) own.remove();
    for (const parent of source.body.querySelectorAll('*')) {
      for (const node of [...parent.childNodes]) if (node instanceof Text && node.data.includes('μ̃')) node.replaceWith(...drawTildes(node.data));
    }
    sheet.replaceSync(css);
    fill(tree, ...source.body.children);
    zoom();
  };
}
