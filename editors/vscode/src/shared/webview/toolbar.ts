// The stepper's buttons and keys.
import type { Direction, Models } from '../messages';
import { button, checkbox, count, element, exportButton, send } from './dom';

interface Control {
  to: Direction;
  name: string;
  key: string;
  /** An SVG path on a 16 by 16 grid. */
  icon: string;
  letter?: string;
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

export function toolbar(page: HTMLElement) {
  const [before, after] = [backward.map(control), onward.map(control)];
  const step = stepField();
  const betas = element('span', 'betas faint grow');
  const dead = checkbox('Hide dead', 'Hide the bindings that the command cannot reach (D)', () => ({ do: 'toggleDead' }));
  const node = element('nav', '', element('span', 'moves', ...before, step, ...after), betas, dead.node, exportButton());
  let shownStep = -1;
  let busy = false;

  page.addEventListener('keydown', (event) => {
    if (event.target === step || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = (event.shiftKey ? 'Shift+' : '') + event.key;
    const to = [...backward, ...onward].find((c) => c.key === key)?.to;
    if (!to && key !== 'd') return;
    event.preventDefault();
    // A key that is held down must not pile up slow moves.
    if (!(event.repeat && busy)) send(page, to ? { do: 'move', to } : { do: 'toggleDead' });
  });

  function update({ state, hideDead, ...model }: Models['stepper']): void {
    busy = model.busy;
    node.ariaBusy = String(busy);
    if (state.step !== shownStep || (!busy && !step.matches(':focus'))) step.value = String(state.step);
    shownStep = state.step;
    betas.textContent = `${count(state.beta)} Beta`;
    dead.box.checked = hideDead;
    // A button that is truly disabled would swallow the keys while it has the focus.
    for (const b of before) b.ariaDisabled = String(state.step === 0);
    for (const b of after) b.ariaDisabled = String(!state.next);
  }
  return { node, update };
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
