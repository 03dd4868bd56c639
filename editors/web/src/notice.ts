// The one message that the page shows at a time.
import { button, byId, element, prose } from './dom';

const box = byId('notice', HTMLDivElement);
let timer: ReturnType<typeof setTimeout> | undefined;

/** A `brief` one goes away by itself. A `result` is shown as it is, in the font of code. */
export function notify(kind: 'brief' | 'information' | 'result' | 'error', message: string): void {
  clearTimeout(timer);
  const close = button('×', 'close', dismiss);
  close.ariaLabel = 'Dismiss';
  const text = element('p', '', ...(kind === 'result' ? [message] : prose(message)));
  box.replaceChildren(element('div', kind, text, close));
  if (kind === 'brief') timer = setTimeout(dismiss, 4000);
}

export function dismiss(): void {
  box.replaceChildren();
}

window.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') dismiss();
});
