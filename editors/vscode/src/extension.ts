import * as vscode from 'vscode';
import { Abbreviations } from './rewriter';
import { reporting } from './notify';
import { ComparisonPanel } from './shared/panels/comparison';
import { DerivationPanel } from './shared/panels/derivation';
import { SequentPanel } from './shared/panels/sequent';
import { StepperPanel } from './shared/panels/stepper';
import type { Target } from './shared/protocol';
import { Server } from './server';
import { cursorOf, isSource } from './source';

// The server has a command lvtau.NAME for each; lvtau.editor.NAME sends it for the cursor.
const lenses = ['run', 'trace', 'compare', 'derive'];

let stopServer: (() => Promise<void>) | undefined;

export function activate({ extensionPath, subscriptions }: vscode.ExtensionContext): void {
  const server = new Server(extensionPath, (command, args, next): unknown =>
    lenses.some((name) => command === `lvtau.${name}`) ? reporting(carryOut(command, args[0] as Target)) : next(command, args),
  );
  stopServer = () => server.stop();
  void server.restart();

  const abbreviations = new Abbreviations(server);
  const sequent = new SequentPanel(server);
  const panels = {
    trace: new StepperPanel(server),
    compare: new ComparisonPanel(server),
    derivation: new DerivationPanel(server),
  };

  async function carryOut(command: string, target: Target): Promise<void> {
    const reply = await server.request('workspace/executeCommand', { command, arguments: [target] });
    if (reply.view !== 'run') await panels[reply.view].open(reply);
  }

  async function carryOutAtCursor(name: string): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!isSource(editor)) throw new Error('Put the cursor in a declaration of an lvtau file first.');
    await carryOut(`lvtau.${name}`, cursorOf(editor));
  }

  const command = (name: string, run: () => unknown) => vscode.commands.registerCommand(`lvtau.editor.${name}`, run);
  subscriptions.push(
    abbreviations,
    sequent,
    ...Object.values(panels),
    ...lenses.map((name) => command(name, () => reporting(carryOutAtCursor(name)))),
    command('sequent', () => sequent.toggle()),
    command('abbreviations', () => reporting(abbreviations.toggle())),
    command('restart', () => server.restart()),
    command('log', () => server.log.show(true)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => (server.running ? undefined : server.restart())),
    vscode.workspace.onDidChangeConfiguration((change) => {
      // The client is about to tell the old server of this change, and logs an error if that has stopped.
      if (change.affectsConfiguration('lvtau.server.path')) setImmediate(() => void server.restart());
    }),
  );
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
