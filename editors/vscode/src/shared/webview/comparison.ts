import type { Models } from '../messages';
import type { Row, Strategy } from '../protocol';
import { count, element, exportButton, fill, prose, staleNote, type Child } from './dom';

export const meanings: Record<Strategy, string> = {
  need: 'the paper’s machine',
  name: 'no sharing',
  value: 'arguments first',
  olt: 'thunks overwritten in place',
};

export function comparison(page: HTMLElement) {
  const title = element('h1', 'code grow');
  const rows = element('tbody', '');
  const head = element('tr', '', ...['Strategy', 'Outcome', 'Beta', 'Steps'].map((name) => element('th', '', name)));
  const table = element('table', '', element('thead', '', head), rows);
  const main = element('main', '');
  page.append(element('nav', '', title, exportButton()), main);
  return (model: Models['comparison']) => {
    fill(title, model.title);
    table.classList.toggle('stale', !!model.stale);
    fill(main, model.stale && staleNote(model.stale, 'Compare again'), table);
    fill(rows, ...model.rows.map((r) => row(r, model.rows[0] ?? r)));
  };
}

function row(r: Row, need: Row): HTMLElement {
  const counted = (n: number) => element('td', '', r.status === 'refused' ? '' : count(n));
  return element(
    'tr',
    '',
    element('th', '', element('strong', '', r.strategy), element('div', 'caption', meanings[r.strategy])),
    element('td', 'outcome', ...outcome(r, need)),
    counted(r.beta),
    counted(r.steps),
  );
}

function outcome({ status, value = '', coconstant, message = '', passed }: Row, need: Row): Child[] {
  if (status !== 'answer') return [element('strong', '', status), element('div', 'caption', ...prose(message))];
  const differs = need.status === 'answer' && (value !== need.value || coconstant !== need.coconstant);
  return [
    element(differs ? 'mark' : 'span', 'code', coconstant ? `⟨${value} ‖ ${coconstant}⟩` : value),
    passed !== undefined && element('span', passed ? 'passed' : 'failed', passed ? ' ✓' : ' ✗'),
  ];
}
