// The bindings and definitions of a state, and the way from a name to its own.
import type { Binding, RunOptions } from '../protocol';
import { element, fill, hasSelection, type Child } from './dom';
import { linkToSource, phrase } from './phrase';

type View = RunOptions['view'];

export function store(bindings: Binding[], view: View): HTMLElement {
  return element('div', 'store', ...bindings.flatMap((b) => [binding(b, view), !!b.waiting?.length && frame(b.waiting, view)]));
}

export function frame(waiting: Binding[], view: View): HTMLElement {
  const caption = view === 'source' ? 'set aside until the thunk has its value' : 'waiting in the frame, as […]';
  return element('div', 'frame', element('div', 'caption', caption), store(waiting, view));
}

/** Lists definitions by name. Each unfolds at a click. */
export function definitions(all: Binding[]): Child[] {
  return all.map((b) => {
    const node = element('details', 'definition', element('summary', 'code', b.name), equation(b, ' = '));
    node.dataset.name = b.name;
    return node;
  });
}

function binding(b: Binding, view: View): HTMLElement {
  const { name, change, dead } = b;
  if (!name) return element('div', 'code faint', ...phrase(b.segments));
  const text = equation(b, ' := ');
  if (view === 'machine') {
    text.prepend('[');
    text.append(']');
  }
  const row = element('div', `binding ${change ?? ''} ${dead ? 'dead' : ''}`, text, element('span', 'change', change ?? (dead && 'dead')));
  row.dataset.name = name;
  return row;
}

function equation({ name, segments, means, location }: Binding, sign: string): HTMLElement {
  const left = element('b', '', name);
  if (location) linkToSource(left, location);
  const end = means && element('span', '', element('span', 'faint', ', that is '), ...phrase(means));
  return element('span', 'equation code grow', left, sign, ...phrase(segments), end);
}

/** Makes each name in a box show its binding under the pointer, and lead there at a click. It returns what hides the tooltip. */
export function explainNames(box: HTMLElement): () => void {
  const tooltip = element('div', 'tooltip');
  tooltip.role = 'tooltip';
  const hide = () => tooltip.remove();

  function find({ target }: Event) {
    const name = (target as Element).closest<HTMLElement>('[data-binding]');
    const row = name && [...box.querySelectorAll<HTMLElement>('[data-name]')].find((r) => r.dataset.name === name.dataset.binding);
    return name && row ? { name, row } : undefined;
  }

  box.onmouseleave = hide;
  box.onmouseover = (event) => {
    hide();
    const found = find(event);
    if (!found) return;
    fill(tooltip, found.row.querySelector('.equation')?.cloneNode(true));
    tooltip.style.left = '0';
    box.append(tooltip);
    const [name, room] = [found.name.getBoundingClientRect(), box.getBoundingClientRect()];
    const fitsBelow = name.bottom + tooltip.offsetHeight < room.bottom;
    tooltip.style.left = `${Math.max(Math.min(name.left, room.right - tooltip.offsetWidth - 8), room.left) - room.left}px`;
    tooltip.style.top = `${box.scrollTop - room.top + (fitsBelow ? name.bottom + 4 : name.top - tooltip.offsetHeight - 4)}px`;
  };
  box.onclick = (event) => {
    const row = find(event)?.row;
    if (!row || hasSelection()) return;
    hide();
    if (row instanceof HTMLDetailsElement) row.open = true;
    box.querySelector('.sought')?.classList.remove('sought');
    row.classList.add('sought');
    row.scrollIntoView({ block: 'nearest' });
  };
  return hide;
}
