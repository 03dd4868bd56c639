// The line under the editor: the file's diagnostics, or else what the server is doing.
import { openLintPanel } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import { byId } from './dom';
import { countDiagnostics } from './editor/diagnostics';
import type { Server } from './server/server';

interface Status {
  state: 'loading' | 'checking' | 'clean' | 'problems' | 'holes' | 'busy' | 'down';
  text: string;
  action?: [label: string, run: () => unknown];
}

/** The view is that of the file, once it has had diagnostics. They are `outdated` from an edit until the next come. */
export function drawStatus(server: Server, view: EditorView | undefined, outdated: boolean): void {
  const { state, text, action } = statusOf(server, view);
  const line = byId('status', HTMLElement);
  line.dataset.state = state;
  line.ariaBusy = String(outdated);
  const label = byId('status-text', HTMLSpanElement);
  if (label.textContent !== text) label.textContent = text; // a screen reader speaks each change
  const control = byId('status-action', HTMLButtonElement);
  control.hidden = !action;
  if (action && control.textContent !== action[0]) control.textContent = action[0];
  control.onclick = action?.[1] ?? null;
  const progress = byId('progress', HTMLProgressElement);
  progress.hidden = server.health.is !== 'loading';
  if (server.health.is === 'loading') progress.value = server.health.fraction;
}

function statusOf(server: Server, view: EditorView | undefined): Status {
  const { health, jobs } = server;
  const restart: Status['action'] = ['Restart', () => server.restart()];
  switch (health.is) {
    case 'loading':
      return { state: 'loading', text: health.fraction < 1 ? 'Loading the checker…' : 'Starting the checker…' };
    case 'stalled':
      return { state: 'busy', text: 'The checker is not answering.', action: restart };
    case 'down':
      return { state: 'down', text: health.reason, action: restart };
    case 'ready':
      break;
  }
  const [job] = jobs.values();
  if (job) return { state: 'busy', text: `${job.title}: ${job.message ?? ''}`, action: ['Stop', () => server.stopJobs()] };
  if (!view) return { state: 'checking', text: 'Checking…' };
  const counts = countDiagnostics(view.state);
  const parts = Object.entries(counts).flatMap(([noun, n]) => (n > 0 ? `${n.toLocaleString('en-US')} ${noun}${n > 1 ? 's' : ''}` : []));
  if (parts.length === 0) return { state: 'clean', text: 'No errors' };
  return { state: counts.error > 0 ? 'problems' : 'holes', text: parts.join(', '), action: ['List', () => openLintPanel(view)] };
}
