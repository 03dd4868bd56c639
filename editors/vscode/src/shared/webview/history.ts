// The stepper's list of steps or events.
import type { Models } from '../messages';
import { indexOf } from '../panels/moves';
import { bringIntoView, button, count, element, fill, prose } from './dom';

/** The name of a rule or of a kind of event, as words. */
export function kindName(kind: string): string {
  return kind === 'secondEntry' ? 'second entry' : kind;
}

/** How many events or steps the run has, if that is known. */
export function lengthOf({ total, options }: Models['stepper']): number | undefined {
  return options.view === 'source' ? total?.events : total?.steps;
}

export function history() {
  const list = element('div', 'rows');
  const node = element('details', 'history', element('summary', '', 'History'), list);
  node.open = true;
  const showCurrent = () => bringIntoView(list, list.querySelector('[aria-current]'));
  node.ontoggle = showCurrent;
  let drawn = '';

  function update(model: Models['stepper']): void {
    const { history: rows = [], state, options } = model;
    const [first = 0, last = 0] = [rows[0]?.index, rows.at(-1)?.index];
    const goesOn = rows.length > 0 && last !== lengthOf(model);
    const content = JSON.stringify([rows, goesOn]);
    if (content !== drawn) {
      drawn = content;
      const more = (label: string, around: number) => button(label, `List ${label.toLowerCase()} steps`, { do: 'browse', around }, 'link');
      fill(
        list,
        first > 0 && more('Earlier', first),
        ...rows.map(({ index, kind = 'start', account }) => {
          const row = button(undefined, account.replaceAll('`', ''), { do: 'move', to: index }, `row ${kind}`);
          fill(row, element('span', 'index', count(index)), element('span', 'kind', kindName(kind)), element('span', 'told', ...prose(account)));
          row.dataset.index = String(index);
          row.tabIndex = -1; // the arrow keys walk the list
          return row;
        }),
        goesOn && more('Later', last),
      );
      list.scrollTop = (list.scrollHeight - list.clientHeight) / 2;
    }
    const [was, now] = [list.querySelector('[aria-current]'), list.querySelector(`[data-index="${indexOf(state, options.view)}"]`)];
    if (was === now) return;
    was?.removeAttribute('aria-current');
    now?.setAttribute('aria-current', 'step');
    showCurrent();
  }
  return { node, update };
}
