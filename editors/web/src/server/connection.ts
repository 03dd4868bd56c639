import type { Transport } from '@codemirror/lsp-client';
import { requestCancelled } from '../extension';

interface Message {
  id?: number | string;
  method?: string;
  params?: unknown;
}

export interface ConnectionListener {
  /** Answers a request of the server's, which CodeMirror's client would refuse. */
  answer(method: string, params: unknown): unknown;
  died(reason: string): void;
  /** The worker has stopped taking messages, or has begun to again. */
  stalled(isStalled: boolean): void;
}

/** After how many seconds of silence a worker counts as stalled. */
const patience = 5;

/** Carries the protocol to a worker. It outlives the worker, and holds messages while there is none. */
export class Connection implements Transport {
  private readonly handlers = new Set<(message: string) => void>();
  /** The requests that await an answer, by id. */
  private readonly asked = new Map<number | string, { method: string; text: string }>();
  private held: string[] = [];
  private worker?: Worker;
  private silence = 0;

  constructor(private readonly listener: ConnectionListener) {
    setInterval(() => this.checkPulse(), 1000);
  }

  get running(): boolean {
    return this.worker !== undefined;
  }

  subscribe(handler: (message: string) => void): void {
    this.handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.handlers.delete(handler);
  }

  send(text: string): void {
    const { id, method } = JSON.parse(text) as Message;
    if (id !== undefined && method) this.asked.set(id, { method, text });
    if (this.worker) this.worker.postMessage(text);
    else this.held.push(text);
  }

  start(code: WebAssembly.Module): void {
    const worker = (this.worker = new Worker(`worker.js${BUILD.query}`));
    worker.onmessage = ({ data }: MessageEvent<string | null>) => this.receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.listener.died(event.message || 'its script could not be loaded');
    };
    for (const message of [code, ...this.held]) worker.postMessage(message);
    this.held = [];
    this.silence = 0;
  }

  /** Ends the worker, and cancels what it was asked. An unanswered `initialize` is kept for the next. */
  stop(): void {
    if (this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = undefined;
    this.held = [];
    for (const [id, { method, text }] of this.asked) {
      if (method === 'initialize') this.held.push(text);
      else this.receive(JSON.stringify({ id, error: { code: requestCancelled, message: 'The server was restarted.' } }));
    }
  }

  private receive(text: string | null): void {
    if (this.silence > patience) this.listener.stalled(false);
    this.silence = 0;
    if (text === null) return;
    const { id, method, params } = JSON.parse(text) as Message;
    if (id !== undefined && method) {
      this.send(JSON.stringify({ jsonrpc: '2.0', id, result: this.listener.answer(method, params) ?? null }));
      return;
    }
    if (id !== undefined) this.asked.delete(id);
    for (const handler of this.handlers) handler(text);
  }

  private checkPulse(): void {
    if (!this.worker) return;
    this.worker.postMessage(null);
    if (this.silence++ === patience) this.listener.stalled(true);
  }
}
