import * as vscode from 'vscode';
import { openExample } from './examples';
import { Editor } from './host';
import { previewPlugin } from './preview';
import { Abbreviations } from './rewriter';
import { Server } from './server';
import { reporting } from './shared/panels/panel';
import { lenses, Panels } from './shared/panels/panels';
import type { Target } from './shared/protocol';
import { cursorOf, isProgram, isSource } from './source';

let stopServer: (() => Promise<void>) | undefined;

export function activate({ extension, extensionPath, subscriptions, workspaceState }: vscode.ExtensionContext): Promise<unknown> {
  const server = new Server(extensionPath, (command, args, next): unknown =>
    lenses.some((name) => command === `lvtau.${name}`) ? panels.carryOut(command, args[0] as Target) : next(command, args),
  );
  stopServer = () => server.stop();
  const host = new Editor(server, workspaceState);
  const panels = new Panels(host);
  const abbreviations = new Abbreviations(server);

  async function carryOutAtCursor(name: string): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (isSource(editor)) await panels.carryOut(`lvtau.${name}`, cursorOf(editor));
    else host.report('Put the cursor in a declaration of an lvtau file first.');
  }

  const { sequent } = host.webviews;
  const command = (name: string, run: () => unknown) => vscode.commands.registerCommand(`lvtau.editor.${name}`, run);
  subscriptions.push(
    abbreviations,
    ...watchServer(server),
    ...watchEditors(server, host, panels),
    ...(['sequent', 'stepper', 'derivation', 'comparison'] as const).map((kind) => host.webviews[kind].connect(panels[kind])),
    ...lenses.map((name) => command(name, () => carryOutAtCursor(name))),
    command('sequent', () => (sequent.visible ? sequent.close() : sequent.show({ focus: false }))),
    command('abbreviations', () => reporting(host, abbreviations.toggle())),
    command('example', () => reporting(host, openExample(extensionPath))),
    command('walkthrough', () => vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`)),
    command('restart', () => server.restart()),
    command('log', () => server.log.show(true)),
  );
  return previewPlugin(extensionPath);
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}

/** Any Markdown file wakes the extension, so the server waits for the first program. */
function watchServer(server: Server): vscode.Disposable[] {
  if (vscode.workspace.textDocuments.some(isProgram)) server.need();
  return [
    vscode.workspace.onDidOpenTextDocument((document) => isProgram(document) && server.need()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => (server.needed && !server.running ? server.restart() : undefined)),
    vscode.workspace.onDidChangeConfiguration((change) => {
      // The client is about to tell the old server of this change, and logs an error if that has stopped.
      if (server.needed && change.affectsConfiguration('lvtau.server.path')) setImmediate(() => void server.restart());
    }),
  ];
}

/** Tells the panels what happens in the editors. */
function watchEditors(server: Server, host: Editor, panels: Panels): vscode.Disposable[] {
  let first = true;
  function followFocus(): void {
    if (!isSource(vscode.window.activeTextEditor)) return;
    const { sequent } = host.webviews;
    if (first && !sequent.tab && vscode.workspace.getConfiguration('lvtau').get('sequent.autoOpen')) sequent.show({ focus: false });
    first = false;
    panels.refresh();
  }
  followFocus();

  const refresh = () => panels.refresh();
  return [
    server.onDidChange(refresh),
    vscode.languages.onDidChangeDiagnostics(refresh),
    vscode.workspace.onDidCloseTextDocument(refresh),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isProgram(document) || contentChanges.length === 0) return;
      panels.edited(document.uri.toString(), contentChanges.map(({ range, text }) => ({ range, newText: text })));
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => isSource(textEditor) && refresh()),
    vscode.window.onDidChangeActiveTextEditor(followFocus),
    vscode.workspace.onDidOpenTextDocument(followFocus), // also fires when a file's language is changed
  ];
}
