import { LSPClient } from '@codemirror/lsp-client';
import DOMPurify from 'dompurify';
import type * as lsp from 'vscode-languageserver-protocol';
import { messageOf, views } from '../extension';
import { Connection } from './connection';
import { loadServer } from './load';
import { capabilities, type Requests } from './requests';

export type Health =
  | { is: 'loading'; fraction: number }
  | { is: 'ready' }
  | { is: 'stalled' }
  | { is: 'down'; reason: string };

export interface Job {
  title: string;
  message?: string;
}

export interface ServerListener {
  /** The health or the jobs have changed. */
  changed(): void;
  /** A server has started, which knows nothing of earlier steppers. */
  started(): void;
  diagnostics(params: lsp.PublishDiagnosticsParams): void;
  /** Hints, lenses or colours are out of date. */
  refresh(): void;
  applyEdit(edit: lsp.WorkspaceEdit): boolean;
  message(params: lsp.ShowMessageParams): void;
}

/** A server that dies more often than this with no edit between is left dead until the next. */
const maxDeaths = 2;

/** The language server in its worker, which is replaced if it dies. */
export class Server {
  readonly client: LSPClient;
  health: Health = { is: 'loading', fraction: 0 };
  /** The work that has taken over a second, by its progress token. */
  readonly jobs = new Map<lsp.ProgressToken, Job>();
  private readonly connection: Connection;
  private code?: WebAssembly.Module;
  private deaths = 0;

  constructor(private readonly listener: ServerListener) {
    const handle = (handler: (params: never) => void) => (_: LSPClient, params: unknown) => {
      handler(params as never);
      return true;
    };
    this.client = new LSPClient({
      timeout: 2 ** 31 - 1, // a run may take as long as the user lets it
      // A worker's memory never shrinks, and a tablet has little.
      initializationOptions: { views: ['run', ...views], maxMemory: 256 },
      sanitizeHTML: (html) => DOMPurify.sanitize(html, { ALLOWED_TAGS: ['p', 'pre', 'code', 'span', 'br', 'em', 'strong', 'hr', 'ul', 'li'], ALLOWED_ATTR: ['class'] }),
      extensions: [{ clientCapabilities: capabilities }],
      notificationHandlers: {
        'textDocument/publishDiagnostics': handle((params) => listener.diagnostics(params)),
        'window/showMessage': handle((params) => listener.message(params)),
        '$/progress': handle((params) => this.progress(params)),
      },
    });
    this.connection = new Connection({
      answer: (method, params) => this.answer(method, params),
      died: (reason) => this.died(reason),
      stalled: (isStalled) => this.setHealth({ is: isStalled ? 'stalled' : 'ready' }),
    });
    this.connect();
  }

  async start(): Promise<void> {
    try {
      this.code ??= await loadServer((fraction) => this.setHealth({ is: 'loading', fraction }));
      if (!this.connection.running) this.connection.start(this.code);
    } catch (error) {
      this.setHealth({ is: 'down', reason: `The checker could not be loaded: ${messageOf(error)}.` });
    }
  }

  restart(): Promise<void> {
    this.stop();
    this.setHealth({ is: 'loading', fraction: this.code ? 1 : 0 });
    return this.start();
  }

  /** Passes an edit on. It may have removed what killed the server. */
  edited(): void {
    this.client.sync();
    this.deaths = 0;
    if (this.health.is === 'down' && this.code) void this.restart();
  }

  async request<M extends keyof Requests>(method: M, params: Requests[M][0], signal?: AbortSignal): Promise<Requests[M][1]> {
    if (this.health.is === 'down') throw new Error('The checker is not running.');
    this.client.sync();
    const cancel = () => this.client.cancelRequest(params);
    signal?.addEventListener('abort', cancel);
    try {
      return await this.client.request(method, params);
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  stopJobs(): void {
    for (const token of this.jobs.keys()) this.client.notification('window/workDoneProgress/cancel', { token });
  }

  private connect(): void {
    void this.client.connect(this.connection).initializing.then(() => {
      this.setHealth({ is: 'ready' });
      this.listener.started();
    });
  }

  private stop(): void {
    this.jobs.clear();
    this.client.sync();
    this.connection.stop();
    if (!this.client.serverCapabilities) return; // it still awaits the answer to `initialize`
    this.client.disconnect();
    this.connect();
  }

  private died(reason: string): void {
    console.warn(`The server died: ${reason}`);
    if (++this.deaths <= maxDeaths) {
      void this.restart();
      return;
    }
    this.stop();
    const cause = /stack|recursion/i.test(reason) ? 'it is nested too deeply for this browser' : reason.replace(/^(Uncaught )?\w*Error: /, '');
    this.setHealth({ is: 'down', reason: `The checker keeps stopping on this program: ${cause}. It will try again after an edit.` });
  }

  private answer(method: string, params: unknown): unknown {
    if (method.endsWith('/refresh')) this.listener.refresh();
    if (method === 'workspace/applyEdit') return { applied: this.listener.applyEdit((params as lsp.ApplyWorkspaceEditParams).edit) };
    return null;
  }

  private progress({ token, value }: { token: lsp.ProgressToken; value: Partial<Job> & { kind: string } }): void {
    if (value.kind === 'end') this.jobs.delete(token);
    else this.jobs.set(token, { title: '', ...this.jobs.get(token), ...value });
    this.listener.changed();
  }

  private setHealth(health: Health): void {
    this.health = health;
    this.listener.changed();
  }
}
