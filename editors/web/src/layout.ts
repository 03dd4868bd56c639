// The user's choices of theme and of the panels' width.
import { byId } from './dom';
import { recall, remember } from './storage';

const { style, dataset } = document.documentElement;

export function connectTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const usual = () => (system.matches ? 'dark' : 'light');
  const chosen = recall('theme');
  if (chosen === 'light' || chosen === 'dark') dataset.theme = chosen;
  byId('theme', HTMLButtonElement).onclick = () => {
    const next = (dataset.theme ?? usual()) === 'dark' ? 'light' : 'dark';
    // Going back to the system's theme follows the system again.
    if (next === usual()) delete dataset.theme;
    else dataset.theme = next;
    remember('theme', dataset.theme ?? null);
  };
}

export function connectDivider(): void {
  const divider = byId('divider', HTMLDivElement);
  const main = byId('main', HTMLElement);
  let share = 0;
  const move = (percent: number) => {
    share = Math.round(Math.min(Math.max(percent, 20), 80) * 10) / 10;
    style.setProperty('--editor-share', `${share}%`);
    divider.ariaValueNow = String(share);
    remember('divider', share);
  };
  const saved = recall('divider');
  move(typeof saved === 'number' ? saved : 56);

  divider.onpointerdown = (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = main.getBoundingClientRect();
    const isStacked = divider.offsetWidth > divider.offsetHeight;
    move(100 * (isStacked ? (clientY - top) / height : (clientX - left) / width));
  };
  divider.onkeydown = ({ key }) => move(share + ({ ArrowLeft: -4, ArrowUp: -4, ArrowRight: 4, ArrowDown: 4 }[key] ?? 0));
}
