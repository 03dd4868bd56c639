// The stepper's buttons and keys.
import type { Action, Direction, Models } from '../messages';
import { indexOf } from '../panels/moves';
import type { Strategy } from '../protocol';
import { meanings } from './comparison';
import { button, checkbox, count, element, exportButton, send, switcher } from './dom';
import { lengthOf } from './history';

interface Control {
  to: Direction;
  name: string;
  key: string;
  /** An SVG path on a 16 by 16 grid. */
  icon: string;
  letter?: string;
  tooltip?: string;
}

const backward: Control[] = [
  { to: 'start', name: 'Start', key: 'Home', icon: 'M4 3v10M12 3L7 8l5 5' },
  { to: 'previousBeta', name: 'Previous Beta', key: 'Shift+ArrowLeft', icon: 'M8 3L3 8l5 5M13 3L8 8l5 5', letter: 'β' },
  { to: 'back', name: 'Back', key: 'ArrowLeft', icon: 'M10 3L5 8l5 5' },
];

const onward: Control[] = [
  { to: 'forward', name: 'Forward', key: 'ArrowRight', icon: 'M6 3l5 5-5 5' },
  { to: 'nextBeta', name: 'Next Beta', key: 'Shift+ArrowRight', icon: 'M8 3l5 5-5 5M3 3l5 5-5 5', letter: 'β' },
  { to: 'end', name: 'End', key: 'End', icon: 'M12 3v10M4 3l5 5-5 5' },
];

const leaps: Omit<Control, 'icon'>[] = [
  { to: 'over', name: 'Step over', key: 'o', tooltip: 'Go on until what the next step starts has its value' },
  { to: 'nextJump', name: 'Next jump', key: 'j', tooltip: 'Go to the next jump to a continuation' },
  { to: 'nextSecondEntry', name: 'Next second entry', key: 's', tooltip: 'Go to the next time that a thunk returns again' },
  { to: 'reach', name: 'To cursor', key: 'c', tooltip: 'Go to the next time that the phrase under the cursor is reached' },
];

export function toolbar(page: HTMLElement) {
  const [before, after] = [backward.map(control), onward.map(control)];
  const far = leaps.map(({ to, name, key, tooltip = '' }) => button(name, `${tooltip} (${key.toUpperCase()})`, { do: 'move', to }, 'link'));
  const step = stepField();
  const total = element('span', 'total faint');
  const betas = element('span', 'betas faint grow');
  const views = switcher(
    'View',
    { source: ['Source', 'Terms as they were written, one event at a time (V)'], machine: ['Machine', 'The commands and rules of Figure 1 (V)'] },
    (view) => ({ do: 'showRun', view }),
  );
  const strategies = strategyMenu();
  const dead = checkbox('Hide dead', 'Hide the bindings that the command cannot reach (D)', () => ({ do: 'toggleDead' }));
  const node = element(
    'nav',
    '',
    element('div', 'bar', element('span', 'moves', ...before, step, total, ...after), betas, views.node, exportButton()),
    element('div', 'bar', element('span', 'leaps grow', ...far), dead.node, strategies.node),
  );
  let shown: Models['stepper'] | undefined;

  function actionOf(key: string): Action | undefined {
    if (key === 'd') return { do: 'toggleDead' };
    if (key === 'v') return { do: 'showRun', view: shown?.options.view === 'source' ? 'machine' : 'source' };
    const to = [...backward, ...onward, ...leaps].find((c) => c.key === key)?.to;
    return to && { do: 'move', to };
  }

  page.addEventListener('keydown', (event) => {
    if (event.target === step || event.target === strategies.node || event.ctrlKey || event.metaKey || event.altKey) return;
    const action = actionOf((event.shiftKey ? 'Shift+' : '') + event.key);
    if (!action) return;
    event.preventDefault();
    // What has the focus may be drawn anew, and would take the keys with it.
    if (!node.contains(event.target as Node)) page.focus({ preventScroll: true });
    // A key that is held down must not pile up slow moves.
    if (!(event.repeat && shown?.busy)) send(page, action);
  });

  function update(model: Models['stepper']): void {
    const { state, options, busy } = model;
    const index = indexOf(state, options.view);
    const length = lengthOf(model);
    node.ariaBusy = String(busy);
    if (!shown || index !== indexOf(shown.state, shown.options.view) || (!busy && !step.matches(':focus'))) step.value = String(index);
    shown = model;
    total.textContent = length === undefined ? '' : `of ${count(length)}`;
    betas.textContent = `${count(state.beta)} Beta`;
    views.select(options.view);
    if (!busy) strategies.select(options.strategy);
    dead.box.checked = options.hideDead;
    dead.node.hidden = options.view !== 'machine';
    // A button that is truly disabled would swallow the keys while it has the focus.
    for (const b of before) b.ariaDisabled = String(state.step === 0);
    for (const b of [...after, ...far]) b.ariaDisabled = String(!state.next);
  }
  return { node, update };
}

/** One menu chooses the strategy to follow, or goes to the first event at which another parts from it. */
function strategyMenu() {
  const names = Object.keys(meanings) as Strategy[];
  const group = (label: string, options: HTMLOptionElement[]) => Object.assign(element('optgroup', '', ...options), { label });
  const partings = names.map((name) => new Option(`differs from ${name}`, `part ${name}`));
  const follows = names.map((name) => Object.assign(new Option(name === 'olt' ? 'olt' : `by ${name}`, `follow ${name}`), { title: meanings[name] }));
  const node = element('select', '', group('Follow the run', follows), group('Go to where it first', partings));
  node.ariaLabel = 'Strategy';
  node.title = 'Follow another strategy, or go to where this one first differs from it';
  node.onchange = () => {
    const [what, name] = node.value.split(' ') as [string, Strategy];
    send(node, what === 'part' ? { do: 'part', against: name } : { do: 'follow', strategy: name });
    node.closest<HTMLElement>('.panel')?.focus();
  };
  function select(strategy: Strategy): void {
    node.value = `follow ${strategy}`;
    partings.forEach((option, i) => (option.disabled = names[i] === strategy));
  }
  return { node, select };
}

function control({ to, name, key, icon, letter }: Control): HTMLButtonElement {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.appendChild(document.createElementNS(svg.namespaceURI, 'path')).setAttribute('d', icon);
  const node = button(svg, `${name} (${key.replace('Arrow', '')})`, { do: 'move', to }, 'icon');
  node.append(letter ?? '');
  node.ariaLabel = name;
  return node;
}

function stepField(): HTMLInputElement {
  const field = element('input', 'step');
  field.inputMode = 'numeric';
  field.ariaLabel = 'Step';
  field.title = 'The step. Type another and press Enter.';
  field.oninput = () => (field.value = field.value.replace(/\D/g, ''));
  field.onkeydown = (event) => {
    if (event.key !== 'Enter' || field.value === '') return;
    send(field, { do: 'move', to: Math.min(Number(field.value), Number.MAX_SAFE_INTEGER) });
    field.closest<HTMLElement>('.panel')?.focus();
  };
  return field;
}
