import * as vscode from 'vscode';
import { CloseAction, ErrorAction, LanguageClient, State } from 'vscode-languageclient/node';
import type { CloseHandlerResult, Middleware } from 'vscode-languageclient/node';
import { completeUnlessWhole } from './completion';
import { findServer } from './executable';
import { plain } from './notify';
import { messageOf } from './shared/errors';
import { views } from './shared/panels/panels';
import type { Requests } from './shared/protocol';
import { programs } from './source';

// The server is started again after a crash, unless it crashes this often.
const maxCrashes = 3;
const crashWindow = 3 * 60_000;

const remedies = {
  'Open Settings': ['workbench.action.openSettings', 'lvtau.server.path'],
  'Restart': ['lvtau.editor.restart'],
  'Show Log': ['lvtau.editor.log'],
} as const;

/** A client that only logs its errors, since Server tells the user once, and says what to do. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

/** The language server, through all its restarts. */
export class Server {
  readonly log = vscode.window.createOutputChannel('lvtau', { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the server has started or stopped. */
  readonly onDidChange = this.changed.event;
  /** False until something first needs the server. */
  needed = false;
  private client?: LanguageClient;
  private turn = Promise.resolve();
  private crashes: number[] = [];

  constructor(
    private readonly extensionPath: string,
    private readonly executeCommand: Middleware['executeCommand'],
  ) {}

  get running(): boolean {
    return this.client?.state === State.Running;
  }

  async request<M extends keyof Requests>(method: M, params: Requests[M][0], signal?: AbortSignal): Promise<Requests[M][1]> {
    this.need();
    await this.turn;
    if (!this.client || ![State.Starting, State.Running].includes(this.client.state)) {
      throw new Error('The lvtau server is not running. Use the command "lvtau: Restart the Server".');
    }
    const cancellation = new vscode.CancellationTokenSource();
    signal?.addEventListener('abort', () => cancellation.cancel());
    return this.client.sendRequest(method, params, cancellation.token);
  }

  /** Starts the server, the first time. */
  need(): void {
    if (!this.needed) void this.restart();
  }

  restart(): Promise<void> {
    this.needed = true;
    return (this.turn = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.turn = this.turn.then(async () => {
      const client = this.client;
      this.client = undefined;
      // The client kills a server that does not stop when asked.
      await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
    }));
  }

  private async start(): Promise<void> {
    try {
      const command = await findServer(this.extensionPath);
      this.log.info(`Starting ${command}`);
      this.crashes = [];
      this.client = this.newClient(command);
      await this.client.start();
      vscode.window.setStatusBarMessage('The lvtau server has started', 3000);
    } catch (error) {
      this.log.error(messageOf(error));
      if (this.client) complainOfStart();
      else void complain(messageOf(error), 'Open Settings', 'Restart');
    }
    this.changed.fire();
  }

  private newClient(command: string): LanguageClient {
    const client = new QuietClient(
      'lvtau',
      { command, args: ['lsp'], options: { cwd: this.extensionPath } },
      {
        documentSelector: programs,
        initializationOptions: { views },
        outputChannel: this.log,
        initializationFailedHandler: () => false,
        errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed: () => this.crashed() },
        middleware: {
          executeCommand: this.executeCommand,
          provideCompletionItem: completeUnlessWhole,
          // The other side of a diff cannot be mended, and its imports are not on the disk.
          handleDiagnostics: (uri, diagnostics, next) => next(uri, ['file', 'untitled'].includes(uri.scheme) ? diagnostics : []),
          handleWorkDoneProgress: (token, progress, next) =>
            next(token, progress.kind === 'begin' ? { ...progress, title: plain(progress.title) } : progress),
        },
      },
    );
    client.onDidChangeState(() => this.changed.fire());
    return client;
  }

  private crashed(): CloseHandlerResult {
    if (!this.running) {
      complainOfStart();
      return { action: CloseAction.DoNotRestart, handled: true };
    }
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < crashWindow), now];
    if (this.crashes.length < maxCrashes) {
      void complain('The lvtau server crashed, and is starting again. Its log may say why.', 'Show Log');
      return { action: CloseAction.Restart, handled: true };
    }
    void complain('The lvtau server keeps crashing. Read its log, undo your last change, and restart it.', 'Restart', 'Show Log');
    return { action: CloseAction.DoNotRestart, handled: true };
  }
}

function complainOfStart(): void {
  void complain('The lvtau server failed while starting. Read its log, and check lvtau.server.path.', 'Show Log', 'Open Settings', 'Restart');
}

async function complain(message: string, ...offered: (keyof typeof remedies)[]): Promise<void> {
  const choice = await vscode.window.showErrorMessage(plain(message), ...offered);
  if (!choice) return;
  const [command, ...args] = remedies[choice];
  await vscode.commands.executeCommand(command, ...args);
}
